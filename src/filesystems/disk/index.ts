import type { Filesystem } from "../schema/filesystem.js";
import { btrfs } from "./btrfs.js";
import { ext2, ext3, ext4 } from "./ext.js";
import { f2fs } from "./f2fs.js";
import { xfs } from "./xfs.js";

export const diskFilesystems: readonly Filesystem[] = [ext4, xfs, btrfs, ext3, ext2, f2fs];
