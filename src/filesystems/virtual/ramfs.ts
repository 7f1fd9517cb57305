import type { Filesystem } from "../schema/filesystem.js";
import { option } from "../schema/option.js";

/** fs/ramfs/inode.c */
export const ramfs: Filesystem = {
  name: "ramfs",
  about: "Files in memory that can be neither swapped nor limited.",
  superblock: "independent",
  skipsUnknown: () => true,
  options: [option("mode", "u32oct", "Permissions of the root directory.")],
};
