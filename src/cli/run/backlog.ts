import type { Batch } from "../job.js";

/** In characters. */
const LIMIT = 1024 * 1024;
const GROUP_SIZE = 1024;
const BATCH_SIZE = 256;

/** Roughly the room that a batch takes. */
export const volumeOf = ({ text, groups }: Batch): number => BATCH_SIZE + text.length + GROUP_SIZE * groups.length;

/** What one worker has sent and the main thread has not yet printed. The worker sleeps while that is too much. */
export class Backlog {
  readonly buffer: SharedArrayBuffer;
  readonly #volume: Int32Array;

  constructor(buffer = new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) {
    this.buffer = buffer;
    this.#volume = new Int32Array(buffer);
  }

  add(batch: Batch): void {
    for (let now = Atomics.load(this.#volume, 0); now > LIMIT; now = Atomics.load(this.#volume, 0)) {
      Atomics.wait(this.#volume, 0, now);
    }
    Atomics.add(this.#volume, 0, volumeOf(batch));
  }

  remove(batch: Batch): void {
    Atomics.sub(this.#volume, 0, volumeOf(batch));
    Atomics.notify(this.#volume, 0);
  }
}
