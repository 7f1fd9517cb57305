import type { EngineName } from "../src/index.js";
import { type Fleet, makeFleet } from "./corpus.js";
import { timeLibmount } from "./libmount.js";
import { fsparam } from "./library.js";
import { type Contender, measure, printTable, secondsOf } from "./measure.js";
import { createPlainValidator } from "./plain-validator.js";

const FILES = 40_000;

function checking(
  name: string,
  engine: EngineName,
  inputs: readonly (string | Uint8Array)[],
  faults: number,
): Contender {
  const checker = fsparam.createChecker({ engine });
  const run = (): number => {
    let found = 0;
    for (const input of inputs) {
      for (const { message } of checker.check(input, { format: "fstab" }).diagnostics) if (message) found++;
    }
    return found;
  };
  return { name, run, expected: faults };
}

function countNewlines({ files }: Fleet): number {
  let count = 0;
  for (const file of files) for (let at = file.indexOf(10); at >= 0; at = file.indexOf(10, at + 1)) count++;
  return count;
}

export function benchFleet(): void {
  const fleet = makeFleet(FILES);
  const unique = makeFleet(FILES, { neverRepeat: true });
  const broken = makeFleet(FILES / 10, { faultEvery: 1 });
  const texts = fleet.files.map((file) => Buffer.from(file).toString());
  const validate = createPlainValidator();
  const contests: [Fleet, Contender][] = [
    [fleet, checking("WASM", "wasm", fleet.files, fleet.faults)],
    [unique, checking("WASM, options never repeat", "wasm", unique.files, unique.faults)],
    [fleet, checking("WASM, from strings", "wasm", texts, fleet.faults)],
    [broken, checking("WASM, every line faulty", "wasm", broken.files, broken.faults)],
    [fleet, checking("TypeScript", "ts", fleet.files, fleet.faults)],
    [
      fleet,
      {
        name: "split and Map",
        run: () => fleet.files.reduce((sum, file) => sum + validate(file), 0),
        expected: fleet.faults,
      },
    ],
    [fleet, { name: "newline scan (indexOf)", run: () => countNewlines(fleet), expected: fleet.entries + 2 * FILES }],
  ];
  // Before and after, lest one busy moment flatter every ratio.
  const before = timeLibmount(fleet);
  const timings = measure(contests.map(([, contender]) => contender));
  const rates = contests.map(([{ bytes }, { name }]): [string, number] => [name, bytes / secondsOf(timings, name)]);
  const seconds = before && Math.min(before, timeLibmount(fleet) ?? before);
  const baseline = seconds && fleet.bytes / seconds;
  if (baseline) rates.push(["libmount, reading only", baseline]);
  printTable(`A fleet of ${FILES} files, ${fleet.entries} entries, ${(fleet.bytes / 1e6).toFixed(0)} MB`, [
    ["Contender", "MB/s", "Times libmount"],
    ...rates.map(([name, rate]) => [
      name,
      (rate / 1e6).toFixed(0),
      baseline ? (rate / baseline).toFixed(1) : "not installed",
    ]),
  ]);
}
