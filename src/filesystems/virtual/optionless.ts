// Filesystems that show a part of the kernel and have no options of their own.

import type { Declarations, Filesystem } from "../schema/filesystem.js";
import { ignoresOptionsUntil } from "../schema/history.js";
import { refuse } from "../schema/refusal.js";

/** Without a parser of its own, a filesystem refuses every option but the generic ones. */
const declare = (name: string, about: string, traits?: Partial<Filesystem>): Declarations => ({
  [name]: () => ({ name, about, superblock: "single", options: [], ...ignoresOptionsUntil("5.3"), ...traits }),
});

const PER_NAMESPACE = { superblock: "keyed" } as const;

export const optionless: Declarations = {
  ...declare("securityfs", "The controls of security modules."),
  ...declare("selinuxfs", "The controls of SELinux."),
  ...declare("configfs", "Kernel objects that are made with mkdir."),
  ...declare("fusectl", "The controls of FUSE connections."),
  ...declare("binfmt_misc", "Interpreters for foreign programs.", PER_NAMESPACE),
  ...declare("rpc_pipefs", "Pipes between NFS and its daemons.", PER_NAMESPACE),
  ...declare("nfsd", "The controls of the NFS server.", PER_NAMESPACE),
  ...declare("nsfs", "Namespaces, kept alive by bind mounts.", {
    rules: [
      {
        when: [],
        severity: "error",
        check: () => refuse("nsfs cannot be mounted; bind a file of /proc/PID/ns", { code: "refused-option" }),
      },
    ],
  }),
};
