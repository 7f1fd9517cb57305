import * as ascii from "../src/engine/ascii";
import * as layout from "../src/engine/layout";
import { Bytes } from "./bytes";
import { CLASSIFY_END, Classes, COMMAS, classify, hasOddBytes, holdsOddByte, LINE_ENDS, WINDOW } from "./classify";
import { Lookup } from "./lookup";
import { Paths } from "./paths";
import { Values } from "./values";

// The scan runs in passes, each a loop with few branches: classify bytes, cut lines into fields, look up whole options,
// check the values of those that were not found whole, and write records.

/** A line that is neither blank nor a comment. */
@unmanaged
class Entry {
  /** The groups of its options so far, and those that came up twice. */
  seen!: v128;
  shared!: v128;
  table!: usize;
  /** Where its end stands in LINE_ENDS. */
  line!: usize;
  options!: usize;
  optionsEnd!: usize;

  @inline add(groups: v128): void {
    const seen = this.seen;
    this.shared = v128.or(this.shared, v128.and(seen, groups));
    this.seen = v128.or(seen, groups);
  }
}

/** An option that no slot spells out in full. */
@unmanaged
class Leftover {
  entry!: Entry;
  start!: usize;
  end!: usize;
}

const ENTRIES: usize = (CLASSIFY_END + 63) & ~63;
const LEFTOVERS: usize = ENTRIES + (layout.CHUNK_SIZE / 2 + 1) * offsetof<Entry>();

let pathsMayClash = 0;

function needsHost(): v128 {
  return i32x4(layout.ALWAYS, 0, 0, 0);
}

/** At most two single digits among blanks: the dump and pass fields in their usual form. */
function isPlainTail(start: usize, end: usize): bool {
  let digits: u64 = 0;
  if (end - start > 64) return false;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const within = (1 << min(<i32>(end - at), 16)) - 1;
    const found = i8x16.bitmask(i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(<i8>ascii.ZERO)), i8x16.splat(10)));
    if ((within & ~(found | i8x16.bitmask(Classes.gaps(bytes)))) !== 0) return false;
    digits |= (<u64>(found & within)) << (<u64>(at - start));
  }
  return (digits & (digits >> 1)) === 0 && popcnt(digits) <= 2;
}

/** Finds a plain entry's table and options. False when the line needs the host whatever its options are. */
function cutFields(entry: Entry, source: usize, end: usize): bool {
  if (hasOddBytes && holdsOddByte(source, end)) return false;
  const target = Classes.wordStart(Classes.wordEnd(source));
  const targetEnd = Classes.wordEnd(target);
  const type = Classes.wordStart(targetEnd);
  const typeEnd = Classes.wordEnd(type);
  const options = Classes.wordStart(typeEnd);
  if (options >= end) return false;
  const optionsEnd = Classes.wordEnd(options);
  if (optionsEnd - options > <usize>layout.MAX_OPTIONS_LENGTH || !inline.always(isPlainTail(optionsEnd, end)))
    return false;

  const table = load<usize>(Lookup.find(layout.TYPE_TABLE, type, <u32>(typeEnd - type)), layout.SLOT_TABLE);
  if (table === 0) return false;
  if (load<u8>(target) === ascii.SLASH) pathsMayClash |= Paths.note(target, targetEnd);
  else if ((load<i32>(table, layout.TABLE_FLAGS) & layout.TABLE_ANY_TARGET) === 0) return false;
  entry.table = table;
  entry.options = options;
  entry.optionsEnd = optionsEnd;
  return true;
}

/** Returns the end of the entries. */
function cutLines(linesEnd: usize): usize {
  let entries = ENTRIES;
  let next: usize = layout.CHUNK;
  for (let line = LINE_ENDS; line < linesEnd; line += 4) {
    let start = next;
    let end = load<usize>(line);
    next = end + 1;
    const fits = end - start <= <usize>layout.MAX_LINE_LENGTH;
    if (hasOddBytes && end > start && load<u8>(end - 1) === ascii.RETURN) end--;
    while (load<u8>(start) === ascii.SPACE || load<u8>(start) === ascii.TAB) start++;
    if (fits && (start === end || load<u8>(start) === ascii.HASH)) continue;

    const entry = changetype<Entry>(entries);
    entries += offsetof<Entry>();
    entry.line = line;
    if (fits && inline.always(cutFields(entry, start, end))) continue;
    entry.table = 0;
    entry.shared = inline.always(needsHost());
    pathsMayClash = 1;
  }
  return entries;
}

