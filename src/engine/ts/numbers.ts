import * as ascii from "../ascii.js";
import type { Heap } from "../heap.js";
import * as layout from "../layout.js";
import { byteAt, endOf } from "./bytes.js";

const NOT_A_DIGIT = 99;
const UNITS = "kmgtpe";
const U64_MAX = 0xffff_ffff_ffff_ffffn;
const WORD = 2 ** 32;

function digitValue(byte: number): number {
  if ((byte - ascii.ZERO) >>> 0 < 10) return byte - ascii.ZERO;
  const letter = (byte | ascii.CASE_BIT) - ascii.SMALL_A;
  return letter >>> 0 < 6 ? letter + 10 : NOT_A_DIGIT;
}

const hasHexPrefix = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === ascii.ZERO && (byteAt(bytes, at + 1) | ascii.CASE_BIT) === ascii.SMALL_X;

/** The base that _parse_integer_fixup_radix infers. */
function inferBase(bytes: Uint8Array, at: number): number {
  if (bytes[at] !== ascii.ZERO) return 10;
  return hasHexPrefix(bytes, at) && digitValue(byteAt(bytes, at + 2)) < 16 ? 16 : 8;
}

/** The second half of memparse, on the value in the registers. */
function scale({ bytes, words, view }: Heap, end: number, hasDigits: boolean, wraps: boolean): void {
  const unit = UNITS.indexOf(String.fromCharCode(byteAt(bytes, end) | ascii.CASE_BIT));
  if (unit < 0 || !(hasDigits || wraps)) return;
  const scaled = view.getBigUint64(layout.NUMBER_VALUE, true) << BigInt(10 * (unit + 1));
  view.setBigUint64(layout.NUMBER_VALUE, scaled > U64_MAX && !wraps ? U64_MAX : scaled, true);
  words[layout.NUMBER_END >> 2] = end + 1;
}

/** Converts the string at `start` as `mode` says; the value and the end of the number go to the registers. */
export function readNumber(heap: Heap, start: number, mode: number): number {
  const { bytes, words } = heap;
  if (mode & layout.SHORT && endOf(bytes, start) - start >= layout.SHORT_LIMIT) return layout.NUMBER_OUT_OF_RANGE;
  const negative = (mode & layout.SIGNED) !== 0 && bytes[start] === ascii.MINUS;
  let at = negative || (mode & layout.STRICT && bytes[start] === ascii.PLUS) ? start + 1 : start;
  const base = mode & layout.BASE_MASK || inferBase(bytes, at);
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
  if (overflowed && !(mode & layout.WRAPS)) low = high = WORD - 1;

  if (mode & layout.STRICT) {
    if (overflowed) return layout.NUMBER_OUT_OF_RANGE;
    if (at === firstDigit || bytes[bytes[at] === ascii.NEWLINE ? at + 1 : at] !== 0) return layout.NUMBER_INVALID;
    if (mode & layout.SIGNED && high >>> 31) return layout.NUMBER_OUT_OF_RANGE;
  } else if (at === start && !(mode & layout.SCALED)) {
    return layout.NUMBER_INVALID;
  }
  const lowWord = negative ? -low | 0 : low | 0;
  const highWord = negative ? (~high + (low === 0 ? 1 : 0)) | 0 : high | 0;
  if (mode & layout.FITS_32 && highWord !== (mode & layout.SIGNED ? lowWord >> 31 : 0))
    return layout.NUMBER_OUT_OF_RANGE;
  words[layout.NUMBER_VALUE >> 2] = lowWord;
  words[(layout.NUMBER_VALUE >> 2) + 1] = highWord;
  words[layout.NUMBER_END >> 2] = at;
  if (mode & layout.SCALED) scale(heap, at, at !== start, (mode & layout.WRAPS) !== 0);
  return layout.NUMBER_OK;
}

export function readNumbers(heap: Heap, start: number, end: number, mode: number, out: number): number {
  let count = 0;
  for (let string = start; string < end; count++) {
    const failed = readNumber(heap, string, mode) !== layout.NUMBER_OK;
    const word = heap.word(layout.NUMBER_VALUE);
    const value = mode & layout.SIGNED ? word : word >>> 0;
    heap.view.setFloat64(out + 8 * count, failed ? Number.NaN : value, true);
    string = endOf(heap.bytes, failed ? string : heap.word(layout.NUMBER_END)) + 1;
  }
  return count;
}
