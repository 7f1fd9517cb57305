import type { Filesystem } from "../schema/filesystem.js";
import { ramfs } from "./ramfs.js";

export const virtualFilesystems: readonly Filesystem[] = [ramfs];
