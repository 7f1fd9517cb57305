import fc from "fast-check";
import { expect, test } from "vitest";
import { createEngine } from "../../src/engine/create.js";
import * as layout from "../../src/engine/layout.js";
import { createParser } from "../../src/index.js";

const [wasm, ts] = [createParser({ engine: "wasm" }), createParser({ engine: "ts" })];
const textOf = (pieces, maxLength) => fc.string({ unit: fc.constantFrom(...pieces), maxLength, size: "max" });
const numeric = fc.oneof(textOf([..."0123456789"], 26), textOf([..."00179afxX+-kE\n g"], 24));
const anyBytes = fc.uint8Array({ maxLength: 140, size: "max" });

function agree(method, ...args) {
  expect(wasm[method](...args)).toEqual(ts[method](...args));
}

test("the engines read numbers alike in every mode", () => {
  const engines = [createEngine("wasm"), createEngine("ts")];
  const flags = fc.subarray([layout.STRICT, layout.SIGNED, layout.FITS_32, layout.SHORT, layout.WRAPS]);
  const modes = fc.oneof(
    fc.tuple(fc.constantFrom(0, 8, 10, 16), flags).map(([base, set]) => set.reduce((all, flag) => all | flag, base)),
    fc.constantFrom(layout.SCALED, layout.SCALED | layout.WRAPS),
  );
  const property = fc.property(fc.oneof(numeric, anyBytes), modes, fc.nat(64), (input, mode, offset) => {
    const [one, other] = engines.map(({ heap, loops }) => {
      heap.writeString(input, layout.WORKSPACE + offset);
      const status = loops.readNumber(layout.WORKSPACE + offset, mode);
      return status || [heap.view.getBigUint64(layout.NUMBER_VALUE, true), heap.word(layout.NUMBER_END)];
    });
    expect(one).toEqual(other);
  });
  fc.assert(property, { numRuns: 5000 });
});

test("wildcards agree with a regular expression", () => {
  const property = fc.property(textOf([..."aaab?*"], 9), fc.array(textOf([..."aab"], 70)), (pattern, texts) => {
    const expression = new RegExp(`^${pattern.replaceAll("?", ".").replace(/\*+/g, ".*")}$`);
    const expected = texts.map((text) => Number(expression.test(text)));
    for (const parser of [wasm, ts]) expect([...parser.matchWildcardBatch(pattern, texts)]).toEqual(expected);
  });
  fc.assert(property, { numRuns: 1000 });
});

test("the engines agree on arbitrary bytes", () => {
  const property = fc.property(anyBytes, anyBytes, (one, other) => {
    agree("splitOptions", one);
    agree("memparse", one);
    agree("matchWildcard", other, one);
    agree("matchWildcardBatch", "*?", one);
    agree("matchNumberBatch", "matchHex", one);
    agree("matchTokenBatch", one, [
      [0, "%3s%s"],
      [1, "%x"],
    ]);
  });
  fc.assert(property, { numRuns: 500 });
});

test("the engines agree on token patterns", () => {
  const pattern = textOf(["a", "=", "%s", "%2s", "%d", "%u", "%o", "%x", "%%", "%", "abcdefghijklmno"], 5);
  const input = textOf(["a", "=", "%", "1", "08", "0x", "-", "abcdefghijklmno"], 5);
  const property = fc.property(input, fc.array(pattern), (text, patterns) =>
    agree("matchToken", text, [...patterns.entries()]),
  );
  fc.assert(property, { numRuns: 3000 });
});

test("every length and alignment around 16 and 64 gives the right answer", () => {
  for (let length = 1; length <= 132; length++) {
    const word = "abcdefg".repeat(20).slice(0, length);
    const altered = `${word.slice(0, -1)}!`;
    for (let shift = 0; shift <= 65; shift++) {
      const filler = "-".repeat(shift);
      const texts = [filler, word, altered, `${filler}${word}${filler}`];
      for (const parser of [wasm, ts]) {
        const found = [
          ...parser.matchWildcardBatch(`*${word}*`, texts),
          ...parser.matchWildcardBatch(word, texts),
          ...parser.matchTokenBatch(texts, [[0, word]]),
          ...parser.splitOptions(`${filler},${word}=${filler}`).slice(-1).flatMap(Object.values),
        ];
        const alone = shift === 0 ? 1 : 0;
        expect(found.join()).toBe([0, 1, 0, 1, 0, 1, 0, alone, -1, 0, -1, alone - 1, word, filler].join());
      }
    }
  }
});
