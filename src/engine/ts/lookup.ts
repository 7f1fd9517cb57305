import * as layout from "../scan-layout.js";

const KEY_SIZE = layout.KEY_SIZE;
const SLOT_HASH_BITS = layout.SLOT_HASH_BITS;
const SLOT_INDEX = layout.SLOT_INDEX;
const SLOT_NEXT = layout.SLOT_NEXT;
const SLOT_OWNER = layout.SLOT_OWNER;
const SLOT_SIZE = layout.SLOT_SIZE;
const SLOTS = layout.SLOTS;
const MIXER = 0x61c88647;

/** The last word of some bytes, which may be empty, with those past their end cleared. */
const lastWord = (view: DataView, start: number, length: number): number =>
  view.getInt32(start + (length & ~3), true) & ~(-1 << (8 * (length & 3)));

export function isSame(view: DataView, a: number, b: number, length: number): boolean {
  let differs = lastWord(view, a, length) ^ lastWord(view, b, length);
  for (let offset = (length & ~3) - 4; offset >= 0; offset -= 4) {
    differs |= view.getInt32(a + offset, true) ^ view.getInt32(b + offset, true);
  }
  return differs === 0;
}

/** Its high bits are the best. */
export function hashOf(view: DataView, start: number, length: number): number {
  let hash = lastWord(view, start, length);
  for (let offset = (length & ~3) - 4; offset >= 0; offset -= 4) {
    hash = Math.imul((hash >>> 15) ^ hash, MIXER) ^ view.getInt32(start + offset, true);
  }
  return Math.imul(hash, MIXER);
}

export function cellOf(view: DataView, owner: number, key: number, length: number): number {
  let hash = Math.imul(owner + lastWord(view, key, length), MIXER);
  for (let offset = (length & ~3) - 4; offset >= 0; offset -= 4)
    hash = Math.imul(hash + view.getInt32(key + offset, true), MIXER);
  return SLOT_INDEX + 2 * (hash >>> (32 - SLOT_HASH_BITS));
}

/** The owner's slot whose key is the given bytes, or SLOTS. */
export function findSlot(view: DataView, owner: number, key: number, length: number): number {
  if (length >= KEY_SIZE) return SLOTS;
  const whole = length & ~3;
  const last = lastWord(view, key, length);
  let slot = SLOTS + SLOT_SIZE * view.getUint16(cellOf(view, owner, key, length), true);
  do {
    let differs = (view.getInt32(slot + SLOT_OWNER, true) ^ owner) | (last ^ view.getInt32(slot + whole, true));
    for (let offset = 0; offset < whole; offset += 4)
      differs |= view.getInt32(key + offset, true) ^ view.getInt32(slot + offset, true);
    if (differs === 0) return slot;
    slot = view.getInt32(slot + SLOT_NEXT, true);
  } while (slot !== 0);
  return SLOTS;
}
