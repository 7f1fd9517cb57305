import * as ascii from "../ascii.js";
import * as layout from "../layout.js";
import { findSlot } from "./lookup.js";
import { findByteOrGap } from "./search.js";
import { isInClass } from "./values.js";

const { COMMA, EQUALS } = ascii;
const { ALWAYS, MAX_OPTION_LENGTH, MAY_FAIL, MAY_WARN, ONE_STRANGER, SLOT_GROUPS, SLOT_IS_PARTIAL } = layout;
const { RECORD_STRANGER, RECORD_STRANGER_END } = layout;

export const CLEAN = 0;

/** Judges the options of one entry after another, as assembly/options.ts does. */
export class OptionReader {
  /** Where the options that were last read end. */
  end = 0;

  /** Returns CLEAN or a record's need. A stranger's place goes into `record`. */
  read(view: DataView, table: number, start: number, record: number): number {
    let urgent = ALWAYS;
    let first = ALWAYS;
    let second = ALWAYS;
    let third = ALWAYS;
    let sharedUrgent = 0;
    let shared = 0;
    let strangers = 0;
    let cut = start - 1;
    do {
      const option = cut + 1;
      cut = findByteOrGap(view, option, COMMA);
      let slot = findSlot(view, table, option, cut - option);
      if (view.getUint8(slot + SLOT_IS_PARTIAL) !== 0) {
        const value = findByteOrGap(view, option, EQUALS) + 1;
        slot = value <= cut ? findSlot(view, table, option, value - option) : table;
        if (cut - option > MAX_OPTION_LENGTH) sharedUrgent = ALWAYS;
        if (!isInClass(view, slot, value, cut)) {
          if (view.getUint8(cut - 1) === EQUALS) sharedUrgent = ALWAYS;
          view.setInt32(record + RECORD_STRANGER, option, true);
          view.setInt32(record + RECORD_STRANGER_END, cut, true);
          strangers++;
        }
      }
      const ownUrgent = view.getInt32(slot + SLOT_GROUPS, true);
      const ownFirst = view.getInt32(slot + SLOT_GROUPS + 4, true);
      const ownSecond = view.getInt32(slot + SLOT_GROUPS + 8, true);
      const ownThird = view.getInt32(slot + SLOT_GROUPS + 12, true);
      sharedUrgent |= urgent & ownUrgent;
      shared |= (first & ownFirst) | (second & ownSecond) | (third & ownThird);
      urgent |= ownUrgent;
      first |= ownFirst;
      second |= ownSecond;
      third |= ownThird;
    } while (view.getUint8(cut) === COMMA);
    this.end = cut;
    if (sharedUrgent !== 0 || strangers > (shared === 0 ? 1 : 0)) return MAY_FAIL;
    return strangers === 1 ? ONE_STRANGER : shared === 0 ? CLEAN : MAY_WARN;
  }
}
