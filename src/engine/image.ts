import type { Heap } from "./heap.js";
import * as layout from "./layout.js";
import { hashKey } from "./ts/lookup.js";

/** Values that the engine clears by their looks. */
export interface ValueClass {
  /** The first and the last character of its alphabet. */
  readonly alphabet: readonly [lowest: string, highest: string];
  /** Without this it is a word. */
  readonly number?: {
    readonly min: number;
    readonly max: number;
    readonly suffixes: string;
    readonly leadingZero: boolean;
  };
}

export interface Slot {
  /** ASCII. */
  readonly key: string;
  /** GROUP_WORDS words. */
  readonly groups?: readonly number[];
  /** For a key that ends in "=": the class of values that start below "a", and that of the rest. */
  readonly classes?: readonly [ValueClass, ValueClass];
  readonly table?: number;
}

/** Beyond this a perfect hash is unlikely. */
export const MAX_SLOTS = 600;
const MAX_ATTEMPTS = 500;

export const tableSize = (slotCount: number): number => layout.TABLE_SLOTS + slotCount * layout.SLOT_SIZE;

export const fitsSlot = (key: string): boolean => key.length < layout.KEY_SIZE && /^[!-~]*$/.test(key);

function writeAscii(bytes: Uint8Array, at: number, text: string): void {
  for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
}

function writeClass({ bytes, words }: Heap, at: number, { alphabet, number }: ValueClass): void {
  writeAscii(bytes, at + layout.CLASS_LOWEST, alphabet[0]);
  writeAscii(bytes, at + layout.CLASS_HIGHEST, alphabet[1]);
  bytes[at + layout.CLASS_IS_WORD] = number ? 0 : 1;
  if (!number) return;
  writeAscii(bytes, at + layout.CLASS_SUFFIXES, number.suffixes);
  writeAscii(bytes, at + layout.CLASS_LOWEST_FIRST, number.leadingZero ? "0" : "1");
  words[(at + layout.CLASS_MIN) >> 2] = number.min;
  words[(at + layout.CLASS_MAX) >> 2] = number.max;
}

function writeSlot(heap: Heap, at: number, { key, groups = [], classes, table = 0 }: Slot): void {
  writeAscii(heap.bytes, at, key);
  heap.words.set(groups, (at + layout.SLOT_GROUPS) >> 2);
  heap.words[(at + layout.SLOT_TABLE) >> 2] = table;
  if (!classes) return;
  heap.bytes[at + layout.SLOT_IS_PARTIAL] = 1;
  writeClass(heap, at + layout.SLOT_CLASSES, classes[0]);
  writeClass(heap, at + layout.SLOT_CLASSES + layout.CLASS_SIZE, classes[1]);
}

/** Indexes the slots under the table's present seeds. False when two keys collide. */
function index(heap: Heap, table: number, slots: readonly Slot[], stopEarly: boolean): boolean {
  heap.bytes.fill(0, table + layout.TABLE_INDEX, table + layout.TABLE_SLOTS);
  let offset = layout.TABLE_SLOTS;
  for (const { key } of slots) {
    const cell = table + layout.TABLE_INDEX + 2 * hashKey(heap.view, table, table + offset, key.length);
    if (heap.view.getUint16(cell, true) === 0) heap.view.setUint16(cell, offset / layout.SLOT_SIZE, true);
    else if (stopEarly) return false;
    offset += layout.SLOT_SIZE;
  }
  return true;
}

/**
 * Compiles slots into a perfect-hash table at an address. Should no seeds separate all keys, the later of two that
 * collide is left out of the index, and the engine hands entries that use it to the host.
 */
export function writeTable(heap: Heap, table: number, slots: readonly Slot[], flags = 0): void {
  const end = table + tableSize(slots.length);
  heap.bytes.fill(0, table, end);
  heap.words[(table + layout.TABLE_FLAGS) >> 2] = flags;
  heap.bytes[table + layout.SLOT_IS_PARTIAL] = 1;
  slots.forEach((slot, position) => {
    writeSlot(heap, table + layout.TABLE_SLOTS + position * layout.SLOT_SIZE, slot);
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
