import * as ascii from "../ascii.js";
import type { Heap } from "../heap.js";
import * as layout from "../layout.js";
import { byteAt } from "./bytes.js";
import { findSlot } from "./lookup.js";
import { PathFilter } from "./paths.js";
import { valuePasses } from "./values.js";

const CLEAN = 0;
const NO_ENTRY = -1;
const MAX_TAIL_LENGTH = 64;
const HIGH_BITS = 0x80808080 | 0;

const isBlank = (byte: number | undefined): boolean => byte === ascii.SPACE || byte === ascii.TAB;

function skipBlanks(bytes: Uint8Array, from: number): number {
  let at = from;
  while (isBlank(bytes[at])) at++;
  return at;
}

/** The index of the byte that holds a word's lowest set bit. */
const firstMarked = (marks: number): number => (31 - Math.clz32(marks & -marks)) >> 3;

/** The first byte that is not printable ASCII, four bytes at a time. */
function wordEnd(view: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    const word = view.getInt32(at, true);
    const gaps = ((word - 0x21212121) | word) & HIGH_BITS;
    if (gaps !== 0) return at + firstMarked(gaps);
  }
}

function lineEnd(view: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    const word = view.getInt32(at, true) ^ 0x0a0a0a0a;
    const newlines = (word - 0x01010101) & ~word & HIGH_BITS;
    if (newlines !== 0) return at + firstMarked(newlines);
  }
}

const endsLine = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === ascii.NEWLINE || (bytes[at] === ascii.RETURN && bytes[at + 1] === ascii.NEWLINE);

/** What the scan of assembly/fstab.ts does, in one pass over each line. */
class Scanner {
  readonly #heap: Heap;
  readonly #paths = new PathFilter();
  #pathsMayClash = false;
  /** How far the current line has been read. */
  #at = 0;

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  scan(end: number): number {
    const { bytes, words, view } = this.#heap;
    this.#paths.forget(bytes);
    this.#pathsMayClash = false;
    let record = layout.RECORDS;
    let cleared = 0;
    let line = 0;
    for (let start = layout.CHUNK; start < end; line++) {
      let need = this.#readLine(start);
      const newline = bytes[this.#at] === ascii.NEWLINE ? this.#at : lineEnd(view, this.#at);
      if (newline - start > layout.MAX_LINE_LENGTH) need = this.#giveUp();
      if (need === CLEAN || need === layout.MAY_WARN) cleared++;
      if (need > CLEAN) {
        words[(record + layout.RECORD_START) >> 2] = start;
        words[(record + layout.RECORD_END) >> 2] = newline;
        words[(record + layout.RECORD_LINE) >> 2] = line;
        words[(record + layout.RECORD_NEED) >> 2] = need;
        record += layout.RECORD_SIZE;
      }
      start = newline + 1;
    }
    words[layout.SCAN_LINE_COUNT >> 2] = line;
    words[layout.SCAN_ENTRY_COUNT >> 2] = cleared;
    words[layout.SCAN_PATHS_MAY_CLASH >> 2] = this.#pathsMayClash ? 1 : 0;
    return (record - layout.RECORDS) / layout.RECORD_SIZE;
  }

  #giveUp(): number {
    this.#pathsMayClash = true;
    return layout.MAY_FAIL;
  }

  #readLine(start: number): number {
    const heap = this.#heap;
    const { bytes, view } = heap;
    const source = skipBlanks(bytes, start);
    this.#at = source;
    if (bytes[source] === ascii.HASH || endsLine(bytes, source)) return NO_ENTRY;

    // Nothing steps over an odd byte or the line's end, so meeting one leaves every later field empty.
    const target = skipBlanks(bytes, wordEnd(view, source));
    const targetEnd = wordEnd(view, target);
    const type = skipBlanks(bytes, targetEnd);
    const typeEnd = wordEnd(view, type);
    const options = skipBlanks(bytes, typeEnd);
    const optionsEnd = wordEnd(view, options);
    const length = optionsEnd - options;
    if (length === 0 || length > layout.MAX_OPTIONS_LENGTH || !this.#readPlainTail(optionsEnd)) return this.#giveUp();

    const typeSlot = findSlot(heap, layout.TYPE_TABLE, type, typeEnd - type);
    if (typeSlot === 0) return this.#giveUp();
    const table = heap.word(typeSlot + layout.SLOT_TABLE);
    if (bytes[target] === ascii.SLASH) {
      if (this.#paths.note(bytes, target, targetEnd)) this.#pathsMayClash = true;
    } else if (!(heap.word(table + layout.TABLE_FLAGS) & layout.TABLE_ANY_TARGET)) {
      return this.#giveUp();
    }
    return this.#readOptions(table, options, optionsEnd);
  }

  /** At most two single digits among blanks: the dump and pass fields in their usual form. */
  #readPlainTail(start: number): boolean {
    const { bytes } = this.#heap;
    let at = start;
    for (let field = 0; field < 2 && isBlank(bytes[at]); field++) {
      at = skipBlanks(bytes, at);
      if ((byteAt(bytes, at) - ascii.ZERO) >>> 0 < 10) at++;
    }
    at = skipBlanks(bytes, at);
    this.#at = at;
    return endsLine(bytes, at) && at - start <= MAX_TAIL_LENGTH;
  }

  #readOptions(table: number, start: number, end: number): number {
    const heap = this.#heap;
    const { bytes } = heap;
    let urgent = layout.ALWAYS;
    let first = layout.ALWAYS;
    let second = layout.ALWAYS;
    let third = layout.ALWAYS;
    let shared = 0;
    for (let option = start; option <= end; ) {
      let cut = option;
      let value = 0;
      for (; cut < end && bytes[cut] !== ascii.COMMA; cut++) {
        if (bytes[cut] === ascii.EQUALS && value === 0) value = cut + 1;
      }
      let slot = findSlot(heap, table, option, cut - option);
      let passed = 0;
      if (slot === 0) {
        if (value !== 0) slot = findSlot(heap, table, option, value - option);
        if (slot === 0 || !valuePasses(heap, slot, value, cut)) return layout.MAY_FAIL;
        passed = layout.ALWAYS;
      }
      const groups = slot + layout.SLOT_GROUPS;
      const urgentGroups = heap.word(groups) & ~passed;
      if (urgent & urgentGroups) return layout.MAY_FAIL;
      urgent |= urgentGroups;
      shared |= (first & heap.word(groups + 4)) | (second & heap.word(groups + 8)) | (third & heap.word(groups + 12));
      first |= heap.word(groups + 4);
      second |= heap.word(groups + 8);
      third |= heap.word(groups + 12);
      option = cut + 1;
    }
    return shared === 0 ? CLEAN : layout.MAY_WARN;
  }
}

export function createFstabScanner(heap: Heap): (end: number) => number {
  const scanner = new Scanner(heap);
  return (end) => scanner.scan(end);
}
