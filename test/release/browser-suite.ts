import "../support/seed.js";
import { createChecker, createParser } from "../../src/index.js";
import { runTests, test } from "./vitest-in-browser.js";

import.meta.glob(
  [
    "../engine/*.test.ts",
    "../parser/*.test.ts",
    "../check/checker.test.ts",
    "../mount/{options,own-values}.test.ts",
    "../rules/source.test.ts",
    "../formats/fstab.test.ts",
  ],
  { eager: true },
);

test("a failure is noticed", () => {
  throw new Error("as planned");
});

globalThis.outcome = runTests().then((results) => ({
  ...results,
  engines: [createChecker().engine, createParser().engine],
}));
if (!globalThis.document) globalThis.outcome.then((outcome) => postMessage(outcome));
