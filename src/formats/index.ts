import { androidFstab } from "./android-fstab.js";
import { autofs, autofsMaster } from "./autofs.js";
import { cmdline } from "./cmdline.js";
import type { Format } from "./format.js";
import { fstab } from "./fstab.js";
import { jsonl } from "./jsonl.js";
import { mountinfo } from "./mountinfo.js";
import { procMounts } from "./proc-mounts.js";
import { systemd } from "./systemd.js";
import { tsv, tsvTable } from "./tsv.js";

/** The formats that need no other package. Those built on YAML are in ./yaml/. */
export const builtInFormats: readonly Format[] = [
  fstab,
  procMounts,
  mountinfo,
  autofs,
  autofsMaster,
  androidFstab,
  systemd,
  cmdline,
  jsonl,
  tsv,
  tsvTable,
];
