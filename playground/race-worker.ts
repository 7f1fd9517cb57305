import { makeFleet } from "../bench/corpus.js";
import { createChecker, type EngineName } from "../src/index.js";

export interface RaceResult {
  readonly entries: number;
  /** Only the engines that this browser can run. */
  readonly lanes: readonly { readonly engine: EngineName; readonly bytesPerSecond: number }[];
}

const FILES = 10_000;
const ROUNDS = 12;

const { files, bytes, entries, faults } = makeFleet(FILES);

function fastestRound(engine: EngineName): RaceResult["lanes"] {
  const checker = createChecker({ engine });
  if (checker.engine !== engine) return [];
  let best = Number.POSITIVE_INFINITY;
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    const found = files.reduce((sum, file) => sum + checker.check(file, { format: "fstab" }).errorCount, 0);
    best = Math.min(best, performance.now() - start);
    if (found !== faults) throw new Error(`the ${engine} engine found ${found} of ${faults} faults`);
  }
  return [{ engine, bytesPerSecond: (1000 * bytes) / best }];
}

postMessage({ entries, lanes: [...fastestRound("wasm"), ...fastestRound("ts")] } satisfies RaceResult);
