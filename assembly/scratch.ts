// What the passes of the fstab scan hand to one another.
import { ALWAYS, CHUNK_SIZE, SCRATCH } from "../src/engine/layout";

/** A line that is neither blank nor a comment. */
@unmanaged
export class Entry {
  /** The groups of its options so far, and those that came up twice. */
  seen!: v128;
  shared!: v128;
  /** Where its end stands in LINE_ENDS. */
  line!: usize;
  target!: usize;
  targetEnd!: usize;
  type!: usize;
  /** Equal to `type` when the line has an odd shape. */
  typeEnd!: usize;
  options!: usize;
  optionsEnd!: usize;
  /** 0 when the line needs the host whatever its options are. */
  table!: usize;
  /** The one option that was not cleared, if there is one. */
  stranger!: usize;
  strangerEnd!: usize;
  /** Where its first options end. Found ahead, so that the work does not wait behind a mispredicted branch. */
  cuts!: u64;

  @inline giveUp(): void {
    this.shared = i32x4.splat(ALWAYS);
  }
}

/** An option that no slot spells out in full. */
@unmanaged
export class Leftover {
  /** An Entry, as an address: a field of a class type would be checked for null at each read. */
  entry!: usize;
  start!: usize;
  end!: usize;
}

export const ENTRIES: usize = SCRATCH;
export const LEFTOVERS: usize = ENTRIES + (CHUNK_SIZE / 2 + 1) * offsetof<Entry>();
/** The address of every newline. */
export const LINE_ENDS: usize = LEFTOVERS + CHUNK_SIZE * offsetof<Leftover>();
