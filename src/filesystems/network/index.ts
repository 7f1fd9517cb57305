import type { Filesystem } from "../schema/filesystem.js";
import { plan9 } from "./9p.js";
import { cifs, smb3 } from "./cifs.js";
import { nfs, nfs4 } from "./nfs.js";
import { virtiofs } from "./virtiofs.js";

export const networkFilesystems: readonly Filesystem[] = [nfs, nfs4, cifs, smb3, plan9, virtiofs];
