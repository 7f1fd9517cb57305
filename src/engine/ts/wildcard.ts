import * as ascii from "../ascii.js";
import { endOf } from "./bytes.js";

// The method is that of assembly/wildcard.ts for a long text.

const { QUESTION, STAR } = ascii;

function runMatches(bytes: Uint8Array, text: number, run: number, length: number): boolean {
  for (let offset = 0; offset < length; offset++) {
    const wanted = bytes[run + offset];
    if (wanted !== bytes[text + offset] && wanted !== QUESTION) return false;
  }
  return true;
}

function nextStar(bytes: Uint8Array, pattern: number): number {
  let at = pattern;
  while (bytes[at] !== STAR && bytes[at] !== 0) at++;
  return at;
}

/** Whether the runs between two stars of a pattern occur in order in start..end. */
function innerRunsOccur(bytes: Uint8Array, start: number, end: number, firstStar: number, lastStar: number): boolean {
  let text = start;
  for (let star = firstStar; star < lastStar; ) {
    const run = star + 1;
    star = nextStar(bytes, run);
    const length = star - run;
    while (text + length <= end && !runMatches(bytes, text, run, length)) text++;
    text += length;
    if (text > end) return false;
  }
  return true;
}

export function matchWildcards(bytes: Uint8Array, start: number, end: number, pattern: number, out: number): number {
  const patternEnd = endOf(bytes, pattern);
  const firstStar = nextStar(bytes, pattern);
  const hasStar = firstStar !== patternEnd;
  let lastStar = patternEnd - 1;
  while (hasStar && bytes[lastStar] !== STAR) lastStar--;
  const headLength = firstStar - pattern;
  const tailLength = patternEnd - lastStar - 1;

  let count = 0;
  for (let text = start; text < end; ) {
    const textEnd = endOf(bytes, text);
    const spare = textEnd - text - headLength - tailLength;
    const matches =
      (hasStar ? spare >= 0 : spare === 0) &&
      runMatches(bytes, text, pattern, headLength) &&
      runMatches(bytes, textEnd - tailLength, lastStar + 1, tailLength) &&
      innerRunsOccur(bytes, text + headLength, textEnd - tailLength, firstStar, lastStar);
    bytes[out + count++] = matches ? 1 : 0;
    text = textEnd + 1;
  }
  return count;
}
