import { QUESTION, STAR } from "../src/engine/ascii";
import { Bytes } from "./bytes";

// For a long text, a pattern is runs of bytes between stars. The first and last runs are pinned to the ends of the text, and each run
// between them takes its leftmost place, so the time is at most the product of the two lengths.

function runMatches(text: usize, run: usize, length: i32): bool {
  let offset = 0;
  while (true) {
    const wanted = v128.load(run + offset);
    const agree = v128.or(i8x16.eq(wanted, v128.load(text + offset)), i8x16.eq(wanted, i8x16.splat(<i8>QUESTION)));
    const agreed = ctz(~i8x16.bitmask(agree));
    if (length - offset <= 16 || agreed < 16) return offset + agreed >= length;
    offset += 16;
  }
}

/** Where a byte of a run could stand among the 16 at an address. */
function placesOf(text: usize, wanted: i32): i32 {
  return wanted === QUESTION ? 0xffff : Bytes.equal(v128.load(text), wanted);
}

/** The end of the run's leftmost place in text..end, or 0. */
function findRun(text: usize, end: usize, run: usize, length: i32): usize {
  const first = <i32>load<u8>(run);
  const last = <i32>load<u8>(run + length - 1);
  for (let block = text; block + length <= end; block += 16) {
    let places = inline.always(placesOf(block, first)) & inline.always(placesOf(block + length - 1, last));
    for (; places !== 0; places &= places - 1) {
      const place = block + <usize>ctz(places);
      if (place + length > end) return 0;
      if (inline.always(runMatches(place, run, length))) return place + length;
    }
  }
  return 0;
}

function nextStar(pattern: usize): usize {
  let block = pattern;
  while (true) {
    const bytes = v128.load(block);
    const found = Bytes.equal(bytes, STAR) | Bytes.equal(bytes, 0);
    if (found !== 0) return block + <usize>ctz(found);
    block += 16;
  }
}

/** Whether the runs between two stars of a pattern occur in order in text..end. */
function innerRunsOccur(text: usize, end: usize, firstStar: usize, lastStar: usize): bool {
  for (let star = firstStar; star < lastStar; ) {
    const run = star + 1;
    star = inline.always(nextStar(run));
    if (star > run) text = inline.always(findRun(text, end, run, <i32>(star - run)));
    if (text === 0) return false;
  }
  return true;
}

/** The longest text whose places, its end among them, fit one word. */
const SHORT = 31;

/** Follows every place that the pattern can have reached at once, so that no branch depends on the text. */
function matchesShort(text: usize, length: u32, pattern: usize, patternEnd: usize): bool {
  const low = v128.load(text);
  const high = v128.load(text, 16);
  let places: u32 = 1;
  for (let at = pattern; at < patternEnd; at++) {
    const wanted = load<u8>(at);
    if (wanted === STAR) {
      places |= 0 - places;
    } else if (wanted === QUESTION) {
      places <<= 1;
    } else {
      const each = v128.load8_splat(at);
      places = (places & (i8x16.bitmask(i8x16.eq(low, each)) | (i8x16.bitmask(i8x16.eq(high, each)) << 16))) << 1;
    }
  }
  return ((places >> length) & 1) !== 0;
}

function matchesLong(text: usize, end: usize, pattern: usize, patternEnd: usize): bool {
  const firstStar = nextStar(pattern);
  const headLength = <i32>(firstStar - pattern);
  if (firstStar === patternEnd) return <i32>(end - text) === headLength && runMatches(text, pattern, headLength);
  let lastStar = patternEnd - 1;
  while (load<u8>(lastStar) !== STAR) lastStar--;
  const tailLength = <i32>(patternEnd - lastStar - 1);
  return (
    <i32>(end - text) >= headLength + tailLength &&
    runMatches(text, pattern, headLength) &&
    runMatches(end - tailLength, lastStar + 1, tailLength) &&
    innerRunsOccur(text + headLength, end - tailLength, firstStar, lastStar)
  );
}

/** match_wildcard on each NUL-terminated string of start..end. Writes one byte a string. */
export function matchWildcards(start: usize, end: usize, pattern: usize, out: usize): i32 {
  const patternEnd = Bytes.endOf(pattern);
  let count = 0;
  let text = start;
  for (let block = start; block < end; block += 64) {
    for (let ends = Bytes.stringEnds(block, end); ends !== 0; ends &= ends - 1) {
      const textEnd = block + <usize>ctz(ends);
      const length = <u32>(textEnd - text);
      const matches =
        length <= <u32>SHORT
          ? inline.always(matchesShort(text, length, pattern, patternEnd))
          : matchesLong(text, textEnd, pattern, patternEnd);
      store<bool>(out + count++, matches);
      text = textEnd + 1;
    }
  }
  return count;
}
