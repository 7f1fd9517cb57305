// Searches that test four bytes at a time within an ordinary integer.
import * as ascii from "../ascii.js";

// V8 folds a module's own constants into the code, but loads imported ones each time.
const { BACKSLASH, QUOTE, SPACE, TAB } = ascii;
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
