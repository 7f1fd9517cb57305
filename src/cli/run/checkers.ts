import { type Checker, createChecker } from "../../check/checker.js";
import { createUpgradeChecker } from "../../check/upgrade.js";
import { YAML_FORMAT_NAMES } from "../../formats/detect/index.js";
import type { Format } from "../../formats/format.js";
import type { Job } from "../job.js";

function checkerOf({ checker, from }: Job, formats: readonly Format[]): Checker {
  if (!from?.kernel || !checker.kernel) return createChecker({ ...checker, formats });
  const ends = { from: from.kernel, fromUtilLinux: from.utilLinux, to: checker.kernel };
  return createUpgradeChecker({ ...checker, ...ends, formats });
}

/** A job's checkers. Throws a RangeError when its options make no sense. */
export class Checkers {
  readonly plain: Checker;
  readonly #job: Job;
  #withYaml: Checker | undefined;

  constructor(job: Job) {
    this.#job = job;
    this.plain = checkerOf(job, []);
  }

  /** The YAML parser takes longer to load than most runs take in all. */
  async for(format: string): Promise<Checker> {
    if (!YAML_FORMAT_NAMES.includes(format)) return this.plain;
    this.#withYaml ??= checkerOf(this.#job, (await import("../../formats/yaml/index.js")).yamlFormats);
    return this.#withYaml;
  }
}
