// Searches that test four bytes at a time within an ordinary integer.
import * as ascii from "../ascii.js";

const { SPACE, TAB } = ascii;
const EACH_BYTE = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;

/** The index of the byte that holds a word's lowest set bit. */
const firstMarked = (marks: number): number => (31 - Math.clz32(marks & -marks)) >> 3;

// Of the marks that these two give only the first is exact, since a borrow may carry on.
const marksOfGaps = (word: number): number => ((word - (SPACE + 1) * EACH_BYTE) | word) & HIGH_BITS;

function marksOf(word: number, byte: number): number {
  const difference = word ^ Math.imul(byte, EACH_BYTE);
  return (difference - EACH_BYTE) & ~difference & HIGH_BITS;
}

/** The first blank, control or byte beyond ASCII. */
export function findGap(view: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    const marks = marksOfGaps(view.getInt32(at, true));
    if (marks !== 0) return at + firstMarked(marks);
  }
}

export function findByte(view: DataView, from: number, byte: number): number {
  for (let at = from; ; at += 4) {
    const marks = marksOf(view.getInt32(at, true), byte);
    if (marks !== 0) return at + firstMarked(marks);
  }
}

export function findByteOrGap(view: DataView, from: number, byte: number): number {
  for (let at = from; ; at += 4) {
    const word = view.getInt32(at, true);
    const marks = marksOf(word, byte) | marksOfGaps(word);
    if (marks !== 0) return at + firstMarked(marks);
  }
}

export const isBlank = (byte: number): boolean => byte === SPACE || byte === TAB;

export function skipBlanks(view: DataView, from: number): number {
  let at = from;
  while (isBlank(view.getUint8(at))) at++;
  return at;
}
