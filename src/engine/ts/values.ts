import * as ascii from "../ascii.js";
import type { Heap } from "../heap.js";
import * as layout from "../layout.js";
import { byteAt } from "./bytes.js";

function isWord(bytes: Uint8Array, value: number, end: number, lowest: number): boolean {
  for (let at = value; at < end; at++) {
    const byte = byteAt(bytes, at);
    if (byte < lowest || byte > ascii.SMALL_Z || byte === ascii.BACKSLASH) return false;
  }
  return end > value;
}

function takesSuffix(accepts: number, suffix: number): boolean {
  if (suffix === ascii.PERCENT) return (accepts & layout.ACCEPTS_PERCENT) !== 0;
  const letter = suffix | ascii.CASE_BIT;
  const isUnit = letter === ascii.SMALL_K || letter === ascii.SMALL_M || letter === ascii.SMALL_G;
  return isUnit && (accepts & layout.ACCEPTS_UNIT) !== 0;
}

function isNumber(heap: Heap, slot: number, accepts: number, value: number, end: number): boolean {
  const { bytes } = heap;
  const base = accepts & layout.ACCEPTS_OCTAL ? 8 : 10;
  let number = 0;
  let at = value;
  for (; at - value < layout.MAX_DIGITS && (byteAt(bytes, at) - ascii.ZERO) >>> 0 < base; at++) {
    number = number * 10 + byteAt(bytes, at) - ascii.ZERO;
  }
  if (at === value || (base === 10 && bytes[value] === ascii.ZERO && at - value > 1)) return false;
  if (at !== end && !(at + 1 === end && takesSuffix(accepts, byteAt(bytes, at)))) return false;
  return number >= heap.word(slot + layout.SLOT_MIN) && number <= heap.word(slot + layout.SLOT_MAX);
}

/** Whether a value is in a slot's class. */
export function valuePasses(heap: Heap, slot: number, value: number, end: number): boolean {
  const accepts = heap.word(slot + layout.SLOT_ACCEPTS);
  const lowest = accepts & layout.ACCEPTS_WORD ? ascii.PERCENT : ascii.SMALL_A;
  if (accepts & (layout.ACCEPTS_WORD | layout.ACCEPTS_NAME) && isWord(heap.bytes, value, end, lowest)) return true;
  return (accepts & (layout.ACCEPTS_DECIMAL | layout.ACCEPTS_OCTAL)) !== 0 && isNumber(heap, slot, accepts, value, end);
}
