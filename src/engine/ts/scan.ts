import * as ascii from "../ascii.js";
import type { ScanEngine } from "../engine.js";
import { createPlainHeap, type Heap } from "../heap.js";
import { cutRows } from "../passes/cut.js";
import { cutFstab } from "../passes/cut-fstab.js";
import { headOf } from "../passes/head.js";
import { findClashes } from "../passes/order.js";
import { finishScan, settle } from "../passes/records.js";
import { addVerdict, recall } from "../passes/verdicts.js";
import * as layout from "../scan-layout.js";
import { clearOptions } from "./options.js";
import { PathFilter } from "./paths.js";
import { findByte, findSlot, slotCell, useHeap } from "./primitives.js";

const { NEWLINE, SLASH } = ascii;
const CHUNK = layout.CHUNK;
const ENTRIES = layout.ENTRIES;
const ENTRY_CLASH = layout.ENTRY_CLASH;
const ENTRY_HEAD = layout.ENTRY_HEAD;
const ENTRY_LINE = layout.ENTRY_LINE;
const ENTRY_OPTIONS = layout.ENTRY_OPTIONS;
const ENTRY_SIZE = layout.ENTRY_SIZE;
const ENTRY_TABLE = layout.ENTRY_TABLE;
const ENTRY_TARGET = layout.ENTRY_TARGET;
const ENTRY_TYPE = layout.ENTRY_TYPE;
const ENTRY_UNCLEARED = layout.ENTRY_UNCLEARED;
const FIELD_END = layout.FIELD_END;
const HEAD_CLEAN = layout.HEAD_CLEAN;
const LINE_ENDS = layout.LINE_ENDS;
const PENDING = layout.PENDING;
const SLOT_VALUE = layout.SLOT_VALUE;

/** Lists the newlines of the chunk. Returns the end of the list. */
function findLineEnds(view: DataView, end: number): number {
  let line = LINE_ENDS;
  for (let newline = CHUNK - 1; newline + 1 < end; line += 4) {
    newline = findByte(newline + 1, NEWLINE);
    view.setInt32(line, newline, true);
  }
  return line;
}

function cutLines(view: DataView, linesEnd: number): number {
  let entry = ENTRIES;
  for (let line = LINE_ENDS; line < linesEnd; line += 4) {
    if (!cutFstab(entry, view.getInt32(line - 4, true) + 1, view.getInt32(line, true))) continue;
    view.setInt32(entry + ENTRY_LINE, line, true);
    view.setInt32(entry + ENTRY_UNCLEARED, 0, true);
    entry += ENTRY_SIZE;
  }
  return entry;
}

const lengthOf = (view: DataView, field: number): number =>
  view.getInt32(field + FIELD_END, true) - view.getInt32(field, true);

function clearEntry(view: DataView, format: number, entry: number, hasHeads: boolean): boolean {
  const type = findSlot(
    format + layout.OWNER_OF_TYPES,
    view.getInt32(entry + ENTRY_TYPE, true),
    lengthOf(view, entry + ENTRY_TYPE),
  );
  const fits = lengthOf(view, entry + ENTRY_OPTIONS) <= view.getInt32(format + layout.FORMAT_LONGEST_OPTIONS, true);
  const table = fits ? view.getInt32(type + SLOT_VALUE, true) : 0;
  view.setInt32(entry + ENTRY_TABLE, table, true);
  if (table === 0) return false;
  const head = hasHeads ? headOf(entry) : layout.SOURCE_ABSENT;
  view.setInt32(entry + ENTRY_HEAD, head, true);
  return clearOptions(view, entry, table) && view.getUint8(table + head) === HEAD_CLEAN;
}

/** What the passes of assembly/scan.ts do. */
class Scanner {
  readonly #paths = new PathFilter();

  scan(heap: Heap, format: number, end: number, checksOrder: boolean): number {
    const { view } = heap;
    useHeap(heap);
    const cutter = view.getInt32(format + layout.FORMAT_CUTTER, true);
    const hasHeads = cutter !== layout.CUT_MOUNTS && cutter !== layout.CUT_MOUNTINFO;
    const linesEnd = findLineEnds(view, end);
    if (linesEnd > LINE_ENDS + 4 * layout.MAX_ENTRIES) return layout.TOO_MANY_LINES;
    const entriesEnd = cutter === layout.CUT_FSTAB ? cutLines(view, linesEnd) : cutRows(format, linesEnd);
    for (let entry = ENTRIES; entry < entriesEnd; entry += ENTRY_SIZE) view.setInt32(entry + ENTRY_CLASH, 0, true);
    if (checksOrder && this.#mayClash(heap, entriesEnd)) findClashes(entriesEnd);
    let pending = PENDING;
    for (let entry = ENTRIES; entry < entriesEnd; entry += ENTRY_SIZE) {
      if (clearEntry(view, format, entry, hasHeads) && view.getInt32(entry + ENTRY_CLASH, true) === 0) continue;
      view.setInt32(pending, entry, true);
      pending += 4;
    }
    return settle(format, linesEnd, (entriesEnd - ENTRIES) / ENTRY_SIZE, pending);
  }

  #mayClash({ bytes, view }: Heap, entriesEnd: number): boolean {
    const paths = this.#paths;
    paths.reset(bytes);
    for (let entry = ENTRIES; entry < entriesEnd && !paths.mayClash; entry += ENTRY_SIZE) {
      const target = view.getInt32(entry + ENTRY_TARGET, true);
      if (view.getUint8(target) === SLASH)
        paths.note(view, target, view.getInt32(entry + ENTRY_TARGET + FIELD_END, true));
    }
    return paths.mayClash;
  }
}

export function createTypeScriptScanEngine(): ScanEngine {
  const heap = createPlainHeap();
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
      scan: (format, end, checksOrder) => scanner.scan(heap, format, end, checksOrder !== 0),
      recall: inHeap(recall),
      addVerdict: inHeap(addVerdict),
      finishScan: inHeap(finishScan),
      slotCell: inHeap(slotCell),
    },
  };
}
