import { expect, test } from "vitest";
import { covers, pathPatternOf } from "../../src/settings/path-pattern.js";

test.each([
  ["legacy/", ["legacy/fstab", "a/legacy/b/fstab"], ["legacy2/fstab", "fstab"]],
  ["/legacy", ["legacy/fstab"], ["a/legacy/fstab"]],
  ["./legacy", ["legacy/fstab"], ["a/legacy/fstab"]],
  ["a/b", ["a/b", "a/b/c"], ["x/a/b", "a"]],
  ["*.bak", ["a.bak", "a/.bak", "a.bak/fstab"], ["a.bak2"]],
  ["hosts/db?/*.mount", ["hosts/db1/a.mount"], ["hosts/db12/a.mount", "hosts/db1/x/a.mount"]],
  ["a/**/b/c", ["a/b/c", "a/b/b/c", "a/x/y/b/c/d"], ["a/b/x/c", "b/c"]],
  ["a/**", ["a/b/c"], ["b/a/c"]],
  ["größe/*", ["größe/ä"], ["grosse/ä"]],
])("%s", (text, inside, outside) => {
  const isCovered = (path) => covers(pathPatternOf(text), path.split("/"));
  expect([...inside, ...outside].filter(isCovered)).toEqual(inside);
});
