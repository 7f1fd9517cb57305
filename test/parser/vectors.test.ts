// test/fixtures/primitives.jsonl holds what the kernel's own C functions returned.
import { describe, expect, test } from "vitest";
import { createLog, createParser, defineSpecs, matchStrdup } from "../../src/index.js";
import vectorLines from "../fixtures/primitives.jsonl?raw";
import { ENGINES } from "../support/engines.js";

const vectors = vectorLines
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line));
const plain = (value) => (typeof value === "number" || typeof value === "bigint" ? String(value) : value);

function parseWithSpecs(parser, { specs, key, input, ...expected }) {
  const table = defineSpecs(
    "fs",
    specs.map((spec, opt) => ({ ...spec, opt })),
  );
  const log = createLog();
  const result = parser.fsParse(table, { key, value: input ?? undefined }, log);
  const messages = [];
  for (let message = log.read(); message !== undefined; message = log.read()) messages.push(message);
  if (!result.ok) return { error: result.errno, log: messages };
  return {
    index: result.opt,
    negated: result.negated,
    log: messages,
    ...("value" in expected && { value: plain(result.value) }),
  };
}

function answer(parser, vector) {
  const { fn, input } = vector;
  if (fn === "fsParse") return parseWithSpecs(parser, vector);
  if (fn === "matchWildcard") return { value: parser.matchWildcard(vector.pattern, input) };
  if (fn === "splitOptions") return { value: parser.splitOptions(input) };
  if (fn === "matchToken") {
    const match = parser.matchToken(input, [...vector.patterns.entries()]);
    return { index: match?.token ?? -1, args: match?.args.map(matchStrdup) ?? [] };
  }
  const result = parser[fn](input);
  if (fn === "memparse") return { value: plain(result.value), rest: result.rest };
  return result.ok ? { value: plain(result.value) } : { error: result.errno };
}

describe.each(ENGINES)("the %s engine", (engine) => {
  test.each([...new Set(vectors.map(({ fn }) => fn))])("gives the kernel's results for %s", (name) => {
    const parser = createParser({ engine });
    for (const vector of vectors.filter(({ fn }) => fn === name)) {
      const { fn, input, pattern, patterns, specs, key, ...expected } = vector;
      expect(answer(parser, vector), JSON.stringify(vector)).toEqual(expected);
    }
  });
});
