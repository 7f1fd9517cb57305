// The engines may clear only what the host would. These tests hold both to the host's own reading of every line.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createEngine } from "../../src/engine/create.js";
import * as layout from "../../src/engine/layout.js";
import { GENERIC_WORDS } from "../../src/filesystems/generic/index.js";
import { allFilesystems } from "../../src/filesystems/index.js";
import { choicesOf } from "../../src/filesystems/schema/table.js";
import { Setup } from "../../src/mount/setup.js";
import { LazyReport } from "../../src/report/report.js";
import { checkMountOrder } from "../../src/rules/order.js";
import { FstabScan } from "../../src/scan/fstab-scan.js";
import { checkOnHost } from "../support/check.js";
import { ENGINES } from "../support/engines.js";

const encode = (text) => new TextEncoder().encode(text);

function scannersFor(target) {
  return ENGINES.map((name) => {
    const engine = createEngine(name);
    const scan = new FstabScan(new Setup(target), engine);
    for (const { name: type } of allFilesystems()) scan.compile(type);
    const run = (bytes, acrossLines = false) => {
      const report = new LazyReport("");
      scan.run(bytes, report, acrossLines);
      return report;
    };
    const records = (bytes) => {
      engine.heap.bytes.set(bytes, layout.CHUNK);
      engine.heap.bytes[layout.CHUNK + bytes.length] = 10;
      const count = engine.loops.scanFstab(layout.CHUNK + bytes.length + 1);
      return Array.from({ length: count }, (_, index) => {
        const start = (layout.RECORDS + index * layout.RECORD_SIZE) / 4;
        const words = [...engine.heap.words.subarray(start, start + layout.RECORD_SIZE / 4)];
        return words[layout.RECORD_NEED / 4] === layout.ONE_STRANGER ? words : words.slice(0, layout.RECORD_TYPE / 4);
      });
    };
    return { run, records };
  });
}

const brief = (diagnostics) => diagnostics.map((diagnostic) => JSON.stringify(diagnostic));

function expectLikeHost(scanners, bytes, target = {}) {
  const expected = checkOnHost(bytes, target);
  for (const { run } of scanners) {
    const report = run(bytes);
    expect(report.errorCount).toBe(expected.diagnostics.filter(({ severity }) => severity === "error").length);
    expect(brief(report.diagnostics)).toEqual(brief(expected.diagnostics));
    expect(report.entryCount).toBe(expected.entryCount);
  }
}

const ODD_VALUES =
  "0 1 2 3 7 8 9 00 010 08 77 100 101 255 256 777 1000 4096 65535 65536 7777 17777777 99999999 123456789 0k 1k 3M 64G 99999999g 0% 50% 200% 2T 1x a alice /a/b a:b a=b -1 $x {a} a\\b".split(
    " ",
  );

function spellingsOf({ options, helper }) {
  return [...options, ...(helper?.options ?? [])].flatMap((option) => {
    const { name, type, passes, min, max, examples } = option;
    if (type === "flag") return [name, `no${name}`];
    const edges = [min, max, ...(passes?.numbers ?? [])].flatMap((bound) =>
      bound === undefined ? [] : [bound - 1, bound, bound + 1],
    );
    const own = [
      ...(choicesOf(option)?.map((choice) => choice.name) ?? []),
      ...(passes?.values ?? []),
      ...(examples ?? []),
      ...edges,
    ];
    return [name, ...["", ...own, ...ODD_VALUES].map((value) => `${name}=${value}`)];
  });
}

const lineOf = (type, options) => `srv:/a /mnt ${type} ${options} 0 0\n`;

describe.each([
  { kernel: "5.10" },
  { kernel: "6.1" },
  { kernel: "6.6" },
  { kernel: "6.12", utilLinux: "2.38" },
  { kernel: "6.18" },
  { kernel: "7.3" },
])("on Linux $kernel", (target) => {
  const scanners = scannersFor(target);

  test.each(allFilesystems())("$name: options alone and together", (filesystem) => {
    const { name } = filesystem;
    const spellings = [...spellingsOf(filesystem), ...GENERIC_WORDS.keys(), ""];
    const isCleared = (spelling) =>
      scanners[0].records(encode(lineOf(name, spelling).trimEnd())).every((record) => record[3] === layout.MAY_WARN);
    const cleared = spellings.filter(isCleared);
    const byKey = Object.values(
      cleared.reduce((groups, each) => {
        groups[each.split("=")[0]] = [...(groups[each.split("=")[0]] ?? []), each];
        return groups;
      }, {}),
    );
    const option = fc.constantFrom(["rw"], ...byKey).chain((group) => fc.constantFrom(...group));
    const strangers = [
      ...spellings,
      ...spellings.map((each) => each.slice(1)),
      "nobootwait",
      "c12",
      "password=a",
      "source=a",
    ];
    const misspelt = fc
      .sample(fc.tuple(option, fc.constantFrom(...strangers), option), 200)
      .map((options) => options.join());
    const together = fc.sample(fc.array(option, { minLength: 2, maxLength: 7 }), 300).map((options) => options.join());
    expectLikeHost(
      scanners,
      encode([...cleared, ...together, ...misspelt].map((options) => lineOf(name, options)).join("")),
      target,
    );
  });
});

