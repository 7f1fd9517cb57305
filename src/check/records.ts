// Checks on the host the lines that the engine hands back.
import { decodeUtf8, type Heap } from "../engine/heap.js";
import * as layout from "../engine/layout.js";
import { decodeLine } from "../formats/decode.js";
import { fstab } from "../formats/fstab.js";
import type { Job } from "./analysis.js";
import { Passage } from "./passage.js";
import type { LazyReport } from "./report.js";
import { maskSecrets } from "./secrets.js";
import type { Setup } from "./setup.js";
import { faultOfStranger, jobForStrangers } from "./stranger.js";

const NEWLINE = 0x0a;
const HASH = 0x23;
const SLAB_SIZE = 8192;

/** Where the line before the one at `start` begins if it is a comment, which may say to ignore this one. */
function commentBefore(bytes: Uint8Array, start: number): number {
  if (start < 2) return start;
  let previous = start - 1;
  while (previous > 0 && bytes[previous - 1] !== NEWLINE) previous--;
  let first = previous;
  while (bytes[first] === 0x20 || bytes[first] === 0x09) first++;
  return bytes[first] === HASH && start - previous <= layout.MAX_LINE_LENGTH ? previous : start;
}

export class RecordReader {
  readonly #setup: Setup;
  readonly #onType: (type: string) => void;
  readonly #strangerJobs = new Map<string, Job | undefined>();
  #slab = new Uint8Array(0);
  #slabUsed = 0;

  /** `onType` hears of each entry that is analysed in full. */
  constructor(setup: Setup, onType: (type: string) => void) {
    this.#setup = setup;
    this.#onType = onType;
  }

  /** The engine's chunk starts at `from` of the input, and the report has counted the lines before it. */
  read(heap: Heap, count: number, input: Uint8Array, from: number, report: LazyReport): void {
    const shift = from - layout.CHUNK;
    for (let index = 0; index < count; index++) {
      const record = layout.RECORDS + index * layout.RECORD_SIZE;
      const start = heap.word(record + layout.RECORD_START) + shift;
      const end = heap.word(record + layout.RECORD_END) + shift;
      const line = report.lineCount + heap.word(record + layout.RECORD_LINE) + 1;
      const need = heap.word(record + layout.RECORD_NEED);
      const first = commentBefore(input, start);
      if (need === layout.MAY_WARN) {
        this.#defer(input.subarray(first, end), start - first, line, report);
      } else {
        const isStranger = need === layout.ONE_STRANGER && first === start;
        const quick = isStranger
          ? this.#readStranger(heap, record, decodeUtf8(input.subarray(start, end)), line)
          : undefined;
        report.add(quick ?? this.readLine(input.subarray(first, end), start - first, line));
      }
    }
  }

  /** `bytes` hold one line from `start` on, and before it perhaps a comment. */
  readLine(bytes: Uint8Array, start: number, line: number): Passage {
    const comment = start > 0 ? decodeLine(bytes.subarray(0, start)).text : "";
    // The newline stays, so that a carriage return within the line is not taken for the file's line ends.
    const text = `${comment}${decodeLine(start > 0 ? bytes.subarray(start) : bytes).text}\n`;
    return new Passage(this.#setup, text, start > 0 ? line - 1 : line, this.#onType).read(fstab);
  }

  /** The caller may overwrite its input, so the line is copied: into a shared slab, which is cheaper than decoding. */
  #defer(bytes: Uint8Array, start: number, line: number, report: LazyReport): void {
    if (this.#slabUsed + bytes.length > this.#slab.length) {
      this.#slab = new Uint8Array(Math.max(SLAB_SIZE, bytes.length));
      this.#slabUsed = 0;
    }
    const slab = this.#slab;
    const at = this.#slabUsed;
    const end = at + bytes.length;
    slab.set(bytes, at);
    this.#slabUsed = end;
    report.defer(() => this.readLine(slab.subarray(at, end), start, line));
  }

  /** Such a line is ASCII, so its addresses and its characters count alike. */
  #readStranger(heap: Heap, record: number, text: string, line: number): Passage | undefined {
    const start = heap.word(record + layout.RECORD_START);
    const type = text.slice(
      heap.word(record + layout.RECORD_TYPE) - start,
      heap.word(record + layout.RECORD_TYPE_END) - start,
    );
    if (!this.#strangerJobs.has(type)) this.#strangerJobs.set(type, jobForStrangers(this.#setup, type));
    const job = this.#strangerJobs.get(type);
    const from = heap.word(record + layout.RECORD_STRANGER) - start;
    const to = heap.word(record + layout.RECORD_STRANGER_END) - start;
    const isAlone = text[from - 1] !== "," && text[to] !== ",";
    const fault = job && faultOfStranger(job, type, { text: text.slice(from, to), start: from }, isAlone);
    if (!fault || maskSecrets(text) !== text) return undefined;
    const passage = new Passage(this.#setup, text, line);
    passage.entryCount = 1;
    passage.fault(fault);
    return passage;
  }
}
