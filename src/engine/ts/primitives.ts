// What the passes in ../passes/ are built on. Searches test four bytes at a time within an ordinary integer.
import * as ascii from "../ascii.js";
import type { Heap } from "../heap.js";
import * as layout from "../scan-layout.js";

// V8 folds a module's own constants into the code, but loads imported ones each time.
const { AT, BACKSLASH, QUOTE, SMALL_A, SPACE, TAB, ZERO } = ascii;
const CLASS_HIGHEST = layout.CLASS_HIGHEST;
const CLASS_IS_WORD = layout.CLASS_IS_WORD;
const CLASS_LOWEST = layout.CLASS_LOWEST;
const CLASS_LOWEST_FIRST = layout.CLASS_LOWEST_FIRST;
const CLASS_MAX = layout.CLASS_MAX;
const CLASS_MIN = layout.CLASS_MIN;
const CLASS_SIZE = layout.CLASS_SIZE;
const CLASS_SUFFIXES = layout.CLASS_SUFFIXES;
const KEY_SIZE = layout.KEY_SIZE;
const MAX_DIGITS = layout.MAX_DIGITS;
const SLOT_CLASSES = layout.SLOT_CLASSES;
const SLOT_HASH_BITS = layout.SLOT_HASH_BITS;
const SLOT_INDEX = layout.SLOT_INDEX;
const SLOT_NEXT = layout.SLOT_NEXT;
const HEX_CAPITAL = layout.HEX_CAPITAL;
const HEX_DIGITS = layout.HEX_DIGITS;
const HEX_SMALL = layout.HEX_SMALL;
const NOT_HEX = layout.NOT_HEX;
const SLOT_OWNER = layout.SLOT_OWNER;
const SLOT_SIZE = layout.SLOT_SIZE;
const SLOTS = layout.SLOTS;

/** A 32-bit integer. */
export type Int = number;

const EACH_BYTE = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;
const MIXER = 0x61c88647;

/** The memory of the engine that is running. */
const memory = { view: new DataView<ArrayBufferLike>(new ArrayBuffer(0)) };

export function useHeap({ view }: Heap): void {
  if (memory.view !== view) memory.view = view;
}

export const byteAt = (at: Int): Int => memory.view.getUint8(at);
export const wordAt = (at: Int): Int => memory.view.getInt32(at, true);
export const setByte = (at: Int, byte: Int): void => memory.view.setUint8(at, byte);
export const setWord = (at: Int, word: Int): void => memory.view.setInt32(at, word, true);
export const multiply = (a: Int, b: Int): Int => Math.imul(a, b);

/** The index of the byte that holds a word's lowest set bit. */
const firstMarked = (marks: Int): Int => (31 - Math.clz32(marks & -marks)) >> 3;

// Of the marks that these two give only the first is exact, since a borrow may carry on.
const marksBelow = (word: Int, limit: Int): Int => ((word - limit * EACH_BYTE) | word) & HIGH_BITS;

function marksOf(word: Int, byte: Int): Int {
  const difference = word ^ Math.imul(byte, EACH_BYTE);
  return (difference - EACH_BYTE) & ~difference & HIGH_BITS;
}

export function findByte(from: Int, byte: Int): Int {
  const { view } = memory;
  for (let at = from; ; at += 4) {
    const marks = marksOf(view.getInt32(at, true), byte);
    if (marks !== 0) return at + firstMarked(marks);
  }
}

/** The first blank, control or byte beyond ASCII. */
export function findGap(from: Int): Int {
  const { view } = memory;
  for (let at = from; ; at += 4) {
    const marks = marksBelow(view.getInt32(at, true), SPACE + 1);
    if (marks !== 0) return at + firstMarked(marks);
  }
}

export function findByteOrGap(from: Int, byte: Int): Int {
  const { view } = memory;
  for (let at = from; ; at += 4) {
    const word = view.getInt32(at, true);
    const marks = marksOf(word, byte) | marksBelow(word, SPACE + 1);
    if (marks !== 0) return at + firstMarked(marks);
  }
}

export function skipBlanks(from: Int): Int {
  const { view } = memory;
  let at = from;
  while (view.getUint8(at) === SPACE || view.getUint8(at) === TAB) at++;
  return at;
}

/** The first double quote, backslash, control or byte beyond ASCII. */
export function findStringEnd(from: Int): Int {
  const { view } = memory;
  for (let at = from; ; at += 4) {
    const word = view.getInt32(at, true);
    const marks = marksOf(word, QUOTE) | marksOf(word, BACKSLASH) | marksBelow(word, SPACE);
    if (marks !== 0) return at + firstMarked(marks);
  }
}

/** The first byte beyond ASCII, or control other than a tab. */
export function findOddByte(from: Int): Int {
  let at = findGap(from);
  while (byteAt(at) === SPACE || byteAt(at) === TAB) at = findGap(at + 1);
  return at;
}

/** The first such byte within from..end, or `end`. */
export function findBefore(from: Int, end: Int, byte: Int): Int {
  let at = from;
  while (at < end && byteAt(at) !== byte) at++;
  return Math.min(at, end);
}

/** The last word of some bytes, which may be empty, with those past their end cleared. */
const lastWord = (view: DataView, start: Int, length: Int): Int =>
  view.getInt32(start + (length & ~3), true) & ~(-1 << (8 * (length & 3)));

export function isSame(a: Int, b: Int, length: Int): boolean {
  const { view } = memory;
  let differs = lastWord(view, a, length) ^ lastWord(view, b, length);
  for (let offset = (length & ~3) - 4; offset >= 0; offset -= 4) {
    differs |= view.getInt32(a + offset, true) ^ view.getInt32(b + offset, true);
  }
  return differs === 0;
}

