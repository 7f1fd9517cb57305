import type { Filesystem } from "../schema/filesystem.js";

export const networkFilesystems: readonly Filesystem[] = [];
