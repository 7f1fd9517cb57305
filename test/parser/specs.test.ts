import { describe, expect, test } from "vitest";
import {
  createLog,
  createParser,
  defineSpecs,
  lookupConstant,
  spec,
  validateConstantTable,
  validateDescription,
} from "../../src/index.js";
import { ENGINES } from "../support/engines.js";

const table = defineSpecs("myfs", [
  spec.flag("ro"),
  spec.flagNo("acl"),
  spec.flag("old", { deprecated: true }),
  spec.u32("commit"),
  spec.u64("size"),
  spec.flag("dax"),
  spec.enum("dax", ["never", "always"]),
  spec.string("label", { negWithEmpty: true }),
  spec.string("note", { canBeEmpty: true }),
  spec.blob("key"),
  spec.fd("fd"),
  spec.fileOrString("layer"),
  spec.path("journal"),
  spec.blockdev("device"),
]);

describe.each(ENGINES)("the %s engine", (engine) => {
  const { fsParse, parseOptions } = createParser({ engine });

  test("gives an object for a whole string", () => {
    expect(parseOptions(table, "ro,noacl,commit=5,commit=0x10,size=5,dax=never,note=,journal=/j")).toEqual({
      ok: true,
      value: { ro: true, acl: false, commit: 16, size: 5n, dax: "never", note: "", journal: "/j" },
    });
    expect(parseOptions(table, "dax,label=x,label=")).toEqual({ ok: true, value: { dax: true } });
  });

  test("reports every fault of a string", () => {
    expect(parseOptions(table, "x,old=1,commit,commit=y,journal,ro").diagnostics).toEqual([
      { code: "unknown-option", key: "x", index: 0, message: "myfs: Unknown parameter 'x'" },
      { code: "unexpected-value", key: "old", index: 1, message: "myfs: Unexpected value for 'old'" },
      { code: "missing-value", key: "commit", index: 2, message: "myfs: Bad value for 'commit'" },
      { code: "bad-value", key: "commit", index: 3, message: "myfs: Bad value for 'commit'" },
      { code: "missing-value", key: "journal", index: 4, message: "myfs: Bad value for 'journal'" },
    ]);
  });

  test("takes an empty value as negation where the spec says so", () => {
    expect(fsParse(table, { key: "label", value: "" })).toMatchObject({ ok: true, negated: true });
    expect(fsParse(table, { key: "label", value: "x" })).toMatchObject({ ok: true, negated: false, value: "x" });
  });

  test("tells blobs, descriptors and strings apart", () => {
    const blob = Uint8Array.of(1);
    expect(fsParse(table, { key: "key", kind: "blob", blob }).value).toBe(blob);
    expect(fsParse(table, { key: "key", value: "x" }).errno).toBe("EINVAL");
    expect(fsParse(table, { key: "fd", kind: "file", fd: 3 }).value).toBe(3);
    expect(fsParse(table, { key: "fd", value: "2147483648" }).errno).toBe("EINVAL");
    expect(fsParse(table, { key: "layer", kind: "file", fd: 4 }).value).toBe(4);
    expect(fsParse(table, { key: "layer", value: "/l" }).value).toBe("/l");
    expect(fsParse(table, { key: "commit", kind: "file", fd: 4 }).errno).toBe("EINVAL");
    expect(fsParse(table, { key: "device", kind: "path", value: "/dev/a", fd: -100 }).value).toBe("/dev/a");
  });

  test("finds nothing on Object's prototype", () => {
    expect(fsParse(table, { key: "constructor" }).errno).toBe("ENOPARAM");
    expect(fsParse(table, { key: "dax", value: "toString" }).errno).toBe("EINVAL");
  });
});

test("the log keeps the last eight messages", () => {
  const log = createLog();
  for (let count = 0; count < 10; count++) log.info(String(count));
  expect(Array.from({ length: 9 }, () => log.read())).toEqual([..."23456789"].map((n) => `i ${n}`).concat(undefined));
});

test("validateDescription allows one flag and one valued spec a name", () => {
  expect(validateDescription(table)).toEqual([]);
  expect(validateDescription(defineSpecs("x", [spec.u32("a"), spec.string("a")]))).toEqual([
    "VALIDATE x: PARAM[a]: Duplicate",
  ]);
});

test("constant tables", () => {
  expect(lookupConstant({ a: 1 }, "a", -1)).toBe(1);
  expect(lookupConstant({ a: 1 }, "valueOf", -1)).toBe(-1);
  expect(
    validateConstantTable(
      [
        ["a", 0],
        ["b", 9],
      ],
      { low: 0, high: 1, special: 9 },
    ),
  ).toEqual([]);
  expect(
    validateConstantTable(
      [
        ["b", 0],
        ["b", 1],
        ["a", 2],
      ],
      { low: 0, high: 1 },
    ),
  ).toEqual([
    "VALIDATE C-TBL[1]: Duplicate b",
    "VALIDATE C-TBL[2]: Missorted b>=a",
    "VALIDATE C-TBL[2]: a->2 const out of range (0-1)",
  ]);
});
