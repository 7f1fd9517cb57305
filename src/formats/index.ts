import { autofs, autofsMaster } from "./autofs.js";
import { cmdline } from "./cmdline.js";
import type { Format } from "./format.js";
import { androidFstab } from "./fstab/android.js";
import { fstab } from "./fstab/fstab.js";
import { jsonl } from "./inventories/jsonl.js";
import { tsv, tsvTable } from "./inventories/tsv.js";
import { mountinfo } from "./listings/mountinfo.js";
import { procMounts } from "./listings/proc-mounts.js";
import { systemd } from "./systemd.js";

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
