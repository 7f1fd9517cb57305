// Compiles a filesystem into the engine's slots. Each slot's verdict comes from the host's own trace of a sample,
// so the engine can clear only what the host would.
import { fitsSlot, MAX_SLOTS, type Slot } from "../engine/image.js";
import * as layout from "../engine/layout.js";
import { GENERIC_WORDS, shapeOf } from "../filesystems/generic/index.js";
import type { Setting } from "../filesystems/schema/option.js";
import { familyOf, isTriggered, type Rule, type Selector, selects } from "../filesystems/schema/rule.js";
import { helperTableFor, type Table } from "../filesystems/schema/table.js";
import { familiesOf } from "../mount/flags.js";
import { followEach } from "../mount/follow.js";
import { jobFor } from "../mount/judge.js";
import type { Setup } from "../mount/setup.js";
import type { Trace } from "../mount/trace.js";
import { literalsOf, NAME_CLASS, type SampledClass, valueClassOf, WORD_CLASS } from "./value-classes.js";

const BITS_A_WORD = 31;

/** Hands out the bits of group words. When they run out they are reused, which costs time but never a finding. */
class Groups {
  readonly #urgent = new Map<unknown, number>();
  readonly #deferred = new Map<unknown, number>();

  mark(words: number[], group: unknown, isUrgent: boolean): void {
    const numbers = isUrgent ? this.#urgent : this.#deferred;
    const number = numbers.get(group) ?? numbers.size;
    numbers.set(group, number);
    const word = isUrgent ? 0 : 1 + (Math.floor(number / BITS_A_WORD) % (layout.GROUP_WORDS - 1));
    words[word] = (words[word] ?? 0) | (2 << (number % BITS_A_WORD));
  }
}

function markAlways(words: number[], isUrgent: boolean): void {
  const word = isUrgent ? 0 : 1;
  words[word] = (words[word] ?? 0) | layout.ALWAYS;
}

/** A sample stands for its whole class, so there a selector's value is disregarded. */
const mayPick = (selector: Selector, setting: Setting, isSample: boolean): boolean =>
  isSample ? selector.split("=", 1)[0] === setting.key : selects(selector, setting);

function markRule(words: number[], groups: Groups, rule: Rule, settings: readonly Setting[], isSample: boolean): void {
  const isUrgent = rule.severity === "error";
  const picked = settings.filter((setting) =>
    rule.when.flat().some((selector) => mayPick(selector, setting, isSample)),
  );
  const isAlone =
    rule.when.length === 1 ? picked.length > 0 : isSample ? picked.length > 1 : isTriggered(rule, settings);
  if (rule.when.length === 0 || isAlone) markAlways(words, isUrgent);
  else if (picked.length > 0) groups.mark(words, rule, isUrgent);
}

function markTrace(words: number[], groups: Groups, trace: Trace, isSample: boolean): void {
  const { findings, uses, settings, job } = trace;
  if (trace.skipsFilesystem || findings.some(({ severity }) => severity === "error")) markAlways(words, true);
  else if (findings.length > 0) markAlways(words, false);
  for (const { word, piece } of uses) {
    for (const family of word ? familiesOf(word, piece.value) : []) groups.mark(words, `generic ${family}`, false);
  }
  for (const setting of settings) if (!setting.option.appends) groups.mark(words, familyOf(setting), false);
  for (const rule of job.table?.rules ?? []) {
    if (!(rule.withoutHelper && trace.viaHelper)) markRule(words, groups, rule, settings, isSample);
  }
}

/** The whole options worth a slot, and the classes of values by key. Null where a key's uses disagree on the class. */
function candidatesOf(tables: readonly Table[]): { literals: Set<string>; classes: Map<string, SampledClass | null> } {
  const literals = new Set<string>();
  const classes = new Map<string, SampledClass | null>();
  const offer = (key: string, valueClass: SampledClass | undefined) => {
    const isSame = !classes.has(key) || JSON.stringify(classes.get(key)) === JSON.stringify(valueClass);
    classes.set(key, isSame ? (valueClass ?? null) : null);
  };
  const ownKeys = new Set(tables.flatMap((table) => [...table.keys.keys()]));
  for (const [key, word] of GENERIC_WORDS) {
    if (shapeOf(word) !== "required") literals.add(key);
    if (shapeOf(word) !== "bare" && !ownKeys.has(key)) offer(key, WORD_CLASS);
  }
  for (const table of tables) {
    const helper = helperTableFor(table.filesystem, table.kernel);
    for (const each of helper ? [helper, table] : [table]) {
      for (const [key, { bare, valued }] of each.keys) {
        if (each === table && helper?.keys.has(key)) continue;
        if (bare.spec.type === "flag") literals.add(key);
        if (!valued || valued.spec.type === "flag") continue;
        for (const value of literalsOf(valued.spec)) literals.add(`${key}=${value}`);
        offer(key, valueClassOf(valued.spec, each.usesMatchToken));
      }
    }
    // An empty option means something only to a splitter of the filesystem's own.
    if (!table.filesystem.helper?.split && !table.filesystem.split) literals.add("");
  }
  return { literals, classes };
}

export function slotsFor(setup: Setup, type: string): Slot[] {
  const jobs = (text: string) => [jobFor(setup, setup.target.kernel, { type, text, route: "mount" })];
  const groups = new Groups();
  const groupsOf = (samples: readonly string[], isSample: boolean): number[] => {
    const words = new Array<number>(layout.GROUP_WORDS).fill(0);
    for (const job of samples.flatMap(jobs)) markTrace(words, groups, followEach(job), isSample);
    return words;
  };
  const isUrgent = (words: readonly number[]): boolean => ((words[0] ?? 0) & layout.ALWAYS) !== 0;

  const { literals, classes } = candidatesOf(jobs("").flatMap(({ table }) => table ?? []));
  const slots: Slot[] = [];
  for (const key of literals) {
    const words = fitsSlot(key) && !key.endsWith("=") ? groupsOf([key], false) : undefined;
    // An urgent literal needs its slot only where a class of values would otherwise let it through.
    if (words && (!isUrgent(words) || key.includes("="))) slots.push({ key, groups: words });
  }
  for (const [key, own] of classes) {
    if (!own || !fitsSlot(`${key}=`)) continue;
    const both = [own, key === "uid" || key === "gid" ? NAME_CLASS : own] as const;
    const samples = new Set(both.flatMap((each) => each.samples));
    const words = groupsOf(
      [...samples].map((sample) => `${key}=${sample}`),
      true,
    );
    if (!isUrgent(words)) slots.push({ key: `${key}=`, groups: words, classes: both });
  }
  return slots.slice(0, MAX_SLOTS);
}
