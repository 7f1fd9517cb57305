import { decodeUtf8, type Heap } from "../../engine/heap.js";
import * as layout from "../../engine/scan-layout.js";
import type { Setup } from "../../mount/setup.js";
import type { Diagnostic } from "../../report/diagnostic.js";
import { replay } from "./replay.js";
import type { Verdict } from "./verdict.js";

const RECORD_WORDS = layout.RECORD_SIZE / 4;
const TEXT = layout.RECORD_TEXT / 4;

/**
 * The records of some scans, with their lines. They stay in the engine's memory until there are enough to be worth
 * copying out, so a report that nobody reads costs the host nothing.
 */
export class Batch {
  readonly #setup: Setup;
  readonly #verdicts: readonly Verdict[];
  #words: Int32Array;
  #lines: Uint8Array | string;
  /** How many runs of its records belong to reports that nobody has read yet. */
  unread = 0;

  /** Starts an empty one in the engine. */
  constructor(setup: Setup, { words, bytes }: Heap, verdicts: readonly Verdict[]) {
    this.#setup = setup;
    this.#verdicts = verdicts;
    this.#words = words.subarray(layout.RECORDS / 4);
    this.#lines = bytes.subarray(layout.LINES);
    words[layout.RECORDS_END / 4] = layout.RECORDS;
    words[layout.LINES_END / 4] = layout.LINES;
  }

  /** To call before the engine starts another. */
  detach(heap: Heap): void {
    if (this.unread === 0) return;
    this.#words = this.#words.slice(0, (heap.word(layout.RECORDS_END) - layout.RECORDS) / 4);
    this.#lines = heap.readString(layout.LINES, heap.word(layout.LINES_END));
  }

  /** Appends the diagnostics of the records between two addresses. */
  describe(from: number, to: number, file: string, linesBefore: number, diagnostics: Diagnostic[]): void {
    const words = this.#words;
    const first = (from - layout.RECORDS) / 4;
    const end = (to - layout.RECORDS) / 4;
    // Only lines of ASCII are copied, so bytes and characters count alike.
    const all = this.#lines;
    const base = typeof all === "string" ? 0 : (words[first + TEXT] as number);
    const lines = typeof all === "string" ? all : decodeUtf8(all.subarray(base, words[end - RECORD_WORDS + TEXT + 1]));
    this.unread--;
    for (let record = first; record < end; record += RECORD_WORDS) {
      const verdict = this.#verdicts[words[record + layout.RECORD_VERDICT / 4] as number] as Verdict;
      const text = lines.slice((words[record + TEXT] as number) - base, (words[record + TEXT + 1] as number) - base);
      const line = linesBefore + (words[record + layout.RECORD_LINE / 4] as number) + 1;
      replay(this.#setup, verdict, text, words, record, file, line, diagnostics);
    }
  }
}
