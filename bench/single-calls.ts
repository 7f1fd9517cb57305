import type { EngineName } from "../src/index.js";
import { fsparam } from "./library.js";
import { measure, printTable, secondsOf } from "./measure.js";

const CALLS = 20_000;
const { createChecker, createParser, defineSpecs, spec } = fsparam;
const table = defineSpecs("fs", [spec.flag("ro"), spec.u32("commit")]);
const LINE = "/dev/sda1 / ext4 noatime,commit=5 0 1\n";

/** Each makes a call that returns 5 when it is right. */
const WORK: Record<string, (engine: EngineName | undefined) => () => unknown> = {
  matchInt(engine) {
    const parser = createParser({ engine });
    return () => {
      const result = parser.matchInt("5");
      return result.ok && result.value;
    };
  },
  matchWildcard(engine) {
    const parser = createParser({ engine });
    return () => parser.matchWildcard("no*time", "nodiratime") && 5;
  },
  parseOptions(engine) {
    const parser = createParser({ engine });
    return () => {
      const result = parser.parseOptions(table, "ro,commit=5");
      return result.ok && result.value.commit;
    };
  },
  "check, one line"(engine) {
    const checker = createChecker({ engine });
    return () => checker.check(LINE, { format: "fstab" }).entryCount * 5;
  },
};

export function benchSingleCalls(): void {
  const engines = [undefined, "ts", "wasm"] as const;
  const rows = Object.entries(WORK).map(([title, prepare]) => {
    const contenders = engines.map((engine) => {
      const call = prepare(engine);
      const run = (): number => {
        let right = 0;
        for (let count = 0; count < CALLS; count++) if (call() === 5) right++;
        return right;
      };
      return { name: String(engine), run, expected: CALLS };
    });
    const timings = measure(contenders, 300);
    return [title, ...contenders.map(({ name }) => ((secondsOf(timings, name) * 1e9) / CALLS).toFixed(0))];
  });
  printTable("One call, in nanoseconds", [["Call", "Default", "TypeScript", "WASM"], ...rows]);
}
