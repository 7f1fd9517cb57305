// Which values of an option the engine may clear by their looks alone.
import * as layout from "../engine/layout.js";
import { numberModeOf } from "../filesystems/schema/grammar.js";
import type { OptionSpec } from "../filesystems/schema/table.js";

export interface ValueClass {
  /** ACCEPTS_ bits. */
  readonly accepts: number;
  readonly min?: number;
  readonly max?: number;
  /** Members at its edges. */
  readonly samples: readonly string[];
}

export const WORD_CLASS: ValueClass = { accepts: layout.ACCEPTS_WORD, samples: ["word"] };
/** mount(8) resolves these in uid= and gid=. */
export const NAME_CLASS: ValueClass = { accepts: layout.ACCEPTS_NAME, samples: ["name"] };

const GIB = 2 ** 30;

export const literalsOf = ({ opt, choices }: OptionSpec): string[] => [
  ...(choices?.map(({ name }) => name) ?? []),
  ...(opt.passes?.values ?? []),
];

function numberClass(low: number, high: number, isOctal: boolean, suffixes = ""): ValueClass | undefined {
  const base = isOctal ? 8 : 10;
  const bounds = [Math.max(Math.ceil(low), 0), Math.min(Math.floor(high), base ** layout.MAX_DIGITS - 1)] as const;
  if (bounds[0] > bounds[1]) return undefined;
  const [min, max] = [bounds[0].toString(base), bounds[1].toString(base)];
  const accepts =
    (isOctal ? layout.ACCEPTS_OCTAL : layout.ACCEPTS_DECIMAL) |
    (suffixes ? layout.ACCEPTS_UNIT : 0) |
    (suffixes.includes("%") ? layout.ACCEPTS_PERCENT : 0);
  return { accepts, min: Number(min), max: Number(max), samples: [min, max + suffixes.slice(-1)] };
}

export function valueClassOf({ opt, type, choices }: OptionSpec, usesMatchToken: boolean): ValueClass | undefined {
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
