import { describe, expect, test } from "vitest";
import { createParser, matchInt, matchStrdup, matchStrlcpy, matchWildcardBatch, packStrings } from "../../src/index.js";
import { ENGINES } from "../support/engines.js";

const bytes = (text) => new TextEncoder().encode(text);

describe.each(ENGINES)("the %s engine", (engine) => {
  const parser = createParser({ engine });

  test("saturates on overflow, as Linux 7.3 does", () => {
    expect(parser.memparse("16E")).toEqual({ value: 2n ** 64n - 1n, rest: "" });
    expect(parser.memparse("99999999999999999999x")).toEqual({ value: 2n ** 64n - 1n, rest: "x" });
    expect(parser.memparse("K")).toEqual({ value: 0n, rest: "K" });
    expect(parser.matchInt("18446744073709551621")).toEqual({ ok: true, value: -1 });
  });

  test("skips every trailing star, as Linux 7.3 does", () => {
    expect(parser.matchWildcard("a**", "a")).toBe(true);
  });

  test("matches by UTF-8 byte", () => {
    expect(parser.matchWildcard("?", "é")).toBe(false);
    expect(parser.matchWildcard("??", "é")).toBe(true);
    expect(parser.matchToken("é=ü", [[1, "é=%s"]]).args.map(matchStrdup)).toEqual(["ü"]);
    expect(parser.splitOptions("é=ü,b")).toEqual([{ key: "é", value: "ü" }, { key: "b" }]);
    expect(parser.memparse("1Ké")).toEqual({ value: 1024n, rest: "é" });
  });

  test("takes bytes, and stops at a NUL", () => {
    expect(parser.matchUint(bytes("12\0x"))).toEqual({ ok: true, value: 12 });
    expect(parser.matchWildcard("a", "a\0b")).toBe(true);
    expect(parser.splitOptions(bytes("a,b\0,c"))).toEqual([{ key: "a" }, { key: "b" }]);
  });

  test("finishes a pattern that would make a backtracking matcher explode", () => {
    expect(parser.matchWildcard(`${"a*".repeat(200)}b`, "a".repeat(100_000))).toBe(false);
    expect(parser.matchWildcard(`${"*a".repeat(200)}*`, "a".repeat(100_000))).toBe(true);
  });

  test("grows its memory for a long input", () => {
    expect(parser.splitOptions("ab,".repeat(200_000))).toHaveLength(200_000);
  });

  test("runs batches over lists and over packed bytes", () => {
    expect([...parser.matchWildcardBatch("a*", ["ab", "", bytes("a"), "b\0a", "a\0b"])]).toEqual([1, 0, 1, 0, 1]);
    expect([...parser.matchWildcardBatch("a*", bytes("ab\0\0a\0"))]).toEqual([1, 0, 1]);
    expect([...parser.matchWildcardBatch("a*", bytes("b\0a"))]).toEqual([0, 1]);
    expect([...parser.matchWildcardBatch("*", [])]).toEqual([]);
    expect([...parser.matchNumberBatch("matchInt", ["010", "-7", "x"])]).toEqual([8, -7, Number.NaN]);
    expect([...parser.matchNumberBatch("matchUint", ["4294967295"])]).toEqual([4294967295]);
    expect([
      ...parser.matchTokenBatch(
        ["b=1", "a", "c"],
        [
          ["A", "a"],
          ["B", "b=%u"],
        ],
      ),
    ]).toEqual([1, 0, -1]);
  });

  test("keeps a batch in order across its internal parts", () => {
    const numbers = Array.from({ length: 30_000 }, (_, index) => index);
    expect([...parser.matchNumberBatch("matchUint", numbers.map(String))]).toEqual(numbers);
    expect([...parser.matchNumberBatch("matchUint", bytes(`${numbers.join("\0")}\0`))]).toEqual(numbers);
  });
});

test("matchStrlcpy cuts to fit and returns the whole length", () => {
  const substring = { source: "key=value", from: 4, to: 9 };
  const destination = new Uint8Array(4).fill(1);
  expect(matchStrlcpy(destination, substring)).toBe(5);
  expect(destination).toEqual(bytes("val\0"));
  expect(matchStrlcpy(new Uint8Array(0), substring)).toBe(5);
});

test("packStrings encodes each input and ends it at its first NUL", () => {
  const long = "é".repeat(100);
  expect(packStrings(["a", "", long, "b\0c", bytes("d")])).toEqual(bytes(`a\0\0${long}\0b\0d\0`));
});

test("the top-level functions work without a parser", () => {
  expect(matchInt("0x10")).toEqual({ ok: true, value: 16 });
  expect([...matchWildcardBatch("x?", ["xy", "x"])]).toEqual([1, 0]);
});

test("an unknown engine is refused", () => {
  expect(() => createParser({ engine: "gpu" })).toThrow(RangeError);
});
