// Searches that test four bytes at a time within an ordinary integer.
import * as ascii from "../ascii.js";
import { HEX_CAPITAL, HEX_DIGITS, HEX_SMALL, NOT_HEX } from "../scan-layout.js";

// V8 folds a module's own constants into the code, but loads imported ones each time.
const { BACKSLASH, QUOTE, SMALL_A, SPACE, TAB, ZERO } = ascii;
const EACH_BYTE = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;

/** The index of the byte that holds a word's lowest set bit. */
const firstMarked = (marks: number): number => (31 - Math.clz32(marks & -marks)) >> 3;

// Of the marks that these two give only the first is exact, since a borrow may carry on.
const marksBelow = (word: number, limit: number): number => ((word - limit * EACH_BYTE) | word) & HIGH_BITS;

function marksOf(word: number, byte: number): number {
  const difference = word ^ Math.imul(byte, EACH_BYTE);
  return (difference - EACH_BYTE) & ~difference & HIGH_BITS;
}

export function findByte(view: DataView, from: number, byte: number): number {
  for (let at = from; ; at += 4) {
    const marks = marksOf(view.getInt32(at, true), byte);
    if (marks !== 0) return at + firstMarked(marks);
  }
}

/** The first blank, control or byte beyond ASCII. */
export function findGap(view: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    const marks = marksBelow(view.getInt32(at, true), SPACE + 1);
    if (marks !== 0) return at + firstMarked(marks);
  }
}

export function findByteOrGap(view: DataView, from: number, byte: number): number {
  for (let at = from; ; at += 4) {
    const word = view.getInt32(at, true);
    const marks = marksOf(word, byte) | marksBelow(word, SPACE + 1);
    if (marks !== 0) return at + firstMarked(marks);
  }
}

export function skipBlanks(view: DataView, from: number): number {
  let at = from;
  while (view.getUint8(at) === SPACE || view.getUint8(at) === TAB) at++;
  return at;
}

/** The first double quote, backslash, control or byte beyond ASCII. */
export function findStringEnd(view: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    const word = view.getInt32(at, true);
    const marks = marksOf(word, QUOTE) | marksOf(word, BACKSLASH) | marksBelow(word, SPACE);
    if (marks !== 0) return at + firstMarked(marks);
  }
}

/** Marks exactly the bytes from `lowest` to `highest` in a word of ASCII. */
const marksWithin = (word: number, lowest: number, highest: number): number =>
  (word + (0x80 - lowest) * EACH_BYTE) & ~(word + (0x7f - highest) * EACH_BYTE) & HIGH_BITS;

/** A HEX_ constant for bytes that have dashes just where `dashes` has bits, all below 32. */
export function hexCaseOf(view: DataView, start: number, length: number, dashes: number): number {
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
