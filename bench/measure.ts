import { Bench } from "tinybench";

export interface Contender {
  readonly name: string;
  /** Does the work once, and returns a number that sums up its answers. */
  readonly run: () => number;
  /** What `run` must return. */
  readonly expected: number;
}

/** Seconds for one run of each contender, by name. */
export type Timings = ReadonlyMap<string, number>;

const ROUNDS = 3;

/** Verifies every contender, then times them in turns. The fastest run counts, since noise only ever adds. */
export function measure(contenders: readonly Contender[], millisecondsEach = 600): Timings {
  for (const { name, run, expected } of contenders) {
    const answer = run();
    if (answer !== expected) throw new Error(`${name} answered ${answer}, not ${expected}`);
  }
  const timings = new Map<string, number>();
  for (let round = 0; round < ROUNDS; round++) {
    const bench = new Bench({
      time: millisecondsEach / ROUNDS,
      iterations: 3,
      warmupIterations: 1,
      warmupTime: 50,
      throws: true,
    });
    for (const { name, run } of contenders) bench.add(name, run, { async: false });
    for (const { name, result } of bench.runSync()) {
      if (result.state !== "completed") throw new Error(`${name} did not finish`);
      timings.set(name, Math.min(timings.get(name) ?? Number.POSITIVE_INFINITY, result.latency.min / 1000));
    }
  }
  return timings;
}

export const secondsOf = (timings: Timings, name: string): number => timings.get(name) ?? Number.NaN;

export function printTable(title: string, rows: readonly (readonly string[])[]): void {
  const [head = [], ...body] = rows;
  const line = (cells: readonly string[]) => `| ${cells.join(" | ")} |`;
  console.log([`\n${title}\n`, line(head), line(head.map(() => "---")), ...body.map(line)].join("\n"));
}
