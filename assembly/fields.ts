import * as ascii from "../src/engine/ascii";
import { CHUNK, MAX_LINE_LENGTH } from "../src/engine/layout";
import { Bytes } from "./bytes";
import { hasOddBytes, holdsOddByte } from "./lines";
import { ENTRIES, Entry, LINE_ENDS } from "./scratch";

/** Blanks and line ends, in a line that has no odd byte. */
class Gaps {
  @inline static of(bytes: v128): u32 {
    return <u32>i8x16.bitmask(i8x16.gt_s(i8x16.splat(<i8>(ascii.SPACE + 1)), bytes));
  }

  @inline static in16(at: usize): u32 {
    return Gaps.of(v128.load(at));
  }

  @inline static in48(at: usize): u64 {
    return <u64>(Gaps.in16(at) | (Gaps.of(v128.load(at, 16)) << 16)) | ((<u64>Gaps.of(v128.load(at, 32))) << 32);
  }
}

/**
 * Cuts a line whose source, whose next two fields and whose tail each fit one window, with no loop and no branch.
 * False leaves the entry unfinished. A gap within the options is not looked for: no slot would match it.
 */
function cutUsual(entry: Entry, start: usize, end: usize): bool {
  const sourceLength = <u32>ctz(Gaps.in48(start));
  const from = start + sourceLength;
  const gaps = Gaps.in48(from);
  let edges = (gaps ^ ((gaps << 1) | 1)) & 0xffffffffffff;
  entry.target = from + <usize>ctz(edges);
  edges &= edges - 1;
  entry.targetEnd = from + <usize>ctz(edges);
  edges &= edges - 1;
  entry.type = from + <usize>ctz(edges);
  edges &= edges - 1;
  entry.typeEnd = from + <usize>ctz(edges);
  edges &= edges - 1;
  const options = from + <usize>ctz(edges);

  // From the end, the tail is blanks and digits that stand alone.
  const blanks = Gaps.in16(end - 16);
  const digits = <u32>Bytes.digits(v128.load(end - 16)) & (blanks << 1) & ((blanks >> 1) | 0x8000);
  const tailLength = clz(~((blanks | digits) << 16));
  const optionsEnd = end - tailLength;
  entry.options = options;
  entry.optionsEnd = optionsEnd;

  // Each term is negative when its demand fails.
  const sourceFits = (<i32>sourceLength - 1) | (47 - <i32>sourceLength);
  const fieldsFit = (47 - <i32>(options - from)) | (<i32>(optionsEnd - options) - 1);
  const tailFits = (14 - <i32>tailLength) | (2 - <i32>popcnt(digits >> (16 - tailLength)));
  return (sourceFits | fieldsFit | tailFits) >= 0;
}

/** The first address from `start` on that is a gap, or with `flip` all ones is none; at most `end`. */
function seek(start: usize, end: usize, flip: u32): usize {
  for (let at = start; at < end; at += 16) {
    const found = (Gaps.in16(at) ^ flip) & 0xffff;
    if (found !== 0) return min(at + <usize>ctz(found), end);
  }
  return end;
}

/** The same cuts for fields of any length. */
function cutAny(entry: Entry, source: usize, end: usize): bool {
  entry.target = seek(seek(source, end, 0), end, 0xffff);
  entry.targetEnd = seek(entry.target, end, 0);
  entry.type = seek(entry.targetEnd, end, 0xffff);
  entry.typeEnd = seek(entry.type, end, 0);
  entry.options = seek(entry.typeEnd, end, 0xffff);
  entry.optionsEnd = seek(entry.options, end, 0);
  let at = seek(entry.optionsEnd, end, 0xffff);
  for (let field = 0; field < 2 && at < end; field++) {
    if (<u32>load<u8>(at) - ascii.ZERO > 9 || seek(at, end, 0) !== at + 1) return false;
    at = seek(at + 1, end, 0xffff);
  }
  return at === end && entry.options < end;
}

/** Takes any line that `cutUsual` does not. False when it is blank or a comment. */
function cutUnusual(entry: Entry, start: usize, newline: usize): bool {
  const fits = newline - start <= <usize>MAX_LINE_LENGTH;
  const end = newline > start && load<u8>(newline - 1) === ascii.RETURN ? newline - 1 : newline;
  let source = start;
  while (load<u8>(source) === ascii.SPACE || load<u8>(source) === ascii.TAB) source++;
  if (fits && (source === end || load<u8>(source) === ascii.HASH)) return false;
  const isPlain = fits && !(hasOddBytes && holdsOddByte(source, end));
  if (!isPlain || !(cutUsual(entry, source, end) || cutAny(entry, source, end))) entry.typeEnd = entry.type;
  return true;
}

/** Makes an entry of each line that has one. Returns the end of the entries. */
export function cutLines(linesEnd: usize): usize {
  const usualLength: usize = hasOddBytes ? 0 : MAX_LINE_LENGTH;
  let entries = ENTRIES;
  let next: usize = CHUNK;
  for (let line = LINE_ENDS; line < linesEnd; line += 4) {
    const start = next;
    const end = load<usize>(line);
    next = end + 1;
    const entry = changetype<Entry>(entries);
    entry.line = line;
    if (end - start <= usualLength) {
      if (load<u8>(start) === ascii.HASH) continue;
      if (inline.always(cutUsual(entry, start, end))) {
        entries += offsetof<Entry>();
        continue;
      }
    }
    if (cutUnusual(entry, start, end)) entries += offsetof<Entry>();
  }
  return entries;
}
