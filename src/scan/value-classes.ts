// Which values of an option the engine may clear by their looks alone.
import type { ValueClass } from "../engine/image.js";
import * as layout from "../engine/layout.js";
import { numberModeOf } from "../filesystems/schema/grammar.js";
import type { OptionSpec } from "../filesystems/schema/table.js";

export interface SampledClass extends ValueClass {
  /** Members at its edges. */
  readonly samples: readonly string[];
}

/** Leaves out quotes, "#", and what starts a template. */
export const WORD_CLASS: SampledClass = { alphabet: ["%", "z"], samples: ["word"] };
/** mount(8) resolves these in uid= and gid=. */
export const NAME_CLASS: SampledClass = { alphabet: ["a", "z"], samples: ["name"] };

const GIB = 2 ** 30;

const USUAL_MODES = ["1777", "755", "0755", "700", "0700", "0775", "0777", "620"];
const USUAL_MASKS = ["022", "0022", "077", "0077"];

/** The values that get a slot of their own, which is quicker than a class. */
export function literalsOf({ opt, type, name, choices }: OptionSpec): string[] {
  const usual = type !== "u32oct" ? [] : name.endsWith("mask") ? USUAL_MASKS : USUAL_MODES;
  return [...(choices?.map((choice) => choice.name) ?? []), ...(opt.passes?.values ?? []), ...usual];
}

function numberClass(low: number, high: number, isOctal: boolean, suffixes = ""): SampledClass | undefined {
  const base = isOctal ? 8 : 10;
  const bounds = [Math.max(Math.ceil(low), 0), Math.min(Math.floor(high), base ** layout.MAX_DIGITS - 1)] as const;
  if (bounds[0] > bounds[1]) return undefined;
  const [min, max] = [bounds[0].toString(base), bounds[1].toString(base)];
  return {
    alphabet: ["0", String(base - 1)],
    number: { min: Number(min), max: Number(max), suffixes, leadingZero: isOctal },
    samples: [min, max + suffixes.slice(-1)],
  };
}

export function valueClassOf({ opt, type, choices }: OptionSpec, usesMatchToken: boolean): SampledClass | undefined {
  const { passes, min = 0, max = Number.POSITIVE_INFINITY } = opt;
  const mode = numberModeOf(opt, usesMatchToken);
  const base = (mode ?? 0) & layout.BASE_MASK;
  if (passes?.numbers) return numberClass(...passes.numbers, base === 8, passes.suffixes);
  if (passes?.words) return WORD_CLASS;
  const hasOwnPattern = usesMatchToken && !/^%[sudo]$/.test(opt.token?.pattern ?? "%s");
  if (opt.check || hasOwnPattern || base === 16) return undefined;
  if (mode === undefined) return choices || type === "blob" ? undefined : WORD_CLASS;
  if (mode & layout.SCALED && max >= min * GIB && max >= GIB) return numberClass(min, max / GIB, false, "kKmMgG");
  return numberClass(min, max, base === 8);
}
