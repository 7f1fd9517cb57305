import * as layout from "../src/engine/layout";

/** 32 set bytes and 32 clear ones: a load from the right place keeps the first n bytes of another. */
const KEEP = memory.data<i64>([-1, -1, -1, -1, 0, 0, 0, 0], 64);

export class Lookup {
  /** The slot whose key is the given bytes, or the table's empty slot. One probe, and no branch. */
  @inline static find(table: usize, key: usize, length: u32): usize {
    const keep = KEEP + layout.KEY_SIZE - min<u32>(length, layout.KEY_SIZE);
    const low = v128.and(v128.load(key), v128.load(keep));
    const high = v128.and(v128.load(key, 16), v128.load(keep, 16));
    const products = i32x4.mul(i32x4.add(low, high), v128.load(table, layout.TABLE_SEEDS));
    const halves = i32x4.add(products, i32x4.shuffle(products, products, 2, 3, 0, 1));
    const sums = i32x4.add(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2));
    const hash = <u32>i32x4.extract_lane(sums, 0) >> (32 - layout.HASH_BITS);
    const offset = <usize>load<u16>(table + 2 * hash, layout.TABLE_INDEX);
    const slots = table + layout.TABLE_SLOTS;
    const differs = v128.or(v128.xor(low, v128.load(slots + offset)), v128.xor(high, v128.load(slots + offset, 16)));
    return slots + (offset & (<usize>v128.any_true(differs) - 1));
  }

  @inline static missed(table: usize, slot: usize): bool {
    return slot === table + layout.TABLE_SLOTS;
  }
}
