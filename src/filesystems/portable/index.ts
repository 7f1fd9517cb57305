import type { Declarations } from "../schema/filesystem.js";
import { erofs } from "./erofs.js";
import { exfat } from "./exfat.js";
import { msdos, vfat } from "./fat.js";
import { hfsplus } from "./hfsplus.js";
import { iso9660 } from "./iso9660.js";
import { ntfs3 } from "./ntfs3.js";
import { squashfs } from "./squashfs.js";
import { udf } from "./udf.js";

export const portableFilesystems: Declarations = {
  vfat,
  msdos,
  exfat,
  ntfs3,
  iso9660,
  udf,
  squashfs,
  erofs,
  hfsplus,
};
