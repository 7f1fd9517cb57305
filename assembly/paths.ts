import { SLASH } from "../src/engine/ascii";
import { PATH_STAMP_BITS, PATH_STAMPS } from "../src/engine/layout";
import { Bytes } from "./bytes";

// A filter for mount points that repeat or hide an earlier one. Each path stamps a cell for itself and for every
// directory above it; a path that finds its own cell stamped may clash, and the host then looks properly.

let stamp: u8 = 0;

export class Paths {
  @inline static forget(): void {
    if (++stamp !== 0) return;
    memory.fill(PATH_STAMPS, 0, 1 << PATH_STAMP_BITS);
    stamp = 1;
  }

  /** Hashes the length and the last eight bytes. */
  @inline static cell(start: usize, end: usize): usize {
    const length = <u32>(end - start);
    const tail = load<u64>(end - 8) >> <u64>(64 - 8 * min<u32>(length, 8));
    return <usize>(((tail + length) * 0x9e3779b97f4a7c15) >> (64 - PATH_STAMP_BITS));
  }

  /** Notes a path, and returns 1 if it may clash. A final slash would hide a clash, so it counts as one. */
  @inline static note(start: usize, end: usize): i32 {
    const own = Paths.cell(start, end);
    const endsInSlash = <i32>(load<u8>(end - 1) === SLASH) & <i32>(end - start > 1);
    const mayClash = <i32>(load<u8>(own, PATH_STAMPS) === stamp) | endsInSlash;
    store<u8>(own, stamp, PATH_STAMPS);
    for (let block = start + 1; block < end; block += 16) {
      let slashes = Bytes.equal(v128.load(block), SLASH) & ((1 << min(<i32>(end - block), 16)) - 1);
      for (; slashes !== 0; slashes &= slashes - 1) {
        store<u8>(Paths.cell(start, block + <usize>ctz(slashes)), stamp, PATH_STAMPS);
      }
    }
    return mayClash;
  }
}
