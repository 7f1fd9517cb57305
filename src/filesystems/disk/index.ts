import type { Declarations } from "../schema/filesystem.js";
import { btrfs } from "./btrfs.js";
import { ext2, ext3, ext4 } from "./ext.js";
import { f2fs } from "./f2fs.js";
import { jfs } from "./jfs.js";
import { nilfs2 } from "./nilfs2.js";
import { xfs } from "./xfs.js";
import { zfs } from "./zfs.js";

export const diskFilesystems: Declarations = {
  ext4,
  xfs,
  btrfs,
  ext3,
  ext2,
  f2fs,
};

export const rarerDiskFilesystems: Declarations = { zfs, jfs, nilfs2 };
