import type { Engine } from "../engine/engine.js";
import type { Input } from "../engine/heap.js";
import { matchKey, parseMatched } from "./fs-parse.js";
import { createLog } from "./log.js";
import { keysOf } from "./lookup.js";
import type { Spec, SpecTable } from "./spec.js";
import { cutOptions } from "./split.js";

interface ValueTypes {
  flag: boolean;
  bool: boolean;
  u64: bigint;
  string: string;
  path: string;
  blockdev: string;
  fileOrString: string;
  /** A string of options cannot carry one. */
  blob: never;
}

type ValueOf<S extends Spec> = S extends { type: "enum"; values: infer Values }
  ? `${keyof Values & (string | number)}`
  : S["type"] extends keyof ValueTypes
    ? ValueTypes[S["type"]]
    : number;

/** The options that were given, by name. Two specs of one name give the union of their types. */
export type OptionValues<S extends Spec> = {
  [Name in S["name"]]?: S extends { name: infer Own } ? (Name extends Own ? ValueOf<S> : never) : never;
};

export interface OptionDiagnostic {
  readonly code: "unknown-option" | "missing-value" | "unexpected-value" | "bad-value";
  /** As the kernel would log it. */
  readonly message: string;
  readonly key: string;
  /** The option's place among the options, from 0. */
  readonly index: number;
}

export type OptionsResult<S extends Spec> =
  | { readonly ok: true; readonly value: OptionValues<S> }
  | { readonly ok: false; readonly errno: "EINVAL"; readonly diagnostics: readonly OptionDiagnostic[] };

/** Parses a whole string. A later option replaces an earlier one, and every fault is reported. */
export function parseAll<S extends Spec>(engine: Engine, table: SpecTable<S>, options: Input): OptionsResult<S> {
  const values = new Map<string, unknown>();
  const diagnostics: OptionDiagnostic[] = [];
  cutOptions(engine, options).forEach((parameter, index) => {
    const { key, value } = parameter;
    const report = (code: OptionDiagnostic["code"], message: string) => diagnostics.push({ code, message, key, index });
    const match = matchKey(keysOf(table), parameter);
    if (!match) {
      report("unknown-option", `${table.name}: Unknown parameter '${key}'`);
      return;
    }

    const { name, type } = match.spec;
    const log = createLog();
    const parsed = parseMatched(
      engine,
      { ...match, spec: { ...match.spec, deprecated: false } },
      parameter,
      table.name,
      log,
    );
    if (parsed.ok && parsed.value !== undefined) {
      // "name=" has no word or number to show, so it unsets what is neither a flag nor text.
      if (value === "" && typeof parsed.value !== "string" && type !== "flag") values.delete(name);
      else values.set(name, type === "enum" ? value : parsed.value);
      return;
    }
    const message = log.read()?.slice("e ".length) ?? `${table.name}: Bad value for '${key}'`;
    if (type === "flag") report("unexpected-value", message);
    else report(value ? "bad-value" : "missing-value", message);
  });
  if (diagnostics.length > 0) return { ok: false, errno: "EINVAL", diagnostics };
  return { ok: true, value: Object.fromEntries(values) as OptionValues<S> };
}
