import type { Heap } from "./heap.js";
import * as layout from "./layout.js";
import { hashKey } from "./ts/lookup.js";

export interface Slot {
  /** ASCII. */
  readonly key: string;
  /** GROUP_WORDS words. */
  readonly groups?: readonly number[];
  readonly accepts?: number;
  readonly min?: number;
  readonly max?: number;
  readonly table?: number;
}

/** Slot offsets have 16 bits, and the first slot is the empty one. */
export const MAX_SLOTS = 65_536 / layout.SLOT_SIZE - 1;
const MAX_ATTEMPTS = 200;

export const tableSize = (slotCount: number): number => layout.TABLE_SLOTS + (slotCount + 1) * layout.SLOT_SIZE;

export const fitsSlot = (key: string): boolean => key.length < layout.KEY_SIZE && /^[!-~]*$/.test(key);

function writeSlot({ bytes, words }: Heap, at: number, slot: Slot): void {
  for (let index = 0; index < slot.key.length; index++) bytes[at + index] = slot.key.charCodeAt(index);
  words.set(slot.groups ?? [], (at + layout.SLOT_GROUPS) >> 2);
  words[(at + layout.SLOT_ACCEPTS) >> 2] = slot.accepts ?? 0;
  words[(at + layout.SLOT_MIN) >> 2] = slot.min ?? 0;
  words[(at + layout.SLOT_MAX) >> 2] = slot.max ?? 0;
  words[(at + layout.SLOT_TABLE) >> 2] = slot.table ?? 0;
}

/** Indexes the slots under the table's present seeds. False when two keys collide. */
function index(heap: Heap, table: number, slots: readonly Slot[], stopEarly: boolean): boolean {
  heap.bytes.fill(0, table + layout.TABLE_INDEX, table + layout.TABLE_SLOTS);
  let offset = 0;
  for (const { key } of slots) {
    offset += layout.SLOT_SIZE;
    const cell = table + layout.TABLE_INDEX + 2 * hashKey(heap, table, table + layout.TABLE_SLOTS + offset, key.length);
    if (heap.view.getUint16(cell, true) === 0) heap.view.setUint16(cell, offset, true);
    else if (stopEarly) return false;
  }
  return true;
}

/**
 * Compiles slots into a perfect-hash table at an address. Should no seeds separate all keys, the later of two that
 * collide is left out of the index, and the engine hands entries that use it to the host.
 */
export function writeTable(heap: Heap, table: number, slots: readonly Slot[], flags = 0): void {
  const end = table + tableSize(slots.length);
  heap.reserve(end);
  heap.bytes.fill(0, table, end);
  heap.words[(table + layout.TABLE_FLAGS) >> 2] = flags;
  slots.forEach((slot, position) => {
    writeSlot(heap, table + layout.TABLE_SLOTS + (position + 1) * layout.SLOT_SIZE, slot);
  });
  let random = 0x2545f491;
  for (let attempt = 1; ; attempt++) {
    for (let lane = 0; lane < 4; lane++) {
      random = Math.imul(random ^ (random >>> 15), 0x2c1b3c6d) + 0x297a2d39;
      heap.words[((table + layout.TABLE_SEEDS) >> 2) + lane] = random | 1;
    }
    if (index(heap, table, slots, attempt < MAX_ATTEMPTS)) return;
  }
}
