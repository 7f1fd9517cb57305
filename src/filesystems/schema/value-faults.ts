// What to tell people about a value that the kernel refuses or misreads.
import { BASE_MASK, SCALED } from "../../engine/layout.js";
import type { Parameter } from "../../parser/spec.js";
import { describeValues, numberModeOf } from "./grammar.js";
import { absenceOf } from "./history.js";
import type { Setting } from "./option.js";
import { type Caution, caution, type Refusal, refuse } from "./refusal.js";
import { Vocabulary } from "./spelling.js";
import { choicesOf, type OptionSpec, type Table } from "./table.js";

/** "2GB" and "2GiB" as the kernel wants them. */
export const withoutByteUnit = (text: string): string | undefined => /^(\d+[kmgtpe])(?:ib?|b)$/i.exec(text)?.[1];

export function refuseValue(table: Table, spec: OptionSpec, { key, value }: Parameter): Refusal {
  if (spec.type === "flag") {
    const isYes = value === "" || value === "1" || value === "yes" || value === "true";
    return refuse("takes no value", { code: "unexpected-value", suggestion: isYes ? key : undefined });
  }
  const expected = describeValues(spec);
  if (!value) return refuse(`needs a value: ${expected}`, { code: "missing-value" });

  const absence = absenceOf(choicesOf(spec.opt)?.filter(({ name }) => name === value) ?? [], table.kernel);
  if (absence) return absence;
  const reason = `expected ${expected}`;
  const size = (numberModeOf(spec.opt, table.usesMatchToken) ?? 0) & SCALED ? withoutByteUnit(value) : undefined;
  if (size) return refuse(reason, { suggestion: `${key}=${size}`, certain: true });
  const working = spec.choices?.filter(({ refused }) => refused === undefined);
  const guess = working && new Vocabulary(working.map(({ name }) => name)).guess(value);
  return refuse(reason, guess && { suggestion: `${key}=${guess.word}`, certain: guess.certain, isGuess: true });
}

/** A leading zero that changes the number, or text after it that a lax converter skips. */
export function misreadNumber(
  table: Table,
  { option, key, text = "", value }: Setting,
  rest: string,
): Caution | undefined {
  const mode = numberModeOf(option, table.usesMatchToken);
  if (mode === undefined) return undefined;
  const size = mode & SCALED ? withoutByteUnit(text) : undefined;
  if (size) return undefined;
  if (rest !== "") return caution("misread-value", `is read as ${value}; the rest of the value is skipped`);
  const octal = (mode & BASE_MASK) === 0 && text[0] === "0" ? /^0+([1-7][0-7]+)(\D*)$/.exec(text) : null;
  // Permissions are meant to be octal.
  if (!octal?.[1] || /mask|mode/.test(key)) return undefined;
  const reason = `the leading zero makes it octal, so it means ${Number.parseInt(octal[1], 8)}${octal[2]}`;
  return caution("misread-value", reason, { suggestion: `${key}=${octal[1]}${octal[2]}` });
}
