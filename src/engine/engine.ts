import type { Heap } from "./heap.js";

export type EngineName = "wasm" | "ts";

/**
 * The hot loops, which assembly/ and ./ts/ both implement. Arguments are addresses in the heap, and strings there end
 * in NUL. A batch form takes the strings of start..end, writes one result each to `out` and returns their number.
 */
export interface Loops {
  /** Returns a NUMBER_ status. */
  readNumber(start: number, mode: number): number;
  readNumbers(start: number, end: number, mode: number, out: number): number;
  /** `patterns` is a list of addresses. Returns the index of the first that matches, or -1. */
  matchToken(text: number, patterns: number, patternCount: number): number;
  matchTokens(start: number, end: number, patterns: number, patternCount: number, out: number): number;
  matchWildcards(start: number, end: number, pattern: number, out: number): number;
  /** Returns the number of spans written. */
  splitOptions(start: number, out: number): number;
  /** Scans CHUNK..end, which ends in a newline. Returns the number of records written. */
  scanFstab(end: number): number;
}

export interface Engine {
  readonly name: EngineName;
  readonly heap: Heap;
  readonly loops: Loops;
}
