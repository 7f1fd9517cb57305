import type { Facts } from "../facts/facts.js";
import { parseFacts } from "../facts/parse.js";
import { targetOf } from "../facts/target.js";
import type { Format, Source } from "../formats/format.js";
import type { Examiner } from "../rules/examine.js";
import { examineOnMachine } from "../rules/machine/index.js";
import { Site } from "../rules/machine/site.js";
import type { TargetOptions } from "../targets/target.js";

/**
 * A machine's facts with the rules that read them, so that a bundle without `readFacts` holds neither.
 * Only a checker should look inside: the members may change in any release.
 */
export interface Machine {
  readonly facts: Facts;
  targetOf(options: TargetOptions): TargetOptions;
  examinerFor(format: Format, source: Source): Examiner;
}

/** Takes what the script of `factsScript` prints. Throws a RangeError if it is damaged, cut off or of a newer version. */
export function readFacts(text: string): Machine {
  const facts = parseFacts(text);
  return {
    facts,
    targetOf: (options) => targetOf(facts, options),
    examinerFor(format, source) {
      const site = new Site(facts, format, source);
      return (setup, entry, subject, target) => examineOnMachine(site, setup, entry, subject, target);
    },
  };
}
