import * as ascii from "../src/engine/ascii";
import * as layout from "../src/engine/layout";
import { Bytes } from "./bytes";
import { Lookup } from "./lookup";
import { ENTRIES, Entry, LEFTOVERS, Leftover } from "./scratch";
import { isInClass, isLongWord } from "./values";

const WINDOW = layout.MAX_OPTION_LENGTH + 1;

export class Cuts {
  /** Where options end within the window at an address. */
  @inline static at(start: usize, end: usize): u64 {
    const last = (<u64>1) << (<u64>min<usize>(end - start, WINDOW));
    return ((Bytes.equal64(start, ascii.COMMA) & (last - 1)) | last) & (((<u64>1) << WINDOW) - 1);
  }
}

/** Looks up each option whole, and lists those that are not found as leftovers. Returns the end of that list. */
export function lookUpOptions(entriesEnd: usize): usize {
  let leftovers = LEFTOVERS;
  for (let at = ENTRIES; at < entriesEnd; at += offsetof<Entry>()) {
    const entry = changetype<Entry>(at);
    const table = entry.table;
    if (table === 0) continue;
    let seen = i32x4.splat(layout.ALWAYS);
    let shared = i32x4.splat(0);
    let option = entry.options;
    const end = entry.optionsEnd;
    let cuts = entry.cuts;
    while (true) {
      const window = option;
      if (cuts === 0) {
        // An option that outgrows the window is left to the host.
        shared = i32x4.splat(layout.ALWAYS);
        break;
      }
      do {
        const cut = window + <usize>ctz(cuts);
        const slot = Lookup.find(table, option, cut - option);
        const groups = v128.load(slot, layout.SLOT_GROUPS);
        shared = v128.or(shared, v128.and(seen, groups));
        seen = v128.or(seen, groups);

        const leftover = changetype<Leftover>(leftovers);
        leftover.entry = at;
        leftover.start = option;
        leftover.end = cut;
        leftovers += load<u8>(slot, layout.SLOT_IS_PARTIAL) * offsetof<Leftover>();
        option = cut + 1;
        cuts &= cuts - 1;
      } while (cuts !== 0);
      if (option > end) break;
      cuts = Cuts.at(option, end);
    }
    entry.seen = seen;
    entry.shared = shared;
  }
  return leftovers;
}

/** A gap within it means that the line's fields are not where they seemed; "name=" has been counted twice. */
function noteStranger(entry: Entry, start: usize, end: usize): void {
  if (entry.stranger !== 0 || load<u8>(end - 1) === ascii.EQUALS) entry.giveUp();
  for (let at = start; at < end; at++) if (<i32>load<u8>(at) <= ascii.SPACE) entry.giveUp();
  entry.stranger = start;
  entry.strangerEnd = end;
}

/** Looks each leftover up as "name=", and judges its value. */
export function checkLeftovers(leftoversEnd: usize): void {
  for (let at = LEFTOVERS; at < leftoversEnd; at += offsetof<Leftover>()) {
    const leftover = changetype<Leftover>(at);
    const entry = changetype<Entry>(leftover.entry);
    const start = leftover.start;
    const equals =
      Bytes.equal(v128.load(start), ascii.EQUALS) | (Bytes.equal(v128.load(start, 16), ascii.EQUALS) << 16);
    // An "=" beyond the option's end puts a comma or a gap into the key, which no slot has.
    const value = start + <usize>ctz(equals) + 1;
    const slot = Lookup.find(entry.table, start, value - start);
    const groups = v128.load(slot, layout.SLOT_GROUPS);
    const seen = entry.seen;
    entry.shared = v128.or(entry.shared, v128.and(seen, groups));
    entry.seen = v128.or(seen, groups);

    const valueClass =
      slot + layout.SLOT_CLASSES + select<i32>(layout.CLASS_SIZE, 0, <i32>load<u8>(value) >= ascii.SMALL_A);
    const length = <i32>(leftover.end - value);
    if (length <= 16 && inline.always(isInClass(valueClass, value, length))) continue;
    if (length <= 16 || !isLongWord(valueClass, value, leftover.end)) noteStranger(entry, start, leftover.end);
  }
}
