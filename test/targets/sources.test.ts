// A fixture is a line of kernels, then rows of a letter for each (accepts, refuses, or "-"), a type and options.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { findingsIn, sourceFor } from "../support/check.js";

function columnsOf(name) {
  const [head, ...rows] = readFileSync(`test/fixtures/${name}`, "utf8").trimEnd().split("\n");
  const cells = rows.map((row) => row.split("\t"));
  return head
    .split(" ")
    .slice(1)
    .map((kernel, column) => ({
      kernel,
      cases: cells.flatMap(([letters, type, options]) =>
        letters[column] === "-" ? [] : { type, options, isAccepted: letters[column] === "a" },
      ),
    }));
}

describe.each([
  ["as its source says", "sources.tsv"],
  ["as it did when booted", "booted.tsv"],
])("%s", (_, fixture) => {
  test.each(columnsOf(fixture))("$kernel takes and refuses options", ({ kernel, cases }) => {
    const lines = cases.map(({ type, options }, index) => `${sourceFor(type)} /m${index} ${type} ${options} 0 0\n`);
    const findings = findingsIn(lines.join(""), { kernel, engine: "ts" });
    const linesWith = (isWanted) => new Set(findings.filter(isWanted).map(({ line }) => line));
    const failing = linesWith(({ severity }) => severity === "error");
    const unbuilt = linesWith(({ code }) => code === "unknown-type");
    const isWrong = ({ isAccepted }, index) =>
      isAccepted ? failing.has(index + 1) : !failing.has(index + 1) && !unbuilt.has(index + 1);
    expect(cases.length).toBeGreaterThan(0);
    expect(cases.filter(isWrong)).toEqual([]);
    expect(findings.filter(({ code }) => code === "kernel-uncertain")).toEqual([]);
  });
});
