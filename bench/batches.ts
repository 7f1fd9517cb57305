import picomatch from "picomatch";
import type { Batch, Parser } from "../src/index.js";
import { fsparam } from "./library.js";
import { type Contender, measure, printTable, secondsOf } from "./measure.js";
import { Random } from "./random.js";

const COUNT = 100_000;
const PATTERNS = ["x-systemd.*", "*_cache", "no*time", "*quota*", "vendor_??_*", "*log*size*", "errors", "*_*_*"];
const STEMS = "x-systemd.mount no vendor_ab space inode usr grp log errors journal max dir rel a data".split(" ");
const ENDINGS = ["_cache", "atime", "quota", "bsize", "_size_kb", "_checksum", "", ""];
const TOKENS = ["ro", "rw", "nodev", "uid=%u", "gid=%u", "umask=%o", "commit=%d", "errors=remount-ro", "iocharset=%s"];

const sum = (values: Iterable<number> & ArrayLike<number>): number => {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index] as number;
  return total;
};

function ones(flags: Uint8Array): number {
  let count = 0;
  for (let index = 0; index < flags.length; index++) count += flags[index] as number;
  return count;
}

/** Both engines, from a list of strings and from packed bytes. */
function engines(
  strings: readonly string[],
  expected: number,
  work: (parser: Parser, batch: Batch) => number,
): Contender[] {
  const forms = [
    ["strings", strings],
    ["packed bytes", fsparam.packStrings(strings)],
  ] as const;
  return forms.flatMap(([form, batch]) =>
    (["wasm", "ts"] as const).map((engine) => {
      const parser = fsparam.createParser({ engine });
      return {
        name: `${engine === "wasm" ? "WASM" : "TypeScript"}, ${form}`,
        run: () => work(parser, batch),
        expected,
      };
    }),
  );
}

function report(title: string, contenders: readonly Contender[], operations: number): void {
  const timings = measure(contenders);
  printTable(title, [
    ["Contender", "ns a string"],
    ...contenders.map(({ name }) => [name, ((secondsOf(timings, name) * 1e9) / operations).toFixed(1)]),
  ]);
}

function benchWildcards(random: Random): void {
  const names = Array.from({ length: COUNT }, () =>
    [random.pick(STEMS), random.letters(random.below(3)), random.pick(ENDINGS)].join(""),
  );
  const counting = (tests: readonly ((name: string) => boolean)[]) => (): number => {
    let count = 0;
    for (const test of tests) for (const name of names) if (test(name)) count++;
    return count;
  };
  const expressions = PATTERNS.map((pattern) => {
    const expression = new RegExp(`^${pattern.replaceAll(".", "\\.").replaceAll("?", ".").replaceAll("*", ".*")}$`);
    return (name: string) => expression.test(name);
  });
  const expected = counting(expressions)();
  const matchAll = (parser: Parser, batch: Batch) =>
    PATTERNS.reduce((count, pattern) => count + ones(parser.matchWildcardBatch(pattern, batch)), 0);
  const wasm = fsparam.createParser({ engine: "wasm" });
  report(
    `Wildcards: ${PATTERNS.length} patterns, each on ${COUNT} names`,
    [
      {
        name: "WASM, strings packed once for all patterns",
        run: () => matchAll(wasm, fsparam.packStrings(names)),
        expected,
      },
      ...engines(names, expected, matchAll),
      { name: "precompiled RegExp", run: counting(expressions), expected },
      { name: "picomatch", run: counting(PATTERNS.map((pattern) => picomatch(pattern))), expected },
    ],
    COUNT * PATTERNS.length,
  );
}

function benchNumbers(random: Random): void {
  const numbers = Array.from({ length: COUNT }, () => random.below(10 ** (1 + random.below(9))));
  const work = (parser: Parser, batch: Batch) => sum(parser.matchNumberBatch("matchUint", batch));
  report("Numbers of one to nine digits", engines(numbers.map(String), sum(numbers), work), COUNT);
}

function benchTokens(random: Random): void {
  const chosen = Array.from({ length: COUNT }, () => random.below(TOKENS.length));
  const fill = (conversion: string): string => (conversion === "%s" ? "iso8859-1" : random.letters(3, "1234567"));
  const options = chosen.map((index) => (TOKENS[index] as string).replace(/%./, fill));
  const work = (parser: Parser, batch: Batch) => sum(parser.matchTokenBatch(batch, [...TOKENS.entries()]));
  report(`Token patterns: a table of ${TOKENS.length}`, engines(options, sum(chosen), work), COUNT);
}

export function benchBatches(): void {
  const random = new Random(2);
  benchWildcards(random);
  benchNumbers(random);
  benchTokens(random);
}