/** It may write up to 15 bytes more. */
export function copy(to: Int, from: Int, length: Int): void {
  for (let offset = 0; offset < length; offset += 4) setWord(to + offset, wordAt(from + offset));
}

function mix(view: DataView, seed: Int, start: Int, length: Int): Int {
  let hash = Math.imul(seed + lastWord(view, start, length), MIXER);
  for (let offset = (length & ~3) - 4; offset >= 0; offset -= 4) {
    hash = Math.imul((hash >>> 15) ^ hash ^ view.getInt32(start + offset, true), MIXER);
  }
  return hash;
}

/** Its high bits are the best. At least 16 zeros must follow the bytes. */
export const hashOf = (start: Int, length: Int): Int => mix(memory.view, length, start, length);

const cellOf = (view: DataView, owner: Int, key: Int, length: Int): Int =>
  SLOT_INDEX + 2 * (mix(view, owner, key, length) >>> (32 - SLOT_HASH_BITS));

export const slotCell = (owner: Int, slot: Int): Int => cellOf(memory.view, owner, slot, findByte(slot, 0) - slot);

/** The owner's slot whose key is the given bytes, or SLOTS. */
export function findSlot(owner: Int, key: Int, length: Int): Int {
  if (length >= KEY_SIZE) return SLOTS;
  const { view } = memory;
  const whole = length & ~3;
  let slot = SLOTS + SLOT_SIZE * view.getUint16(cellOf(view, owner, key, length), true);
  do {
    let differs = view.getInt32(slot + SLOT_OWNER, true) ^ owner;
    differs |= lastWord(view, key, length) ^ view.getInt32(slot + whole, true);
    for (let offset = 0; offset < whole; offset += 4) {
      differs |= view.getInt32(key + offset, true) ^ view.getInt32(slot + offset, true);
    }
    if (differs === 0) return slot;
    slot = view.getInt32(slot + SLOT_NEXT, true);
  } while (slot !== 0);
  return SLOTS;
}

function isSuffix(view: DataView, valueClass: Int, byte: Int): boolean {
  for (let index = 0; index < 8; index++) if (view.getUint8(valueClass + CLASS_SUFFIXES + index) === byte) return true;
  return false;
}

/** Whether a value is in one of a slot's classes. */
export function isInClass(slot: Int, value: Int, end: Int): boolean {
  const { view } = memory;
  const first = view.getUint8(value);
  const valueClass = slot + SLOT_CLASSES + (first >= SMALL_A ? CLASS_SIZE : 0);
  const lowest = view.getUint8(valueClass + CLASS_LOWEST);
  const highest = view.getUint8(valueClass + CLASS_HIGHEST);
  let number = 0;
  let signs = 0;
  let at = value;
  for (; at < end; at++) {
    const byte = view.getUint8(at);
    if (byte < lowest || byte > highest || byte === BACKSLASH || (byte === AT && ++signs > 1)) break;
    number = (Math.imul(number, 10) + byte - ZERO) | 0;
  }
  const count = at - value;
  if (count === 0 || (at !== end && !(at + 1 === end && isSuffix(view, valueClass, view.getUint8(at))))) return false;
  const max = view.getInt32(valueClass + CLASS_MAX, true);
  if (view.getUint8(valueClass + CLASS_IS_WORD) !== 0) return count <= max;
  if (count > MAX_DIGITS || (count > 1 && first < view.getUint8(valueClass + CLASS_LOWEST_FIRST))) return false;
  return number >= view.getInt32(valueClass + CLASS_MIN, true) && number <= max;
}

/** Marks exactly the bytes from `lowest` to `highest` in a word of ASCII. */
const marksWithin = (word: Int, lowest: Int, highest: Int): Int =>
  (word + (0x80 - lowest) * EACH_BYTE) & ~(word + (0x7f - highest) * EACH_BYTE) & HIGH_BITS;

/** A HEX_ constant for bytes that have dashes just where `dashes` has bits, all below 32. */
export function hexCaseOf(start: Int, length: Int, dashes: Int): Int {
  const { view } = memory;
  let small = 0;
  let capital = 0;
  let other = 0;
  for (let offset = 0, rest = dashes; offset < length; offset += 4, rest >>>= 4) {
    const word = view.getInt32(start + offset, true);
    const places = length - offset < 4 ? HIGH_BITS >>> (32 - 8 * (length - offset)) : HIGH_BITS;
    // Spreads four bits over the four bytes.
    const dashed = Math.imul(rest & 15, 0x204081) & EACH_BYTE;
    other |= ((word ^ (ascii.MINUS * EACH_BYTE)) & Math.imul(dashed, 0xff)) | (word & places);
    const letters = places & ~(dashed << 7) & ~marksWithin(word, ZERO, ZERO + 9);
    other |= letters & ~marksWithin(word | 0x20202020, SMALL_A, SMALL_A + 5);
    small |= letters & (word << 2);
    capital |= letters & ~(word << 2);
  }
  if (other !== 0 || (small !== 0 && capital !== 0)) return NOT_HEX;
  return small !== 0 ? HEX_SMALL : capital !== 0 ? HEX_CAPITAL : HEX_DIGITS;
}

/** The HAS_ bits of some bytes. */
export function kindsIn(start: Int, end: Int): Int {
  let kinds = 0;
  for (let at = start; at < end; at++) {
    const byte = byteAt(at);
    if ((byte - SMALL_A) >>> 0 < 26 || byte === ascii.UNDERSCORE) continue;
    if (byte === ascii.SLASH) kinds |= layout.HAS_SLASH;
    else if ((byte - ascii.CAPITAL_A) >>> 0 < 26) kinds |= layout.HAS_CAPITAL;
    else if (byte < ascii.MINUS || byte > ZERO + 9) kinds |= layout.HAS_OTHER;
  }
  return kinds;
}
