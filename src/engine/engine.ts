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
}

/** The scan has a module and a memory of its own, so that neither the parser nor the checker carries the other's. */
export interface ScanLoops {
  /**
   * Scans CHUNK..end, which ends in a newline. Returns TOO_MANY_LINES, or how many entries lack a verdict.
   * If none does, the counts and
   * records are written; otherwise the host gives the verdicts and calls `finishScan`.
   */
  scan(format: number, end: number, checksOrder: number): number;
  /** Looks for an entry's verdict. Returns it, or 0 with the key of the one that is wanted left ready. */
  recall(format: number, entry: number): number;
  /** Makes a verdict for the host to fill in, filed under that key if `isFiled`. */
  addVerdict(isFiled: number): number;
  finishScan(): void;
  /** The cell of the index for a slot whose key is written. Each engine hashes in its own way. */
  slotCell(owner: number, slot: number): number;
}

export interface Engine<Own = Loops> {
  readonly name: EngineName;
  readonly heap: Heap;
  readonly loops: Own;
}

export type ScanEngine = Engine<ScanLoops>;
