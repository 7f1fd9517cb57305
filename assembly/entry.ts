/** The ENTRY_ fields of src/engine/scan-layout.ts. */
@unmanaged
export class Entry {
  seen!: v128;
  shared!: v128;
  line!: usize;
  source!: usize;
  sourceEnd!: usize;
  target!: usize;
  targetEnd!: usize;
  type!: usize;
  typeEnd!: usize;
  options!: usize;
  optionsEnd!: usize;
  uncleared!: usize;
  unclearedEnd!: usize;
  table!: usize;
  head!: i32;
  clash!: i32;
  /**
   * Until the verdict and its scope take this place: where its first options end. Found ahead, so that the work does
   * not wait behind a mispredicted branch.
   */
  cuts!: u64;
}
