import * as layout from "../src/engine/layout";

/** Set bytes and then clear ones: a load from n bytes before the change keeps the first n bytes of another. */
const KEEP = memory.data<i64>([-1, -1, -1, -1, -1, -1, -1, -1, 0, 0, 0, 0], 64) + 64;

export class Lookup {
  /** The slot whose key is the given bytes (at most 64), or on a miss the table itself. It has no branch. */
  @inline static find(table: usize, key: usize, length: usize): usize {
    const keep = KEEP - length;
    const low = v128.and(v128.load(key), v128.load(keep));
    const high = v128.and(v128.load(key, 16), v128.load(keep, 16));
    const products = i32x4.mul(i32x4.add(low, high), v128.load(table, layout.TABLE_SEEDS));
    const halves = i32x4.add(products, i32x4.shuffle(products, products, 2, 3, 0, 1));
    const sums = i32x4.add(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2));
    const hash = <u32>i32x4.extract_lane(sums, 0) >> (32 - layout.HASH_BITS);
    const slot = table + <usize>load<u16>(table + 2 * hash, layout.TABLE_INDEX) * layout.SLOT_SIZE;
    const agrees = v128.and(i8x16.eq(low, v128.load(slot)), i8x16.eq(high, v128.load(slot, 16)));
    return select<usize>(slot, table, i8x16.bitmask(agrees) === 0xffff);
  }
}
