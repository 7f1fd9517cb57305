// Red Hat Enterprise Linux and its rebuilds, which share a kernel.
import { RARE_TYPES } from "./builds.js";

export const RHEL = {
  vendor: "RHEL",
  ids: ["rhel", "alma", "almalinux", "rocky", "centos", "centos-stream"],
  backports: true,
};

/** In none of its releases. */
export const NEVER_BUILT = `${RARE_TYPES} ntfs3 ufs zonefs`;
