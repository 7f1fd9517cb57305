import { SLASH } from "../ascii.js";
import { PATH_STAMP_BITS, PATH_STAMPS } from "../layout.js";
import { byteAt } from "./bytes.js";

/** The filter of assembly/paths.ts, with a running hash. The two may differ in their false alarms, never in a miss. */
export class PathFilter {
  #stamp = 0;

  forget(bytes: Uint8Array): void {
    if (++this.#stamp < 256) return;
    bytes.fill(0, PATH_STAMPS, PATH_STAMPS + (1 << PATH_STAMP_BITS));
    this.#stamp = 1;
  }

  /** Notes a path, and tells whether it may clash with an earlier one. */
  note(bytes: Uint8Array, start: number, end: number): boolean {
    const stamp = this.#stamp;
    let hash = 1;
    for (let at = start + 1; at < end; at++) {
      const byte = byteAt(bytes, at);
      if (byte === SLASH) bytes[PATH_STAMPS + (hash >>> (32 - PATH_STAMP_BITS))] = stamp;
      hash = Math.imul(hash + byte, 0x9e3779b1);
    }
    const own = PATH_STAMPS + (hash >>> (32 - PATH_STAMP_BITS));
    const mayClash = bytes[own] === stamp || (end - start > 1 && bytes[end - 1] === SLASH);
    bytes[own] = stamp;
    return mayClash;
  }
}
