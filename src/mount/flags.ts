import { ATIME_MODES } from "../filesystems/generic/flags.js";
import { GENERIC_WORDS, type GenericWord } from "../filesystems/generic/index.js";
import type { Trace, Use } from "./trace.js";

/** The flags that a word sets besides its own. "user=name" only records who mounted. */
const impliedBy = (word: GenericWord, value: string | undefined): readonly string[] =>
  (word.kind === "userspace" && word.set && !(value && word.declared.value) && word.declared.implies) || [];

function reportOverride(trace: Trace, earlier: Use, reason: string): void {
  trace.report(earlier.piece, "warning", "overridden", earlier.layer, { reason });
}

/** Settles the generic words in order, and warns of those that a later one undoes. */
export function settleFlags(trace: Trace): void {
  const { flags } = trace;
  const deciders = new Map<string, Use>();
  const decide = (name: string, set: boolean, use: Use): void => {
    const earlier = deciders.get(name);
    const isExplicit = earlier?.word?.declared.name === name;
    if (earlier && isExplicit && earlier.word?.set !== set) {
      const later = use.piece.key;
      const implied = use.word?.declared.name !== name;
      const reason = implied
        ? `the later ${later} implies ${name}; write ${earlier.piece.key} after it`
        : `the later ${later} undoes it`;
      reportOverride(trace, earlier, reason);
    }
    deciders.set(name, use);
  };

  for (const use of trace.uses) {
    const { word } = use;
    if (word?.kind !== "flag" && word?.kind !== "userspace") continue;
    const { name } = word.declared;
    decide(name, word.set, use);
    if (word.kind === "flag") word.set ? flags.add(name) : flags.delete(name);
    for (const implied of impliedBy(word, use.piece.value)) {
      decide(implied, true, use);
      flags.add(implied);
    }
  }
  settleAtime(trace, deciders);
}

function settleAtime(trace: Trace, deciders: ReadonlyMap<string, Use>): void {
  const { flags, job } = trace;
  const modes = ATIME_MODES.filter((mode) => flags.has(mode));
  if (modes.length < 2) return;
  const uses = modes.map((mode) => deciders.get(mode) as Use);
  const lastWins = job.hasFsconfig && !trace.viaHelper && job.route === "mount" && job.kernel.since("5.14");
  const winner = lastWins ? uses.reduce((a, b) => (b.piece.start > a.piece.start ? b : a)) : uses[0];
  for (const use of uses) {
    if (use === winner) continue;
    flags.delete(use.piece.key);
    reportOverride(trace, use, `${winner?.piece.key} takes its place`);
  }
}

/** Names that two generic words share exactly when one may undo the other. */
export function familiesOf(word: GenericWord, value: string | undefined): string[] {
  const { name } = word.declared;
  if (word.kind === "security") return word.declared.excludes ? ["context"] : [];
  const isAtime = ATIME_MODES.some((mode) => mode === name);
  const hasOpposite = "opposite" in word.declared && GENERIC_WORDS.has(word.declared.opposite ?? "");
  return [...(isAtime ? ["atime"] : hasOpposite ? [name] : []), ...impliedBy(word, value)];
}
