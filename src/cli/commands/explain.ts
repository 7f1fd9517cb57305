import { type Explanation, explain, listFilesystems, type OptionExplanation } from "../../check/explain.js";
import { Vocabulary } from "../../filesystems/schema/spelling.js";
import { resolveHost } from "../../node/machine.js";
import { KNOWN_KERNELS } from "../../targets/release.js";
import { resolveTarget } from "../../targets/target.js";
import { toJson } from "../render/escape.js";
import { JSON_VERSION } from "../render/json.js";
import { table } from "../render/words.js";
import { blamingUser, complain, EXIT, Trouble, writeOutput } from "../terminal.js";

export interface ExplainFlags {
  readonly kernel?: string;
  readonly format: "text" | "json";
}

function spelling({ name, opposite, values }: OptionExplanation): string {
  const written = values === "no value" ? name : `${name}=`;
  return opposite ? `${written}, ${opposite}` : written;
}

const describeKernels = ({ kernels }: OptionExplanation): string =>
  kernels.length > 0 ? kernels.join(", ") : `none from ${KNOWN_KERNELS[0]} on`;

function optionText(option: OptionExplanation, kernel: string): string {
  const { about, values, layer, caveat, instead } = option;
  const facts = [
    ["values", values],
    ["layer", layer],
    ["kernels", describeKernels(option)],
    ...(caveat ? [[`on ${kernel}`, caveat]] : []),
    ...(instead === undefined ? [] : [["instead", instead || "leave it out"]]),
  ];
  return `\n${spelling(option)}\n  ${about}\n${table(facts.map(([label, fact]) => [`  ${label}:`, fact ?? ""]))}`;
}

const explanationText = ({ type, about, kernel, options }: Explanation): string =>
  table([[`${type}: ${about}`]]) + options.map((option) => optionText(option, kernel)).join("");

const didYouMean = (word: string | undefined): string | undefined => word && `did you mean ${word}?`;

export async function explainCommand(
  type: string | undefined,
  option: string | undefined,
  flags: ExplainFlags,
): Promise<number> {
  const print = (data: object, text: string) =>
    writeOutput(flags.format === "json" ? `${toJson({ version: JSON_VERSION, ...data })}\n` : text);
  const filesystems = listFilesystems();
  if (type === undefined) {
    print({ filesystems }, table(filesystems.map((each) => [each.type, each.about])));
    return EXIT.clean;
  }

  const target = await blamingUser(() => resolveHost(flags));
  const { note } = await blamingUser(() => resolveTarget(target).shown);
  const explanation = explain(type, option, target);
  if (!explanation) {
    const near = new Vocabulary(filesystems.map((each) => each.type)).guess(type)?.word;
    throw new Trouble(
      `${type} is not a filesystem type that we know; ${didYouMean(near) ?? "fsparam explain lists them"}`,
    );
  }
  if (note) complain(note);
  const isUnknown = option !== undefined && explanation.options.length === 0;
  print(explanation, isUnknown ? "" : explanationText(explanation));
  if (!isUnknown) return EXIT.clean;
  const advice = didYouMean(explanation.suggestion) ?? `fsparam explain ${type} lists those that we do`;
  complain(`we know no option ${option.split("=", 1)[0]} of ${type}; ${advice}`);
  return EXIT.faults;
}
