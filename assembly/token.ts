import * as ascii from "../src/engine/ascii";
import * as layout from "../src/engine/layout";
import { Bytes } from "./bytes";
import { readNumber } from "./numbers";

/** How far text and pattern agree before the pattern's next "%" or its end. */
function literalLength(text: usize, pattern: usize): usize {
  let offset: usize = 0;
  while (true) {
    const wanted = v128.load(pattern + offset);
    const special = v128.or(i8x16.eq(wanted, i8x16.splat(0)), i8x16.eq(wanted, i8x16.splat(<i8>ascii.PERCENT)));
    const plain = i8x16.bitmask(v128.andnot(i8x16.eq(wanted, v128.load(text + offset)), special));
    if (plain !== 0xffff) return offset + <usize>ctz(~plain);
    offset += 16;
  }
}

/** Where the argument of a conversion ends, or 0 when the text does not fit it. */
function argumentEnd(text: usize, conversion: u32, width: i32): usize {
  if (conversion === ascii.SMALL_S) {
    const rest = <i32>(Bytes.endOf(text) - text);
    return rest === 0 ? 0 : text + <usize>(width < 0 ? rest : min(width, rest));
  }
  let mode = 0;
  if (conversion === ascii.SMALL_D) mode = layout.SIGNED;
  else if (conversion === ascii.SMALL_O) mode = 8;
  else if (conversion === ascii.SMALL_X) mode = 16;
  else if (conversion !== ascii.SMALL_U) return 0;
  return readNumber(text, mode) === layout.NUMBER_OK ? load<usize>(layout.NUMBER_END) : 0;
}

/** match_one. */
function matchesPattern(text: usize, pattern: usize): bool {
  let count = 0;
  while (true) {
    const length = inline.always(literalLength(text, pattern));
    text += length;
    pattern += length;
    if (load<u8>(pattern) !== ascii.PERCENT) {
      store<i32>(layout.TOKEN_ARGUMENT_COUNT, count);
      return (load<u8>(pattern) | load<u8>(text)) === 0;
    }
    if (load<u8>(++pattern) === ascii.PERCENT) {
      if (load<u8>(text++) !== ascii.PERCENT) return false;
      pattern++;
      continue;
    }
    let width = -1;
    if (<u32>load<u8>(pattern) - ascii.ZERO < 10) {
      readNumber(pattern, 10 | layout.WRAPS);
      width = load<i32>(layout.NUMBER_VALUE);
      pattern = load<usize>(layout.NUMBER_END);
    }
    const end = count < layout.MAX_TOKEN_ARGUMENTS ? argumentEnd(text, load<u8>(pattern++), width) : 0;
    if (end === 0) return false;
    store<usize>(layout.TOKEN_ARGUMENTS + 8 * count, text);
    store<usize>(layout.TOKEN_ARGUMENTS + 8 * count++, end, 4);
    text = end;
  }
}

/** The index of the first pattern that matches, or -1. `patterns` lists their addresses. */
export function matchToken(text: usize, patterns: usize, count: i32): i32 {
  const first = load<u8>(text);
  for (let index = 0; index < count; index++) {
    const pattern = load<usize>(patterns + 4 * index);
    const wanted = load<u8>(pattern);
    if ((wanted === first || wanted === ascii.PERCENT) && inline.always(matchesPattern(text, pattern))) return index;
  }
  return -1;
}

export function matchTokens(start: usize, end: usize, patterns: usize, patternCount: i32, out: usize): i32 {
  let count = 0;
  let string = start;
  for (let block = start; block < end; block += 64) {
    for (let ends = Bytes.stringEnds(block, end); ends !== 0; ends &= ends - 1) {
      store<i32>(out + 4 * count++, inline.always(matchToken(string, patterns, patternCount)));
      string = block + <usize>ctz(ends) + 1;
    }
  }
  return count;
}
