// Filesystems that show a part of the kernel and have no options of their own.

import type { Declarations, Filesystem } from "../schema/filesystem.js";
import { ignoresOptionsUntil } from "../schema/history.js";
import { refuse } from "../schema/refusal.js";

/** Without a parser of its own, a filesystem refuses every option but the generic ones. */
const declare = (name: string, traits?: Partial<Filesystem>): Declarations => ({
  [name]: () => ({ name, superblock: "single", options: [], ...ignoresOptionsUntil("5.3"), ...traits }),
});

const PER_NAMESPACE = { superblock: "keyed" } as const;

export const optionless: Declarations = {
  ...declare("securityfs"),
  ...declare("selinuxfs"),
  ...declare("configfs"),
  ...declare("fusectl"),
  ...declare("binfmt_misc", PER_NAMESPACE),
  ...declare("rpc_pipefs", PER_NAMESPACE),
  ...declare("nfsd", PER_NAMESPACE),
  ...declare("nsfs", {
    rules: [
      {
        when: [],
        severity: "error",
        check: () => refuse("nsfs cannot be mounted; bind a file of /proc/PID/ns", { code: "refused-option" }),
      },
    ],
  }),
};
