import { COMMA, EQUALS } from "../src/engine/ascii";
import { SPAN_SIZE } from "../src/engine/layout";
import { Bytes } from "./bytes";

/** The cuts of generic_parse_monolithic: empty options, and those that start with "=", are left out. */
export function splitOptions(start: usize, out: usize): i32 {
  let count = 0;
  let option = start;
  let keyEnd: usize = 0;
  let block = start;
  while (true) {
    const bytes = v128.load(block);
    let marks = Bytes.equal(bytes, COMMA) | Bytes.equal(bytes, EQUALS) | Bytes.equal(bytes, 0);
    for (; marks !== 0; marks &= marks - 1) {
      const at = block + <usize>ctz(marks);
      const mark = load<u8>(at);
      if (keyEnd === 0) keyEnd = at;
      if (mark === EQUALS) continue;
      if (keyEnd > option) {
        const span = out + SPAN_SIZE * count++;
        store<usize>(span, option);
        store<usize>(span, keyEnd, 4);
        store<usize>(span, at, 8);
      }
      if (mark === 0) return count;
      option = at + 1;
      keyEnd = 0;
    }
    block += 16;
  }
}
