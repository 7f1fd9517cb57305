import type { Filesystem } from "../schema/filesystem.js";

export const portableFilesystems: readonly Filesystem[] = [];
