import { expect, test } from "vitest";
import { descriptionOf } from "../../src/filesystems/descriptions.js";
import { allFilesystems, findFilesystem } from "../../src/filesystems/index.js";

test("every built-in table has a description", () => {
  const undescribed = allFilesystems().filter((filesystem) => !descriptionOf(filesystem));
  expect(undescribed.map(({ name }) => name)).toEqual([]);
});

test("a user's table does not get that of the one it replaces", () => {
  expect(descriptionOf({ ...findFilesystem("ext4") })).toBe("");
});
