import { autofs } from "./autofs/map.js";
import { autofsMaster } from "./autofs/master.js";
import { cmdline } from "./cmdline.js";
import { foreign } from "./foreign.js";
import type { Format } from "./format.js";
import { androidFstab } from "./fstab/android.js";
import { fstab } from "./fstab/fstab.js";
import { jsonl } from "./inventories/jsonl.js";
import { csv, tsvTable } from "./inventories/table.js";
import { tsv } from "./inventories/tsv.js";
import { findmnt } from "./listings/findmnt.js";
import { mountinfo } from "./listings/mountinfo.js";
import { procMounts } from "./listings/proc-mounts.js";
import { systemd } from "./systemd/index.js";
import { templated } from "./templates/templated.js";

/** The formats that need no other package. Those built on YAML are in ./yaml/. */
export const builtInFormats: readonly Format[] = [
  fstab,
  // A format of its own, because the lines of a plain fstab stand alone and those of a template do not.
  { ...templated(fstab), name: "fstab-template", about: "an fstab with a template's control lines or comments" },
  procMounts,
  mountinfo,
  findmnt,
  templated(autofs),
  templated(autofsMaster),
  androidFstab,
  foreign,
  templated(systemd),
  templated(cmdline),
  jsonl,
  tsv,
  tsvTable,
  csv,
];
