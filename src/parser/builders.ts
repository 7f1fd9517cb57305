import type { Qualifiers, SpecType } from "./spec.js";

interface Built<Name extends string, Type extends SpecType> extends Qualifiers {
  readonly name: Name;
  readonly opt: Name;
  readonly type: Type;
}

const builder =
  <Type extends SpecType>(type: Type, fixed?: Qualifiers) =>
  <const Name extends string>(name: Name, qualifiers?: Qualifiers): Built<Name, Type> => ({
    name,
    opt: name,
    type,
    ...fixed,
    ...qualifiers,
  });

/** Names alone are numbered from 0. */
function buildEnum<const Name extends string, const Value extends string>(
  name: Name,
  values: readonly Value[] | Readonly<Record<Value, number>>,
  qualifiers?: Qualifiers,
): Built<Name, "enum"> & { readonly values: Readonly<Record<Value, number>> } {
  const constants = Array.isArray(values) ? Object.fromEntries(values.map((value, index) => [value, index])) : values;
  return { ...builder("enum")(name, qualifiers), values: constants };
}

/** The fsparam_* macros. Each spec's `opt` is its name. */
export const spec = {
  flag: builder("flag"),
  flagNo: builder("flag", { negWithNo: true }),
  bool: builder("bool"),
  u32: builder("u32"),
  u32oct: builder("u32oct"),
  u32hex: builder("u32hex"),
  s32: builder("s32"),
  u64: builder("u64"),
  enum: buildEnum,
  string: builder("string"),
  blob: builder("blob"),
  blockdev: builder("blockdev"),
  path: builder("path"),
  fd: builder("fd"),
  fileOrString: builder("fileOrString"),
  uid: builder("uid"),
  gid: builder("gid"),
} as const;
