import { diskFilesystems } from "./disk/index.js";
import { OTHER_TYPES } from "./generic/type-names.js";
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

const byName = new Map(filesystems.map((filesystem) => [filesystem.name, filesystem]));

export const findFilesystem = (type: string): Filesystem | undefined => byName.get(type);

/** Whether a word names a filesystem type that exists, with a table or without. */
export const isKnownType = (type: string): boolean =>
  byName.has(type) || OTHER_TYPES.has(type) || type === "swap" || type.startsWith("fuse.");
