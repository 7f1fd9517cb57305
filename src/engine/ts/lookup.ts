import * as layout from "../layout.js";

// V8 folds a module's own constants into the code, but loads imported ones each time.
const { HASH_BITS, KEY_SIZE, SLOT_SIZE, TABLE_INDEX, TABLE_SEEDS } = layout;

/** The last word of a key, which may be empty, with the bytes past its end cleared. */
const lastWord = (view: DataView, key: number, length: number): number =>
  view.getInt32(key + (length & ~3), true) & ~(-1 << (8 * (length & 3)));

/** The hash of assembly/lookup.ts, a word at a time: each word times the seed of its lane, summed. */
export function hashKey(view: DataView, table: number, key: number, length: number): number {
  const whole = length & ~3;
  let sum = Math.imul(lastWord(view, key, length), view.getInt32(table + TABLE_SEEDS + (whole & 12), true));
  for (let offset = 0; offset < whole; offset += 4) {
    const seed = view.getInt32(table + TABLE_SEEDS + (offset & 12), true);
    sum = (sum + Math.imul(view.getInt32(key + offset, true), seed)) | 0;
  }
  return sum >>> (32 - HASH_BITS);
}

/** The slot whose key is the given bytes, or on a miss the table itself. */
export function findSlot(view: DataView, table: number, key: number, length: number): number {
  if (length >= KEY_SIZE) return table;
  const slot = table + SLOT_SIZE * view.getUint16(table + TABLE_INDEX + 2 * hashKey(view, table, key, length), true);
  const whole = length & ~3;
  let differs = lastWord(view, key, length) ^ view.getInt32(slot + whole, true);
  for (let offset = 0; offset < whole; offset += 4) {
    differs |= view.getInt32(key + offset, true) ^ view.getInt32(slot + offset, true);
  }
  return differs === 0 ? slot : table;
}
