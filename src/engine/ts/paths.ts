import * as ascii from "../ascii.js";
import * as layout from "../scan-layout.js";

const { SLASH } = ascii;
const PATH_STAMP_BITS = layout.PATH_STAMP_BITS;
const PATH_STAMPS = layout.PATH_STAMPS;

/** The filter of assembly/paths.ts, with a running hash. The two may differ in their false alarms, never in a miss. */
export class PathFilter {
  mayClash = false;
  #stamp = 0;

  reset(bytes: Uint8Array): void {
    this.mayClash = false;
    if (++this.#stamp < 256) return;
    bytes.fill(0, PATH_STAMPS, PATH_STAMPS + (1 << PATH_STAMP_BITS));
    this.#stamp = 1;
  }

  note(view: DataView, start: number, end: number): void {
    const stamp = this.#stamp;
    let hash = 1;
    for (let at = start + 1; at < end; at++) {
      const byte = view.getUint8(at);
      if (byte === SLASH) view.setUint8(PATH_STAMPS + (hash >>> (32 - PATH_STAMP_BITS)), stamp);
      hash = Math.imul(hash + byte, 0x9e3779b1);
    }
    const own = PATH_STAMPS + (hash >>> (32 - PATH_STAMP_BITS));
    this.mayClash = view.getUint8(own) === stamp || (end - start > 1 && view.getUint8(end - 1) === SLASH);
    view.setUint8(own, stamp);
  }
}