describe("the shape of lines", () => {
  const scanners = scannersFor({});
  const [wasm, ts] = scanners;
  const parts = [
    "/dev/a",
    "/mnt",
    "/",
    "none",
    "tmpfs",
    "swap",
    "size=1M",
    "ro",
    "rw",
    ",",
    "0",
    "12",
    "#",
    " ",
    " ",
    " ",
    "\t",
    "\n",
    "\r\n",
    "\\040",
    '"',
    "=",
    "é",
    "\u00a0",
    "\0",
    "x".repeat(60),
    " ".repeat(60),
  ];
  const soup = fc.string({ unit: fc.constantFrom(...parts), maxLength: 40, size: "max" });
  const damaged = fc.tuple(fc.constantFrom(...parts), fc.nat(46)).map(([part, at]) => {
    const line = "/dev/a /mnt tmpfs ro,size=1M,mode=755 0 0\n";
    return line.slice(0, at) + part + line.slice(at);
  });
  const text = fc.array(fc.oneof(soup, damaged, damaged)).map((lines) => encode(`#\n${lines.join("")}`));

  test("an ordinary entry never reaches the host", () => {
    const lines = "# c\n\n  UUID=1 /  tmpfs\tdefaults,size=10M,mode=0755,uid=me 0 1\r\n/swap none swap sw";
    for (const { records } of scanners) expect(records(encode(lines))).toEqual([]);
  });

  test("both engines write the same records for arbitrary bytes", () => {
    const property = fc.property(fc.oneof(text, fc.uint8Array({ maxLength: 300, size: "max" })), (bytes) => {
      expect(wasm.records(bytes)).toEqual(ts.records(bytes));
    });
    fc.assert(property, { numRuns: 2000 });
  });

  test("they find what the host finds in damaged lines", () => {
    fc.assert(
      fc.property(text, (bytes) => expectLikeHost(scanners, bytes)),
      { numRuns: 1000 },
    );
  });

  test("every length and alignment around 16 and 64", () => {
    for (let length = 1; length <= 135; length++) {
      const [word, gap] = ["w".repeat(length), " ".repeat(length)];
      const lines = ["nodev", "nodve", "size=12M", "size=12X"].flatMap((options) => [
        `${word} /m tmpfs ${options}`,
        `a /${word} tmpfs ${options} 0`,
        `${gap}a${gap}/m${gap}tmpfs${gap}${options}${gap}0${gap}1`,
        `a /m tmpfs comment=${word},${options},comment=${word}`,
        `a /m tmpfs comment=${word}",${options}`,
      ]);
      for (let shift = 0; shift < 64; shift++) {
        const bytes = encode(`#${" ".repeat(shift)}\n${lines.join("\n")}`);
        if (shift === length % 64) expectLikeHost(scanners, bytes);
        expect(wasm.records(bytes).join()).toBe(ts.records(bytes).join());
      }
    }
  });

  test("the densest chunks fit the engine's memory", () => {
    for (const line of ["\n", "a\n", `a / tmpfs ${"x,".repeat(120)}\n`]) {
      const bytes = encode(line.repeat(Math.ceil((layout.CHUNK_SIZE + 100) / line.length)));
      for (const { run } of scanners) expect(run(bytes).lineCount).toBe(bytes.length / line.length);
    }
    for (const { run } of scanners) expect(run(encode("a / tmpfs ro\n")).errorCount).toBe(0);
  });

  test("no clash of mount points is missed", () => {
    const path = fc.string({ unit: fc.constantFrom("/", "/", "a", "b", "long-directory-name"), maxLength: 5 });
    const property = fc.property(fc.array(path, { maxLength: 5 }), (paths) => {
      const file = paths.map((each) => `tmpfs /${each} tmpfs ro\n`).join("");
      const codes = [];
      checkMountOrder(file, { report: ({ code }) => codes.push(code) });
      for (const { run } of scanners)
        expect(run(encode(file), true).diagnostics.map(({ code }) => code)).toEqual(codes);
    });
    fc.assert(property, { numRuns: 2000 });
  });
});
