import type { Engine } from "../engine/engine.js";
import { alignUp, type Heap, type Input } from "../engine/heap.js";
import { PADDING, WORKSPACE } from "../engine/layout.js";
import { NUMBER_MODES } from "./numbers.js";
import { packStrings } from "./pack.js";
import { type TokenTable, writePatterns } from "./patterns.js";

/** Many inputs: a list, or one buffer in which each ends in a NUL, as `find -print0` writes them. */
export type Batch = readonly Input[] | Uint8Array;

export type Converter = "matchInt" | "matchUint" | "matchOctal" | "matchHex";

/** Small enough to stay in the processor's cache between copying and scanning. */
const BYTES_A_CALL = 65_536;

type Loop = (start: number, end: number, out: number) => number;

/** Runs a loop over a batch whose strings go to `start`, and returns the results, `width` bytes each. */
function run(heap: Heap, batch: Batch, start: number, width: number, loop: Loop): Uint8Array<ArrayBuffer> {
  const packed = Array.isArray(batch) ? packStrings(batch) : (batch as Uint8Array);
  const parts: Uint8Array[] = [];
  for (let from = 0; from < packed.length; ) {
    let to = packed.indexOf(0, Math.min(from + BYTES_A_CALL, packed.length - 1));
    if (to < 0) to = packed.length;
    const end = heap.writeString(packed.subarray(from, to), start);
    const out = alignUp(end + PADDING, 8);
    heap.reserve(out + (end - start) * width);
    parts.push(heap.bytes.slice(out, out + width * loop(start, end, out)));
    from = to + 1;
  }
  const results = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    results.set(part, at);
    at += part.length;
  }
  return results;
}

export function testWildcards({ heap, loops }: Engine, pattern: Input, batch: Batch): Uint8Array {
  const start = heap.writeString(pattern, WORKSPACE);
  return run(heap, batch, start, 1, (from, to, out) => loops.matchWildcards(from, to, WORKSPACE, out));
}

export function readNumbers({ heap, loops }: Engine, converter: Converter, batch: Batch): Float64Array {
  const mode = NUMBER_MODES[converter];
  return new Float64Array(
    run(heap, batch, WORKSPACE, 8, (from, to, out) => loops.readNumbers(from, to, mode, out)).buffer,
  );
}

export function findTokens({ heap, loops }: Engine, batch: Batch, table: TokenTable<unknown>): Int32Array {
  const start = writePatterns(heap, table);
  const loop: Loop = (from, to, out) => loops.matchTokens(from, to, WORKSPACE, table.length, out);
  return new Int32Array(run(heap, batch, start, 4, loop).buffer);
}