/** Looks up each option of an entry whole, and appends those not found to the leftovers. Returns their new end. */
function lookUpOptions(entry: Entry, leftovers: usize): usize {
  const table = entry.table;
  const end = entry.optionsEnd;
  let seen = i32x4.splat(layout.ALWAYS);
  let shared = i32x4.splat(0);
  let option = entry.options;
  for (let window = option; window <= end; window += WINDOW) {
    const last = (<u64>1) << (<u64>min<usize>(end - window, WINDOW));
    let cuts = ((Classes.window(COMMAS, window) & (last - 1)) | last) & (((<u64>1) << WINDOW) - 1);
    for (; cuts !== 0; cuts &= cuts - 1) {
      const cut = window + <usize>ctz(cuts);
      const slot = Lookup.find(table, option, <u32>(cut - option));
      const groups = v128.load(slot, layout.SLOT_GROUPS);
      shared = v128.or(shared, v128.and(seen, groups));
      seen = v128.or(seen, groups);

      const leftover = changetype<Leftover>(leftovers);
      leftover.entry = entry;
      leftover.start = option;
      leftover.end = cut;
      leftovers += offsetof<Leftover>() * <usize>Lookup.missed(table, slot);
      option = cut + 1;
    }
  }
  entry.seen = seen;
  entry.shared = shared;
  return leftovers;
}

function checkLeftover(leftover: Leftover): void {
  const start = leftover.start;
  const equals = Bytes.equal(v128.load(start), ascii.EQUALS) | (Bytes.equal(v128.load(start, 16), ascii.EQUALS) << 16);
  const keyLength = <u32>ctz(equals) + 1;
  // An "=" beyond the option's end puts a comma or a gap into the key, which no slot has.
  const slot = Lookup.find(leftover.entry.table, start, keyLength);
  const passes = Values.passes(slot, start + keyLength, leftover.end);
  const always = inline.always(needsHost());
  const groups = v128.or(v128.load(slot, layout.SLOT_GROUPS), always);
  leftover.entry.add(v128.xor(groups, v128.and(always, i32x4.splat(<i32>passes))));
}

function writeRecords(entriesEnd: usize): i32 {
  let record: usize = layout.RECORDS;
  let cleared = <i32>((entriesEnd - ENTRIES) / offsetof<Entry>());
  for (let at = ENTRIES; at < entriesEnd; at += offsetof<Entry>()) {
    const entry = changetype<Entry>(at);
    if (!v128.any_true(entry.shared)) continue;
    const mayFail = i32x4.extract_lane(entry.shared, 0) !== 0;
    store<usize>(
      record,
      entry.line === LINE_ENDS ? <usize>layout.CHUNK : load<usize>(entry.line - 4) + 1,
      layout.RECORD_START,
    );
    store<usize>(record, load<usize>(entry.line), layout.RECORD_END);
    store<usize>(record, (entry.line - LINE_ENDS) / 4, layout.RECORD_LINE);
    store<i32>(record, mayFail ? layout.MAY_FAIL : layout.MAY_WARN, layout.RECORD_NEED);
    record += layout.RECORD_SIZE;
    cleared -= <i32>mayFail;
  }
  store<i32>(layout.SCAN_ENTRY_COUNT, cleared);
  return <i32>(record - layout.RECORDS) / layout.RECORD_SIZE;
}

/** Scans CHUNK..end, which must end in a newline. Returns the number of records. */
export function scanFstab(end: usize): i32 {
  Paths.forget();
  pathsMayClash = 0;
  const linesEnd = classify(end);
  const entriesEnd = cutLines(linesEnd);
  let leftoversEnd = LEFTOVERS;
  for (let at = ENTRIES; at < entriesEnd; at += offsetof<Entry>()) {
    const entry = changetype<Entry>(at);
    if (entry.table !== 0) leftoversEnd = inline.always(lookUpOptions(entry, leftoversEnd));
  }
  for (let at = LEFTOVERS; at < leftoversEnd; at += offsetof<Leftover>()) {
    inline.always(checkLeftover(changetype<Leftover>(at)));
  }
  store<usize>(layout.SCAN_LINE_COUNT, (linesEnd - LINE_ENDS) / 4);
  store<i32>(layout.SCAN_PATHS_MAY_CLASH, pathsMayClash);
  return writeRecords(entriesEnd);
}
