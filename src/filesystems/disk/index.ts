import type { Filesystem } from "../schema/filesystem.js";

export const diskFilesystems: readonly Filesystem[] = [];
