import type { Filesystem } from "../schema/filesystem.js";
import { rootMode } from "./root-directory.js";

/** fs/ramfs/inode.c */
export const ramfs = (): Filesystem => ({
  name: "ramfs",
  skipsUnknown: () => true,
  options: [rootMode({ remount: "ignored" })],
});
