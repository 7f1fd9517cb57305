// Runs the engine over fstab text, and gives it a table for each filesystem that comes up.
import type { Engine } from "../engine/engine.js";
import { fitsSlot, MAX_SLOTS, type Slot, tableSize, writeTable } from "../engine/image.js";
import * as layout from "../engine/layout.js";
import { decodeSource } from "../formats/text/decode.js";
import type { Setup } from "../mount/setup.js";
import type { LazyReport } from "../report/report.js";
import { Section } from "../report/section.js";
import { checkMountOrder } from "../rules/order.js";
import { hasFilesystem } from "../targets/release.js";
import { RecordReader } from "./records.js";
import { slotsFor } from "./slots.js";

const NEWLINE = 0x0a;
/** Compiling a table costs about as much as checking this many entries on the host, before the code is warm. */
const ENTRIES_BEFORE_COMPILING = 16;

export class FstabScan {
  readonly #setup: Setup;
  readonly engine: Engine;
  readonly #records: RecordReader;
  readonly #types: Slot[] = [];
  readonly #sightings = new Map<string, number>();
  #free = layout.TYPE_TABLE + tableSize(MAX_SLOTS);
  #due: string[] = [];

  constructor(setup: Setup, engine: Engine) {
    this.#setup = setup;
    this.engine = engine;
    this.#records = new RecordReader(setup, (type) => this.#noteType(type));
    engine.heap.reserve(layout.SCAN_MEMORY);
    writeTable(engine.heap, layout.TYPE_TABLE, []);
  }

  /** `bytes` must be UTF-8 or Latin-1 without a byte-order mark. */
  run(bytes: Uint8Array, report: LazyReport, acrossLines: boolean): void {
    const { heap, loops } = this.engine;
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
      if (records > 0) this.#records.read(heap, records, bytes, from, report);
      report.entryCount += heap.word(layout.SCAN_ENTRY_COUNT);
      report.lineCount += heap.word(layout.SCAN_LINE_COUNT) - (lacksNewline ? 1 : 0);
      if (acrossLines && heap.word(layout.SCAN_PATHS_MAY_CLASH) !== 0) {
        deferMountOrder(this.#setup, decodeSource(bytes).text, report);
      }
      if (this.#due.length > 0) this.#compileDue();
      from = to;
    }
  }

  /** Makes the engine know a type at once, rather than when it has come up often enough. */
  compile(type: string): void {
    const filesystem = this.#setup.filesystem(type);
    const { kernel } = this.#setup.target;
    if (!filesystem || !fitsSlot(type) || this.#types.length === MAX_SLOTS) return;
    if (this.#types.some(({ key }) => key === type) || !hasFilesystem(filesystem, kernel)) return;
    const { heap } = this.engine;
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

  #noteType(type: string): void {
    if (!this.#setup.filesystem(type)) return;
    const count = (this.#sightings.get(type) ?? 0) + 1;
    this.#sightings.set(type, count);
    if (count === ENTRIES_BEFORE_COMPILING) this.#due.push(type);
  }

  /** A line that no chunk can hold: its first part is enough to draw the error. Returns where the next starts. */
  #skipGiantLine(bytes: Uint8Array, start: number, report: LazyReport): number {
    const part = bytes.subarray(start, start + layout.MAX_LINE_LENGTH + 1);
    report.add(this.#records.readLine(part, 0, report.lineCount + 1));
    const newline = bytes.indexOf(NEWLINE, start);
    if (newline < 0) return bytes.length;
    report.lineCount++;
    return newline + 1;
  }
}

export function deferMountOrder(setup: Setup, text: string, report: LazyReport): void {
  report.defer(() => {
    const section = new Section(setup, text, 1);
    checkMountOrder(text, section);
    return section;
  });
}
