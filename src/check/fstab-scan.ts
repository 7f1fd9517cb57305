// Runs the engine over fstab text, and checks on the host only the lines that it hands back.
import type { Engine } from "../engine/engine.js";
import { fitsSlot, MAX_SLOTS, type Slot, tableSize, writeTable } from "../engine/image.js";
import * as layout from "../engine/layout.js";
import { isAlive } from "../filesystems/schema/release.js";
import { decodeLine, decodeSource } from "../formats/decode.js";
import type { Source } from "../formats/format.js";
import { fstab } from "../formats/fstab.js";
import { checkMountOrder } from "../formats/fstab-order.js";
import { Passage } from "./passage.js";
import type { LazyReport } from "./report.js";
import type { Setup } from "./setup.js";
import { slotsFor } from "./slots.js";

const NEWLINE = 0x0a;
/** Compiling a table costs about as much as checking this many entries on the host, before the code is warm. */
const ENTRIES_BEFORE_COMPILING = 16;

/** Where the line before the one at `start` begins if it is a comment, which may say to ignore this one. */
function commentBefore(bytes: Uint8Array, start: number): number {
  let previous = start - 1;
  while (previous > 0 && bytes[previous - 1] !== NEWLINE) previous--;
  let first = previous;
  while (bytes[first] === 0x20 || bytes[first] === 0x09) first++;
  return start > 0 && bytes[first] === 0x23 && start - previous <= layout.MAX_LINE_LENGTH ? previous : start;
}

export class FstabScan {
  readonly #setup: Setup;
  readonly #engine: Engine;
  readonly #types: Slot[] = [];
  readonly #sightings = new Map<string, number>();
  #free = layout.TYPE_TABLE + tableSize(MAX_SLOTS);
  #due: string[] = [];

  constructor(setup: Setup, engine: Engine) {
    this.#setup = setup;
    this.#engine = engine;
    engine.heap.reserve(layout.SCAN_MEMORY);
    writeTable(engine.heap, layout.TYPE_TABLE, []);
  }

  /** `bytes` must be UTF-8 or Latin-1 without a byte-order mark. */
  run(bytes: Uint8Array, report: LazyReport, acrossLines: boolean): void {
    const { heap, loops } = this.#engine;
    for (let from = 0; from < bytes.length; ) {
      const isLast = bytes.length - from <= layout.CHUNK_SIZE;
      const to = isLast ? bytes.length : bytes.lastIndexOf(NEWLINE, from + layout.CHUNK_SIZE - 1) + 1;
      if (to <= from) {
        from = this.#skipGiantLine(bytes, from, report);
        continue;
      }
      heap.bytes.set(from === 0 && isLast ? bytes : bytes.subarray(from, to), layout.CHUNK);
      let end = layout.CHUNK + to - from;
      const lacksNewline = bytes[to - 1] !== NEWLINE;
      if (lacksNewline) heap.bytes[end++] = NEWLINE;
      const records = loops.scanFstab(end);
      if (records > 0) this.#readRecords(records, bytes, from, report);
      report.entryCount += heap.word(layout.SCAN_ENTRY_COUNT);
      report.lineCount += heap.word(layout.SCAN_LINE_COUNT) - (lacksNewline ? 1 : 0);
      if (acrossLines && heap.word(layout.SCAN_PATHS_MAY_CLASH) !== 0)
        deferMountOrder(this.#setup, decodeSource(bytes), report);
      if (this.#due.length > 0) this.#compileDue();
      from = to;
    }
  }

  /** Makes the engine know a type at once, rather than when it has come up often enough. */
  compile(type: string): void {
    const filesystem = this.#setup.filesystem(type);
    const { views } = this.#setup.target.kernel;
    if (!filesystem || !fitsSlot(type) || this.#types.length === MAX_SLOTS) return;
    if (this.#types.some(({ key }) => key === type) || !views.every((view) => isAlive(filesystem, view))) return;
    const { heap } = this.#engine;
    const slots = slotsFor(this.#setup, type);
    if (this.#free + tableSize(slots.length) > layout.SCRATCH) return;
    writeTable(heap, this.#free, slots, type === "swap" ? layout.TABLE_ANY_TARGET : 0);
    this.#types.push({ key: type, table: this.#free });
    this.#free += tableSize(slots.length);
    writeTable(heap, layout.TYPE_TABLE, this.#types);
  }

  #compileDue(): void {
    for (const type of this.#due) this.compile(type);
    this.#due = [];
  }

  #noteType = (type: string): void => {
    if (!this.#setup.filesystem(type)) return;
    const count = (this.#sightings.get(type) ?? 0) + 1;
    this.#sightings.set(type, count);
    if (count === ENTRIES_BEFORE_COMPILING) this.#due.push(type);
  };

  #readRecords(count: number, bytes: Uint8Array, from: number, report: LazyReport): void {
    const { heap } = this.#engine;
    const shift = from - layout.CHUNK;
    for (
      let record = layout.RECORDS;
      record < layout.RECORDS + count * layout.RECORD_SIZE;
      record += layout.RECORD_SIZE
    ) {
      const start = heap.word(record + layout.RECORD_START) + shift;
      const end = heap.word(record + layout.RECORD_END) + shift;
      const line = report.lineCount + heap.word(record + layout.RECORD_LINE) + 1;
      const passage = this.#passage(bytes, start, end, line);
      if (heap.word(record + layout.RECORD_NEED) !== layout.MAY_WARN) report.add(passage.read(fstab));
      else report.defer(() => passage.read(fstab));
    }
  }

  #passage(bytes: Uint8Array, start: number, end: number, line: number): Passage {
    const first = commentBefore(bytes, start);
    // The newline stays, so that a carriage return within the line is not taken for the file's line ends.
    const own = decodeLine(bytes.subarray(start, end)).text;
    const text = first === start ? `${own}\n` : `${decodeLine(bytes.subarray(first, start)).text}${own}\n`;
    const source: Source = { text, encoding: "utf8", hasByteOrderMark: false };
    return new Passage(this.#setup, source, first === start ? line : line - 1, this.#noteType);
  }

  /** A line that no chunk can hold: its first part is enough to draw the error. Returns where the next starts. */
  #skipGiantLine(bytes: Uint8Array, start: number, report: LazyReport): number {
    report.add(this.#passage(bytes, start, start + layout.MAX_LINE_LENGTH + 1, report.lineCount + 1).read(fstab));
    const newline = bytes.indexOf(NEWLINE, start);
    if (newline < 0) return bytes.length;
    report.lineCount++;
    return newline + 1;
  }
}

export function deferMountOrder(setup: Setup, source: Source, report: LazyReport): void {
  report.defer(() => {
    const passage = new Passage(setup, source, 1);
    checkMountOrder(source.text, passage);
    return passage;
  });
}
