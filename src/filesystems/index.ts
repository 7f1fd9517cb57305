import { diskFilesystems } from "./disk/index.js";
import { networkFilesystems } from "./network/index.js";
import { portableFilesystems } from "./portable/index.js";
import type { Filesystem } from "./schema/filesystem.js";
import { virtualFilesystems } from "./virtual/index.js";

export const filesystems: readonly Filesystem[] = [
  ...diskFilesystems,
  ...portableFilesystems,
  ...virtualFilesystems,
  ...networkFilesystems,
];

export const findFilesystem = (type: string): Filesystem | undefined => filesystems.find(({ name }) => name === type);
