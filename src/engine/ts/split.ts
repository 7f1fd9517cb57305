import { COMMA, EQUALS } from "../ascii.js";
import type { Heap } from "../heap.js";
import { SPAN_SIZE } from "../layout.js";

/** The cuts of generic_parse_monolithic: empty options, and those that start with "=", are left out. */
export function splitOptions({ bytes, words }: Heap, start: number, out: number): number {
  let count = 0;
  let option = start;
  let keyEnd = 0;
  for (let at = start; ; at++) {
    const mark = bytes[at];
    if (mark !== COMMA && mark !== EQUALS && mark !== 0) continue;
    keyEnd ||= at;
    if (mark === EQUALS) continue;
    if (keyEnd > option) {
      const span = (out + SPAN_SIZE * count++) >> 2;
      words[span] = option;
      words[span + 1] = keyEnd;
      words[span + 2] = at;
    }
    if (mark === 0) return count;
    option = at + 1;
    keyEnd = 0;
  }
}
