import * as ascii from "../ascii.js";
import type { Heap } from "../heap.js";
import * as layout from "../layout.js";
import { byteAt, endOf } from "./bytes.js";
import { readNumber } from "./numbers.js";

const { PERCENT, SMALL_D, SMALL_O, SMALL_S, SMALL_U, SMALL_X, ZERO } = ascii;
const { MAX_TOKEN_ARGUMENTS, NUMBER_END, NUMBER_OK, NUMBER_VALUE } = layout;
const { SIGNED, TOKEN_ARGUMENTS, TOKEN_ARGUMENT_COUNT, WRAPS } = layout;

/** Where the argument of a conversion ends, or 0 when the text does not fit it. */
function argumentEnd(heap: Heap, text: number, conversion: number, width: number): number {
  if (conversion === SMALL_S) {
    const rest = endOf(heap.bytes, text) - text;
    return rest === 0 ? 0 : text + (width < 0 ? rest : Math.min(width, rest));
  }
  let mode = 0;
  if (conversion === SMALL_D) mode = SIGNED;
  else if (conversion === SMALL_O) mode = 8;
  else if (conversion === SMALL_X) mode = 16;
  else if (conversion !== SMALL_U) return 0;
  return readNumber(heap, text, mode) === NUMBER_OK ? heap.word(NUMBER_END) : 0;
}

/** match_one. */
function matchesPattern(heap: Heap, textStart: number, patternStart: number): boolean {
  const { bytes, words } = heap;
  let text = textStart;
  let pattern = patternStart;
  let count = 0;
  while (true) {
    const wanted = bytes[pattern++];
    if (wanted !== PERCENT || bytes[pattern] === PERCENT) {
      if (bytes[text++] !== wanted) return false;
      if (wanted === PERCENT) pattern++;
      if (wanted !== 0) continue;
      words[TOKEN_ARGUMENT_COUNT >> 2] = count;
      return true;
    }
    let width = -1;
    if ((byteAt(bytes, pattern) - ZERO) >>> 0 < 10) {
      readNumber(heap, pattern, 10 | WRAPS);
      width = heap.word(NUMBER_VALUE);
      pattern = heap.word(NUMBER_END);
    }
    const end = count < MAX_TOKEN_ARGUMENTS ? argumentEnd(heap, text, byteAt(bytes, pattern++), width) : 0;
    if (end === 0) return false;
    words[(TOKEN_ARGUMENTS >> 2) + 2 * count] = text;
    words[(TOKEN_ARGUMENTS >> 2) + 2 * count++ + 1] = end;
    text = end;
  }
}

export function matchToken(heap: Heap, text: number, patterns: number, count: number): number {
  const { bytes } = heap;
  const first = bytes[text];
  for (let index = 0; index < count; index++) {
    const pattern = heap.word(patterns + 4 * index);
    const wanted = bytes[pattern];
    if ((wanted === first || wanted === PERCENT) && matchesPattern(heap, text, pattern)) return index;
  }
  return -1;
}

export function matchTokens(
  heap: Heap,
  start: number,
  end: number,
  patterns: number,
  patternCount: number,
  out: number,
): number {
  let count = 0;
  for (let string = start; string < end; string = endOf(heap.bytes, string) + 1) {
    heap.words[(out >> 2) + count++] = matchToken(heap, string, patterns, patternCount);
  }
  return count;
}
