import * as ascii from "../ascii.js";
import type { Heap } from "../heap.js";
import * as layout from "../layout.js";
import { byteAt, endOf } from "./bytes.js";

const { CASE_BIT, MINUS, NEWLINE, PLUS, SMALL_A, SMALL_X, ZERO } = ascii;
const { BASE_MASK, FITS_32, NUMBER_END, NUMBER_INVALID, NUMBER_OK, NUMBER_OUT_OF_RANGE, NUMBER_VALUE } = layout;
const { SCALED, SHORT, SHORT_LIMIT, SIGNED, STRICT, WRAPS } = layout;

const NOT_A_DIGIT = 99;
const UNITS = "kmgtpe";
const U64_MAX = 0xffff_ffff_ffff_ffffn;
const WORD = 2 ** 32;

function digitValue(byte: number): number {
  if ((byte - ZERO) >>> 0 < 10) return byte - ZERO;
  const letter = (byte | CASE_BIT) - SMALL_A;
  return letter >>> 0 < 6 ? letter + 10 : NOT_A_DIGIT;
}

const hasHexPrefix = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === ZERO && (byteAt(bytes, at + 1) | CASE_BIT) === SMALL_X;

/** The base that _parse_integer_fixup_radix infers. */
function inferBase(bytes: Uint8Array, at: number): number {
  if (bytes[at] !== ZERO) return 10;
  return hasHexPrefix(bytes, at) && digitValue(byteAt(bytes, at + 2)) < 16 ? 16 : 8;
}

/** The second half of memparse, on the value in the registers. */
function scale({ bytes, words, view }: Heap, end: number, hasDigits: boolean, wraps: boolean): void {
  const unit = UNITS.indexOf(String.fromCharCode(byteAt(bytes, end) | CASE_BIT));
  if (unit < 0 || !(hasDigits || wraps)) return;
  const scaled = view.getBigUint64(NUMBER_VALUE, true) << BigInt(10 * (unit + 1));
  view.setBigUint64(NUMBER_VALUE, scaled > U64_MAX && !wraps ? U64_MAX : scaled, true);
  words[NUMBER_END >> 2] = end + 1;
}

/** Converts the string at `start` as `mode` says; the value and the end of the number go to the registers. */
export function readNumber(heap: Heap, start: number, mode: number): number {
  const { bytes, words } = heap;
  if (mode & SHORT && endOf(bytes, start) - start >= SHORT_LIMIT) return NUMBER_OUT_OF_RANGE;
  const negative = (mode & SIGNED) !== 0 && bytes[start] === MINUS;
  let at = negative || (mode & STRICT && bytes[start] === PLUS) ? start + 1 : start;
  const base = mode & BASE_MASK || inferBase(bytes, at);
  if (base === 16 && hasHexPrefix(bytes, at)) at += 2;

  // Two 32-bit halves, because bigint arithmetic allocates.
  const firstDigit = at;
  let low = 0;
  let high = 0;
  let overflowed = false;
  for (let digit = digitValue(byteAt(bytes, at)); digit < base; digit = digitValue(byteAt(bytes, ++at))) {
    low = low * base + digit;
    if (low < WORD && high === 0) continue;
    high = high * base + Math.floor(low / WORD);
    overflowed ||= high >= WORD;
    low >>>= 0;
    high >>>= 0;
  }
  if (overflowed && !(mode & WRAPS)) low = high = WORD - 1;

  if (mode & STRICT) {
    if (overflowed) return NUMBER_OUT_OF_RANGE;
    if (at === firstDigit || bytes[bytes[at] === NEWLINE ? at + 1 : at] !== 0) return NUMBER_INVALID;
    if (mode & SIGNED && high >>> 31) return NUMBER_OUT_OF_RANGE;
  } else if (at === start && !(mode & SCALED)) {
    return NUMBER_INVALID;
  }
  const lowWord = negative ? -low | 0 : low | 0;
  const highWord = negative ? (~high + (low === 0 ? 1 : 0)) | 0 : high | 0;
  if (mode & FITS_32 && highWord !== (mode & SIGNED ? lowWord >> 31 : 0)) return NUMBER_OUT_OF_RANGE;
  words[NUMBER_VALUE >> 2] = lowWord;
  words[(NUMBER_VALUE >> 2) + 1] = highWord;
  words[NUMBER_END >> 2] = at;
  if (mode & SCALED) scale(heap, at, at !== start, (mode & WRAPS) !== 0);
  return NUMBER_OK;
}

export function readNumbers(heap: Heap, start: number, end: number, mode: number, out: number): number {
  let count = 0;
  for (let string = start; string < end; count++) {
    const failed = readNumber(heap, string, mode) !== NUMBER_OK;
    const word = heap.word(NUMBER_VALUE);
    const value = mode & SIGNED ? word : word >>> 0;
    heap.view.setFloat64(out + 8 * count, failed ? Number.NaN : value, true);
    string = endOf(heap.bytes, failed ? string : heap.word(NUMBER_END)) + 1;
  }
  return count;
}
