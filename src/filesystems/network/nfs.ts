import type { Filesystem } from "../schema/filesystem.js";
import { mountNfs, type NfsType } from "./mount-nfs.js";
import { nfsOptions } from "./nfs-options.js";
import { nfsRules } from "./nfs-rules.js";

const variant = (name: NfsType): Filesystem => ({
  name,
  source: "export",
  dropsFlags: ["mand"],
  helper: mountNfs(name),
  options: nfsOptions(),
  rules: nfsRules(name),
  skipsUnknown: (before) => before.some(({ key }) => key === "sloppy"),
  matchTokenUntil: "5.6",
  skipsMalformed: true,
  changes: { "6.0": { skipsMalformed: false } },
});

export const nfs = (): Filesystem => variant("nfs");
export const nfs4 = (): Filesystem => variant("nfs4");
