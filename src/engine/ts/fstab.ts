import * as ascii from "../ascii.js";
import type { Heap } from "../heap.js";
import * as layout from "../layout.js";
import { findSlot } from "./lookup.js";
import { CLEAN, OptionReader } from "./options.js";
import { PathFilter } from "./paths.js";
import { findByte, findGap, isBlank, skipBlanks } from "./search.js";

const { HASH, NEWLINE, RETURN, SLASH, ZERO } = ascii;
const { MAX_LINE_LENGTH, MAX_OPTIONS_LENGTH, MAY_FAIL, MAY_WARN, RECORD_TYPE, RECORD_TYPE_END } = layout;
const { SLOT_TABLE, TABLE_ANY_TARGET, TABLE_FLAGS, TYPE_TABLE } = layout;

const NO_ENTRY = -1;

function endsLine(view: DataView, at: number): boolean {
  const byte = view.getUint8(at);
  return byte === NEWLINE || (byte === RETURN && view.getUint8(at + 1) === NEWLINE);
}

/** Steps over the dump and pass fields in their usual form: at most two single digits among blanks. */
function skipTail(view: DataView, start: number): number {
  let at = start;
  for (let field = 0; field < 2 && isBlank(view.getUint8(at)); field++) {
    at = skipBlanks(view, at + 1);
    if ((view.getUint8(at) - ZERO) >>> 0 < 10) at++;
  }
  return skipBlanks(view, at);
}

/** What the passes of assembly/fstab.ts do, in one pass over each line. */
export class FstabScanner {
  readonly #paths = new PathFilter();
  readonly #options = new OptionReader();
  /** How far the current line has been read. */
  #at = 0;

  scan({ bytes, view }: Heap, end: number): number {
    this.#paths.reset(bytes);
    let record = layout.RECORDS;
    let cleared = 0;
    let line = 0;
    let previous = layout.CHUNK;
    for (let start = layout.CHUNK; start < end; line++) {
      let need = this.#readLine(view, start, record);
      const newline = findByte(view, this.#at, NEWLINE);
      if (newline - start > MAX_LINE_LENGTH) need = this.#giveUp(view, record);
      if (need === CLEAN || need === MAY_WARN) cleared++;
      if (need > CLEAN) {
        view.setInt32(record + layout.RECORD_START, start, true);
        view.setInt32(record + layout.RECORD_END, newline, true);
        view.setInt32(record + layout.RECORD_LINE, line, true);
        view.setInt32(record + layout.RECORD_NEED, need, true);
        view.setInt32(record + layout.RECORD_PREVIOUS, previous, true);
        record += layout.RECORD_SIZE;
      }
      previous = start;
      start = newline + 1;
    }
    view.setInt32(layout.SCAN_LINE_COUNT, line, true);
    view.setInt32(layout.SCAN_ENTRY_COUNT, cleared, true);
    view.setInt32(layout.SCAN_PATHS_MAY_CLASH, this.#paths.mayClash ? 1 : 0, true);
    return (record - layout.RECORDS) / layout.RECORD_SIZE;
  }

  #giveUp(view: DataView, record: number): number {
    view.setInt32(record + RECORD_TYPE, 0, true);
    this.#paths.mayClash = true;
    return MAY_FAIL;
  }

  #readLine(view: DataView, start: number, record: number): number {
    const source = skipBlanks(view, start);
    this.#at = source;
    if (view.getUint8(source) === HASH || endsLine(view, source)) return NO_ENTRY;

    // Nothing steps over an odd byte or the line's end, so meeting one leaves every later field empty.
    const target = skipBlanks(view, findGap(view, source));
    const targetEnd = findGap(view, target);
    const type = skipBlanks(view, targetEnd);
    const typeEnd = findGap(view, type);
    const options = skipBlanks(view, typeEnd);
    const table = view.getInt32(findSlot(view, TYPE_TABLE, type, typeEnd - type) + SLOT_TABLE, true);
    if (table === 0) return this.#giveUp(view, record);
    if (view.getUint8(target) === SLASH) {
      if (!this.#paths.mayClash) this.#paths.note(view, target, targetEnd);
    } else if ((view.getInt32(table + TABLE_FLAGS, true) & TABLE_ANY_TARGET) === 0) {
      return this.#giveUp(view, record);
    }

    const need = this.#options.read(view, table, options, record);
    const length = this.#options.end - options;
    this.#at = skipTail(view, this.#options.end);
    if (length === 0 || length > MAX_OPTIONS_LENGTH || !endsLine(view, this.#at)) return this.#giveUp(view, record);
    view.setInt32(record + RECORD_TYPE, type, true);
    view.setInt32(record + RECORD_TYPE_END, typeEnd, true);
    return need;
  }
}
