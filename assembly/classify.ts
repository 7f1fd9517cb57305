import { COMMA, NEWLINE, SPACE, TAB } from "../src/engine/ascii";
import { CHUNK, CHUNK_SIZE, PADDING, SCRATCH } from "../src/engine/layout";
import { Bytes } from "./bytes";

const BITMAP_SIZE = (CHUNK_SIZE + 2 * PADDING) / 8;
/** One bit a byte of the chunk: blanks, line ends and odd bytes. */
export const GAPS: usize = SCRATCH;
export const COMMAS: usize = GAPS + BITMAP_SIZE;
/** The address of every newline. */
export const LINE_ENDS: usize = COMMAS + BITMAP_SIZE;
export const CLASSIFY_END: usize = LINE_ENDS + 4 * (CHUNK_SIZE + 2 * PADDING);

/** How many bits of a window are real. */
export const WINDOW = 56;

/** Whether the chunk may hold control or non-ASCII bytes, so that each line must be searched for them. */
export let hasOddBytes = false;

export class Classes {
  /** A signed comparison, so bytes beyond ASCII are gaps too. */
  @inline static gaps(bytes: v128): v128 {
    return i8x16.gt_s(i8x16.splat(<i8>(SPACE + 1)), bytes);
  }

  /** Gaps other than space, tab and newline. */
  @inline static odd(bytes: v128): v128 {
    const space = i8x16.eq(bytes, i8x16.splat(<i8>SPACE));
    const tab = i8x16.eq(bytes, i8x16.splat(<i8>TAB));
    const newline = i8x16.eq(bytes, i8x16.splat(<i8>NEWLINE));
    return v128.andnot(Classes.gaps(bytes), v128.or(v128.or(space, tab), newline));
  }

  /** The bits of a bitmap from an address of the chunk on. */
  @inline static window(bitmap: usize, at: usize): u64 {
    return load<u64>(bitmap - CHUNK / 8 + (at >> 3)) >> <u64>(at & 7);
  }

  /** The first gap (or, with `flip` all ones, the first byte that is none) from an address on. */
  @inline static next(from: usize, flip: u64): usize {
    let at = from;
    let distance = <usize>ctz(Classes.window(GAPS, at) ^ flip);
    while (distance >= <usize>WINDOW) {
      at += WINDOW;
      distance = <usize>ctz(Classes.window(GAPS, at) ^ flip);
    }
    return at + distance;
  }

  @inline static wordEnd(from: usize): usize {
    return Classes.next(from, 0);
  }

  @inline static wordStart(from: usize): usize {
    return Classes.next(from, u64.MAX_VALUE);
  }
}

/** Ends the chunk with words and gaps in turn, so that every search stops. */
function writeSentinel(end: usize): void {
  const pattern = i16x8.splat(<i16>(COMMA | (SPACE << 8)));
  for (let offset = 0; offset < PADDING; offset += 16) v128.store(end + offset, pattern);
}

/** Fills the bitmaps and the list of line ends, 64 bytes at a time. Returns the end of that list. */
export function classify(end: usize): usize {
  inline.always(writeSentinel(end));
  let odd = i8x16.splat(0);
  let lineEnd = LINE_ENDS;
  for (let block: usize = CHUNK, bit: usize = 0; block < end + 32; block += 64, bit += 8) {
    const a = v128.load(block);
    const b = v128.load(block, 16);
    const c = v128.load(block, 32);
    const d = v128.load(block, 48);
    store<u64>(bit, Bytes.join(Classes.gaps(a), Classes.gaps(b), Classes.gaps(c), Classes.gaps(d)), GAPS);
    store<u64>(bit, Bytes.equal64(block, COMMA), COMMAS);
    odd = v128.or(odd, v128.or(v128.or(Classes.odd(a), Classes.odd(b)), v128.or(Classes.odd(c), Classes.odd(d))));

    // Two are stored whether or not they exist, which spares a branch that no processor can predict.
    const newlines = Bytes.equal64(block, NEWLINE);
    let rest = newlines & (newlines - 1);
    store<usize>(lineEnd, block + <usize>ctz(newlines));
    store<usize>(lineEnd, block + <usize>ctz(rest), 4);
    for (let at = lineEnd + 8; (rest & (rest - 1)) !== 0; at += 4) {
      rest &= rest - 1;
      store<usize>(at, block + <usize>ctz(rest));
    }
    lineEnd += 4 * <usize>popcnt(newlines);
  }
  hasOddBytes = v128.any_true(odd);
  return lineEnd;
}

export function holdsOddByte(start: usize, end: usize): bool {
  for (let at = start; at < end; at += 16) {
    const odd = i8x16.bitmask(Classes.odd(v128.load(at)));
    if (odd !== 0) return at + <usize>ctz(odd) < end;
  }
  return false;
}
