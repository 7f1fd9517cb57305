import * as ascii from "../src/engine/ascii";
import * as layout from "../src/engine/layout";
import { Digits } from "./bytes";

const UNIT_LETTERS = (1 << (ascii.SMALL_K & 31)) | (1 << (ascii.SMALL_M & 31)) | (1 << (ascii.SMALL_G & 31));

/** Whether a value is in a slot's class. Conditions are 0 or 1 and joined bitwise, since which applies is random. */
export class Values {
  @inline static passes(slot: usize, value: usize, end: usize): bool {
    const accepts = load<i32>(slot, layout.SLOT_ACCEPTS);
    const takesWord = Values.has(accepts, layout.ACCEPTS_WORD);
    const isWord = Values.isWord(value, end, takesWord ? ascii.PERCENT : ascii.SMALL_A);
    const isText = Values.has(accepts, layout.ACCEPTS_WORD | layout.ACCEPTS_NAME) & isWord;
    return (isText | Values.isNumber(slot, accepts, value, end)) !== 0;
  }

  @inline static has(accepts: i32, kind: i32): i32 {
    return <i32>((accepts & kind) !== 0);
  }

  /** How many of 16 bytes lie from `lowest` to "z" and are no backslash. */
  @inline static wordLength(at: usize, lowest: i32): usize {
    const bytes = v128.load(at);
    const low = i8x16.lt_s(bytes, i8x16.splat(<i8>lowest));
    const high = i8x16.gt_s(bytes, i8x16.splat(<i8>ascii.SMALL_Z));
    const backslash = i8x16.eq(bytes, i8x16.splat(<i8>ascii.BACKSLASH));
    return <usize>ctz(i8x16.bitmask(v128.or(v128.or(low, high), backslash)) | 0x10000);
  }

  @inline static isWord(value: usize, end: usize, lowest: i32): i32 {
    let at = value;
    while (at + 16 < end && Values.wordLength(at, lowest) === 16) at += 16;
    return <i32>(at + Values.wordLength(at, lowest) >= end) & <i32>(end > value);
  }

  @inline static isNumber(slot: usize, accepts: i32, value: usize, end: usize): i32 {
    const isOctal = Values.has(accepts, layout.ACCEPTS_OCTAL);
    const word = Digits.load(value);
    const count = Digits.count(word, 10 - 2 * isOctal);
    const number = <u32>Digits.value(word, count, 10);
    const inRange =
      <i32>(number >= load<u32>(slot, layout.SLOT_MIN)) & <i32>(number <= load<u32>(slot, layout.SLOT_MAX));
    const notMisread = isOctal | <i32>(<u8>word !== 0) | <i32>(count === 1);

    const suffix = <i32>load<u8>(value + count);
    const isUnit = (UNIT_LETTERS >> suffix) & <i32>(suffix >> 6 === 1) & Values.has(accepts, layout.ACCEPTS_UNIT);
    const isPercent = <i32>(suffix === ascii.PERCENT) & Values.has(accepts, layout.ACCEPTS_PERCENT);
    const isWhole = <i32>(value + count + (isUnit | isPercent) === end) & <i32>(count !== 0);
    return Values.has(accepts, layout.ACCEPTS_DECIMAL | layout.ACCEPTS_OCTAL) & inRange & notMisread & isWhole;
  }
}
