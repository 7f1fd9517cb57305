import * as ascii from "../src/engine/ascii";
import * as layout from "../src/engine/layout";
import { Bytes, Digits } from "./bytes";

const NOT_A_DIGIT: u32 = 99;

function digitValue(byte: u32): u32 {
  if (byte - ascii.ZERO < 10) return byte - ascii.ZERO;
  const letter = (byte | ascii.CASE_BIT) - ascii.SMALL_A;
  return letter < 6 ? letter + 10 : NOT_A_DIGIT;
}

function hasHexPrefix(at: usize): bool {
  return (load<u16>(at) | (ascii.CASE_BIT << 8)) === (ascii.ZERO | (ascii.SMALL_X << 8));
}

/** The base that _parse_integer_fixup_radix infers. */
function inferBase(at: usize): u32 {
  if (load<u8>(at) !== ascii.ZERO) return 10;
  return inline.always(hasHexPrefix(at)) && digitValue(load<u8>(at, 2)) < 16 ? 16 : 8;
}

function unitShift(byte: u32): u64 {
  switch (byte | ascii.CASE_BIT) {
    case ascii.SMALL_K:
      return 10;
    case ascii.SMALL_M:
      return 20;
    case ascii.SMALL_G:
      return 30;
    case ascii.SMALL_T:
      return 40;
    case ascii.SMALL_P:
      return 50;
    case ascii.SMALL_E:
      return 60;
    default:
      return 0;
  }
}

function finish(value: u64, end: usize): i32 {
  store<u64>(layout.NUMBER_VALUE, value);
  store<usize>(layout.NUMBER_END, end);
  return layout.NUMBER_OK;
}

/** The second half of memparse. */
function scale(value: u64, end: usize, hasDigits: bool, wraps: bool): i32 {
  const shift = unitShift(load<u8>(end));
  if (shift === 0 || !(hasDigits || wraps)) return finish(value, end);
  const overflows = (value << shift) >> shift !== value;
  return finish(overflows && !wraps ? u64.MAX_VALUE : value << shift, end + 1);
}

/** Converts the string at `start` as `mode` says; the value and the end of the number go to the registers. */
export function readNumber(start: usize, mode: i32): i32 {
  if (mode & layout.SHORT && Bytes.endOf(start) - start >= <usize>layout.SHORT_LIMIT) return layout.NUMBER_OUT_OF_RANGE;
  const first = load<u8>(start);
  const negative = (mode & layout.SIGNED) !== 0 && first === ascii.MINUS;
  let at = start + <usize>(negative || ((mode & layout.STRICT) !== 0 && first === ascii.PLUS));
  let base = <u32>(mode & layout.BASE_MASK);
  if (base === 0) base = inline.always(inferBase(at));
  if (base === 16 && inline.always(hasHexPrefix(at))) at += 2;

  const firstDigit = at;
  let value: u64 = 0;
  let overflowed = false;
  if (base <= 10) {
    const word = Digits.load(at);
    const count = Digits.count(word, base);
    value = count === 0 ? 0 : Digits.value(word, count, base);
    at += count;
  }
  for (let digit = inline.always(digitValue(load<u8>(at))); digit < base; ) {
    if (value >> 60 !== 0 && value > (u64.MAX_VALUE - digit) / base) overflowed = true;
    value = overflowed && (mode & layout.WRAPS) === 0 ? u64.MAX_VALUE : value * base + digit;
    digit = inline.always(digitValue(load<u8>(++at)));
  }

  if (mode & layout.SCALED) return scale(value, at, at !== start, (mode & layout.WRAPS) !== 0);
  if (mode & layout.STRICT) {
    if (overflowed) return layout.NUMBER_OUT_OF_RANGE;
    if (at === firstDigit || load<u8>(at + <usize>(load<u8>(at) === ascii.NEWLINE)) !== 0) return layout.NUMBER_INVALID;
    if (mode & layout.SIGNED && value >> 63 !== 0) return layout.NUMBER_OUT_OF_RANGE;
  } else if (at === start) {
    return layout.NUMBER_INVALID;
  }
  if (negative) value = 0 - value;
  const narrowed = mode & layout.SIGNED ? <u64>(<i64>(<i32>value)) : value & 0xffffffff;
  if (mode & layout.FITS_32 && narrowed !== value) return layout.NUMBER_OUT_OF_RANGE;
  return inline.always(finish(value, at));
}

/** Writes one float a string, NaN for a failure. `mode` must have FITS_32. */
export function readNumbers(start: usize, end: usize, mode: i32, out: usize): i32 {
  let count = 0;
  let string = start;
  for (let block = start; block < end; block += 64) {
    for (let ends = Bytes.stringEnds(block, end); ends !== 0; ends &= ends - 1) {
      const failed = inline.always(readNumber(string, mode)) !== layout.NUMBER_OK;
      store<f64>(out + 8 * count++, failed ? f64.NaN : <f64>load<i64>(layout.NUMBER_VALUE));
      string = block + <usize>ctz(ends) + 1;
    }
  }
  return count;
}
