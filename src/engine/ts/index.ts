import type { Engine } from "../engine.js";
import { Heap } from "../heap.js";
import { WORKSPACE } from "../layout.js";
import { finishScan } from "../passes/records.js";
import { addVerdict, recall } from "../passes/verdicts.js";
import { readNumber, readNumbers } from "./numbers.js";
import { slotCell, useHeap } from "./primitives.js";
import { Scanner } from "./scan.js";
import { splitOptions } from "./split.js";
import { matchToken, matchTokens } from "./token.js";
import { matchWildcards } from "./wildcard.js";

export function createTypeScriptEngine(): Engine {
  const heap: Heap = new Heap(new ArrayBuffer(2 * WORKSPACE), (size) => {
    const grown = new Uint8Array(size);
    grown.set(heap.bytes);
    return grown.buffer;
  });
  const scanner = new Scanner();
  const inHeap =
    <Arguments extends number[], Result>(loop: (...args: Arguments) => Result) =>
    (...args: Arguments): Result => {
      useHeap(heap);
      return loop(...args);
    };
  return {
    name: "ts",
    heap,
    loops: {
      readNumber: (start, mode) => readNumber(heap, start, mode),
      readNumbers: (start, end, mode, out) => readNumbers(heap, start, end, mode, out),
      matchToken: (text, patterns, count) => matchToken(heap, text, patterns, count),
      matchTokens: (start, end, patterns, count, out) => matchTokens(heap, start, end, patterns, count, out),
      matchWildcards: (start, end, pattern, out) => matchWildcards(heap.bytes, start, end, pattern, out),
      splitOptions: (start, out) => splitOptions(heap, start, out),
      scan: (format, end, checksOrder) => scanner.scan(heap, format, end, checksOrder !== 0),
      recall: inHeap(recall),
      addVerdict: inHeap(addVerdict),
      finishScan: inHeap(finishScan),
      slotCell: inHeap(slotCell),
    },
  };
}
