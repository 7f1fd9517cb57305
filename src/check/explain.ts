import { GENERIC_WORDS, type GenericWord, shapeOf } from "../filesystems/generic/index.js";
import { allFilesystems, findFilesystem, isKnownType } from "../filesystems/index.js";
import type { Filesystem } from "../filesystems/schema/filesystem.js";
import { describeValues } from "../filesystems/schema/grammar.js";
import { absenceOf } from "../filesystems/schema/history.js";
import type { Option } from "../filesystems/schema/option.js";
import { Vocabulary } from "../filesystems/schema/spelling.js";
import { specOf } from "../filesystems/schema/table.js";
import type { Layer } from "../findings/finding.js";
import { layerOf } from "../mount/libmount.js";
import { resolveKernel } from "../targets/kernel.js";
import { isAlive, type KernelView, KNOWN_KERNELS } from "../targets/release.js";

export interface OptionExplanation {
  readonly name: string;
  /** The word that undoes it. */
  readonly opposite?: string | undefined;
  readonly layer: Layer;
  readonly about: string;
  /** The values it takes, in words. */
  readonly values: string;
  /** Those of the known kernels that have it. */
  readonly kernels: readonly string[];
  /** Why to beware of it on the kernel asked about: it is gone, ignored, deprecated or likely to fail. */
  readonly caveat?: string | undefined;
  /** What to write in its place; "" for nothing. */
  readonly instead?: string | undefined;
}

export interface Explanation {
  readonly type: string;
  readonly about: string;
  /** The kernel that `values` and `caveat` speak of. */
  readonly kernel: string;
  /** The filesystem's own options, or those of the name asked about. Empty when there is none of that name. */
  readonly options: readonly OptionExplanation[];
  /** When the name asked about is unknown: one that is near it. */
  readonly suggestion?: string | undefined;
}

export interface ExplainOptions {
  readonly kernel?: string | undefined;
}

/** The name under which the options of every filesystem are listed. */
export const GENERIC = "generic";
const GENERIC_ABOUT = "The options of mount(8), the kernel and the security modules, which every filesystem has.";
const SHAPES = { bare: "no value", optional: "text, or no value", required: "text" } as const;

function explainWord(word: GenericWord): OptionExplanation {
  const { declared } = word;
  const opposite = "opposite" in declared ? declared.opposite : undefined;
  const takes = "takes" in declared ? declared.takes : undefined;
  const shape = shapeOf(word);
  const kind = takes && (takes.form ? `${takes.name}: ${takes.form}` : takes.name);
  const values = kind ? SHAPES[shape].replace("text", kind) : SHAPES[shape];
  return { name: declared.name, opposite, layer: layerOf(word), about: declared.about, values, kernels: KNOWN_KERNELS };
}

function explainOption(filesystem: Filesystem, declared: Option, layer: Layer, kernel: KernelView): OptionExplanation {
  const spec = specOf(declared, kernel);
  const { name, about, negWithNo, refused, fragile, ignored, obsolete, deprecated, instead } = spec.opt;
  const kernels = KNOWN_KERNELS.filter((known) => {
    const view = resolveKernel(known);
    return isAlive(filesystem, view) && isAlive(declared, view);
  });
  const caveat =
    absenceOf([declared], kernel)?.reason ??
    refused ??
    fragile ??
    ignored ??
    obsolete ??
    (deprecated ? "is deprecated" : undefined);
  const opposite = negWithNo ? `no${name}` : undefined;
  return { name, opposite, layer, about, values: describeValues(spec), kernels, caveat, instead: caveat && instead };
}

function ownOptions(filesystem: Filesystem, kernel: KernelView): OptionExplanation[] {
  return [
    ...filesystem.options.map((option) => explainOption(filesystem, option, "filesystem", kernel)),
    ...(filesystem.helper?.options ?? []).map((option) => explainOption(filesystem, option, "helper", kernel)),
  ];
}

/** The filesystem types that have a table, and "generic". */
export const listFilesystems = (): { type: string; about: string }[] => [
  { type: GENERIC, about: GENERIC_ABOUT },
  ...allFilesystems().map(({ name, about }) => ({ type: name, about })),
];

/**
 * The options of a filesystem, or one of them; generic options are found under every type. Undefined for a type that
 * we have never heard of. Throws a RangeError when `kernel` is not a version.
 */
export function explain(type: string, option?: string, { kernel }: ExplainOptions = {}): Explanation | undefined {
  const view = resolveKernel(kernel);
  const filesystem = findFilesystem(type);
  if (!filesystem && type !== GENERIC && !isKnownType(type)) return undefined;
  const generic = [...GENERIC_WORDS.values()].filter(({ set }) => set).map(explainWord);
  const own = filesystem ? ownOptions(filesystem, view) : [];
  const about =
    filesystem?.about ??
    (type === GENERIC ? GENERIC_ABOUT : "There is no table for this type: only generic options are known.");
  const head = { type, about, kernel: view.version };
  if (option === undefined) return { ...head, options: filesystem ? own : generic };

  const key = option.split("=", 1)[0] as string;
  const all = [...generic, ...own];
  const options = all.filter(({ name, opposite }) => name === key || opposite === key);
  if (options.length > 0) return { ...head, options };
  const names = all.flatMap(({ name, opposite }) => (opposite ? [name, opposite] : [name]));
  return { ...head, options, suggestion: new Vocabulary(names).guess(key)?.word };
}
