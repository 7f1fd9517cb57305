import type { SpecTable } from "./spec.js";

export type ConstantTable = Readonly<Record<string, number>>;

export const BOOL_NAMES: ConstantTable = { 0: 0, 1: 1, false: 0, no: 0, true: 1, yes: 1 };

/** lookup_constant. */
export function lookupConstant(table: ConstantTable, name: string, notFound: number): number {
  return Object.hasOwn(table, name) ? (table[name] as number) : notFound;
}

export interface ConstantRange {
  readonly low: number;
  readonly high: number;
  /** One value allowed outside the range. */
  readonly special?: number;
}

/**
 * validate_constant_table (Linux 6.12): names must ascend without repeats, and values lie in the range. It takes pairs,
 * since an object can hold neither a repeat nor an order. Returns the faults, none for a good table.
 */
export function validateConstantTable(
  entries: readonly (readonly [name: string, value: number])[],
  { low, high, special }: ConstantRange,
): string[] {
  return entries.flatMap(([name, value], index) => {
    const before = entries[index - 1]?.[0];
    const faults: string[] = [];
    if (before === name) faults.push(`VALIDATE C-TBL[${index}]: Duplicate ${name}`);
    else if (before !== undefined && before > name)
      faults.push(`VALIDATE C-TBL[${index}]: Missorted ${before}>=${name}`);
    if (value !== special && (value < low || value > high)) {
      faults.push(`VALIDATE C-TBL[${index}]: ${name}->${value} const out of range (${low}-${high})`);
    }
    return faults;
  });
}

/** fs_validate_description: one name may have one flag and one valued spec. Returns the faults, none for a good table. */
export function validateDescription({ name, specs }: SpecTable): string[] {
  const seen = new Set<string>();
  return specs.flatMap((spec) => {
    const shape = `${spec.type === "flag"} ${spec.name}`;
    if (seen.has(shape)) return [`VALIDATE ${name}: PARAM[${spec.name}]: Duplicate`];
    seen.add(shape);
    return [];
  });
}
