import { expect, test } from "vitest";
import { bundleOf } from "../../../bench/size.js";

test("only a bundle that reads facts holds the rules for them, and none of the script", () => {
  const holds = (...names) => ["no such subvolume", "write_facts"].map((text) => bundleOf(names).includes(text));
  expect(holds("createChecker")).toEqual([false, false]);
  expect(holds("createChecker", "readFacts")).toEqual([true, false]);
  expect(holds("factsScript")).toEqual([false, true]);
});
