import type { Declarations } from "../schema/filesystem.js";
import { plan9 } from "./9p.js";
import { cifs, smb3 } from "./cifs.js";
import { nfs, nfs4 } from "./nfs.js";
import { vboxsf } from "./vboxsf.js";
import { virtiofs } from "./virtiofs.js";

export const networkFilesystems: Declarations = {
  nfs,
  nfs4,
  cifs,
  smb3,
  "9p": plan9,
  virtiofs,
  vboxsf,
};
