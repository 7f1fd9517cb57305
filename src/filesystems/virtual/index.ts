import type { Declarations } from "../schema/filesystem.js";
import { autofs } from "./autofs.js";
import { bpf } from "./bpf.js";
import { cgroup } from "./cgroup.js";
import { cgroup2 } from "./cgroup2.js";
import { devpts } from "./devpts.js";
import { hugetlbfs } from "./hugetlbfs.js";
import { debugfs, efivarfs, mqueue, sysfs, tracefs } from "./kernel-interfaces.js";
import { optionless } from "./optionless.js";
import { overlay } from "./overlay.js";
import { proc } from "./proc.js";
import { pstore } from "./pstore.js";
import { ramfs } from "./ramfs.js";
import { swap } from "./swap.js";
import { devtmpfs, tmpfs } from "./tmpfs.js";

export const virtualFilesystems: Declarations = {
  tmpfs,
  proc,
  swap,
  overlay,
  ramfs,
  hugetlbfs,
  devpts,
  cgroup2,
  devtmpfs,
  sysfs,
  debugfs,
  tracefs,
  mqueue,
  bpf,
  efivarfs,
  cgroup,
  autofs,
  pstore,
  ...optionless,
};
