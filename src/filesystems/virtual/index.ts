import type { Filesystem } from "../schema/filesystem.js";

export const virtualFilesystems: readonly Filesystem[] = [];
