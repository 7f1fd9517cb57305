import type { Heap } from "../heap.js";
import { HASH_BITS, KEY_SIZE, TABLE_INDEX, TABLE_SEEDS, TABLE_SLOTS } from "../layout.js";

/** The word at `offset` of a key, with the bytes past its length cleared. */
function keyWord(view: DataView, key: number, offset: number, length: number): number {
  const word = view.getInt32(key + offset, true);
  return length - offset >= 4 ? word : word & ((1 << (8 * (length - offset))) - 1);
}

/** The hash of assembly/lookup.ts, a word at a time: each word times the seed of its lane, summed. */
export function hashKey({ view, words }: Heap, table: number, key: number, length: number): number {
  let sum = 0;
  for (let offset = 0; offset < length; offset += 4) {
    const seed = words[(table + TABLE_SEEDS + (offset & 12)) >> 2] as number;
    sum = (sum + Math.imul(keyWord(view, key, offset, length), seed)) | 0;
  }
  return sum >>> (32 - HASH_BITS);
}

/** The address of the slot whose key is the given bytes, or 0. */
export function findSlot(heap: Heap, table: number, key: number, length: number): number {
  if (length >= KEY_SIZE) return 0;
  const { view, words, bytes } = heap;
  const offset = view.getUint16(table + TABLE_INDEX + 2 * hashKey(heap, table, key, length), true);
  const slot = table + TABLE_SLOTS + offset;
  if (offset === 0 || bytes[slot + length] !== 0) return 0;
  for (let at = 0; at < length; at += 4) {
    if (keyWord(view, key, at, length) !== words[(slot + at) >> 2]) return 0;
  }
  return slot;
}
