// Tells the engine about the options of one type, as they come up. Each slot comes from the host's own reading of the
// option, so the engine can clear only what the host would.

import * as layout from "../engine/scan-layout.js";
import { fitsSlot, type SlotStore } from "../engine/slots.js";
import { GENERIC_WORDS, isExtension } from "../filesystems/generic/index.js";
import type { Option } from "../filesystems/schema/option.js";
import { helperTableFor, type OptionSpec, type Table } from "../filesystems/schema/table.js";
import type { Route } from "../formats/format.js";
import { alternativesOf } from "../mount/alternatives.js";
import { followEach } from "../mount/follow.js";
import { isHistory, jobFor } from "../mount/judge.js";
import { checkOwnValues } from "../mount/own-values.js";
import type { Setup } from "../mount/setup.js";
import type { Job, OptionFinding, Trace } from "../mount/trace.js";
import { hiddenInOptions, SIMPLE_VALUES } from "../report/masking/options.js";
import { isAlive } from "../targets/release.js";
import { Groups, markAlways, noGroups } from "./groups.js";
import { traitsOf } from "./traits.js";
import { classesFor, literalsOf } from "./value-classes.js";

/** Free of all that libmount, a splitter or a template would treat specially, and not an SELinux category. */
const PLAIN_OPTION = /^(?!c\d|source(?:=|$))[A-Za-z_][\w.:+-]*(?:=[\w.:+/=-]+)?$/;
/** What may join an option to others, or hide them. */
const JOINS_OTHERS = /["\\#${}<>]|@.*@/;

export class TypeTable {
  /** Where the engine keeps it. */
  readonly address: number;
  readonly #store: SlotStore;
  readonly #job: Job;
  readonly #helper: Table | undefined;
  readonly #groups = new Groups();
  /** The options and the keys that have a slot, each key with the round in which it got it. */
  readonly #options = new Set<string>();
  readonly #keys = new Map<string, number>();
  /** What it makes of one option does not depend on the others, beyond their groups. */
  readonly #judgesEachAlone: boolean;

  constructor(setup: Setup, store: SlotStore, type: string, route: Route) {
    const subject = { type, text: "", route };
    const alternatives = alternativesOf(setup, subject);
    this.address = store.addTable();
    this.#store = store;
    this.#job = jobFor(setup, setup.target.kernel, alternatives?.[0] ?? subject);
    const { table } = this.#job;
    this.#helper = table && route === "mount" ? helperTableFor(table.filesystem, table.kernel) : undefined;
    this.#judgesEachAlone = !(
      alternatives ||
      this.#helper ||
      table?.filesystem.skipsUnknown ||
      table?.filesystem.rewrite
    );
  }

  /** Whether the verdict on these options holds beside any that are cleared and share no group with them. */
  standAlone(options: readonly string[], mayBeFixed: boolean): boolean {
    const isAlone = (option: string) => PLAIN_OPTION.test(option) && (!mayBeFixed || this.#options.has(option));
    return this.#judgesEachAlone && options.every(isAlone);
  }

  /** Whether the verdict on them depends on the very text of the source. */
  readSource(options: readonly string[]): boolean {
    return options.some((option) => this.#specOf(option.split("=", 1)[0] as string)?.opt.readsSource);
  }

  /** Returns whether the engine has learnt something, so that another scan may clear more. */
  teach(option: string, round: number): boolean {
    if (this.#options.has(option) || this.#store.isFull) return false;
    const equals = option.indexOf("=");
    const key = equals < 0 ? option : option.slice(0, equals);
    // Misspellings are endless, and a word without a slot is not cleared anyway.
    if (this.#isRefused(key)) return false;
    if (equals < 0 || equals === option.length - 1) return this.teachWhole(option);
    const taught = this.#keys.get(key);
    return taught === undefined ? this.#teachKey(key, option, round) : taught < round && this.teachWhole(option);
  }

  teachWhole(option: string): boolean {
    if (!fitsSlot(option) || option.endsWith("=") || JOINS_OTHERS.test(option) || this.#options.has(option))
      return false;
    const trace = this.#follow(option);
    const findings = this.#findingsOf(trace);
    const groups = noGroups();
    this.#groups.markTrace(groups, trace, false);
    // Whether a fix is offered depends on how its result would get on with the other options.
    for (const { certain, suggestion } of findings) {
      if (certain && suggestion) this.#groups.markTrace(groups, this.#follow(suggestion), false);
    }
    const filesystem = this.#job.table?.filesystem;
    if ((filesystem?.split || filesystem?.helper?.split) && !/^[A-Za-z_]/.test(option)) markAlways(groups);
    // What follows a password is hidden with it, even an empty one.
    const colours = option === "" || hiddenInOptions(filesystem, `${option},word`, findings).length > 0;
    const traits = traitsOf(option.split("=", 1)[0] as string, groups) | (colours ? layout.COLOURS_OTHERS : 0);
    this.#options.add(option);
    this.#store.add(this.address, option, { groups, traits, isPartial: findings.length > 0 || trace.leftUnchecked });
    return true;
  }

  /** A key without classes gets a slot too, by which the engine knows that its other values may have groups. */
  #teachKey(key: string, option: string, round: number): boolean {
    if (!fitsSlot(`${key}=`) || JOINS_OTHERS.test(key)) return false;
    const spec = this.#specOf(key);
    const { table, route } = this.#job;
    const offered = this.#hasHistory(key)
      ? undefined
      : classesFor(key, spec, route, table?.usesMatchToken === true && !this.#helper?.keys.has(key));
    const samples = [...new Set(offered?.flatMap((each) => each.samples))].map((sample) => `${key}=${sample}`);
    const traces = samples.map((sample) => this.#follow(sample));
    const isClean = traces.every((trace) => this.#findingsOf(trace).length === 0 && !trace.leftUnchecked);
    const classes = isClean ? offered : undefined;
    const groups = noGroups();
    for (const trace of traces) this.#groups.markTrace(groups, trace, true);
    let traits = traitsOf(key, groups);
    const probes = classes?.[0].number
      ? [...classes[0].samples, ...(classes[1].number ? [] : ["name", "a".repeat(32)])]
      : SIMPLE_VALUES;
    if (classes && probes.some((value) => hiddenInOptions(table?.filesystem, `${key}=${value}`).length > 0))
      traits |= layout.COLOURS_OTHERS;
    if (classes?.[0].number && this.#hasIdleValue(key)) traits |= layout.HAS_IDLE_VALUE;

    this.#keys.set(key, round);
    this.#store.add(this.address, `${key}=`, { groups, traits, classes, isPartial: true });
    // A listed value may lie within the class, and yet fare otherwise.
    for (const value of classes && spec ? literalsOf(spec) : []) this.teachWhole(`${key}=${value}`);
    // Modes are few, and a slot of their own is quicker than a class.
    if (!classes || spec?.type === "u32oct") this.teachWhole(option);
    return true;
  }

  #specOf(key: string): OptionSpec | undefined {
    return (this.#helper?.keys.get(key) ?? this.#job.table?.keys.get(key))?.valued?.spec;
  }

  /** A listing is faulted only for a value that another kernel would take, which no sample can stand for. */
  #hasHistory(key: string): boolean {
    const { table, route } = this.#job;
    const differs = (option: Option): boolean =>
      option.name === key &&
      table !== undefined &&
      (!isAlive(option, table.kernel) || Object.values(option.changes ?? {}).some((change) => change?.values));
    return route === "reported" && table?.declared.some(differs) === true;
  }

  #isRefused(key: string): boolean {
    const { table, route, isExempt } = this.#job;
    if (!table || route !== "mount" || table.filesystem.openEnded || !this.#judgesEachAlone || key === "") return false;
    return !(table.keys.has(key) || GENERIC_WORDS.has(key) || isExtension(key) || isExempt?.(key));
  }

  /** IDs differ from machine to machine, and no rule looks at which they are. */
  #hasIdleValue(key: string): boolean {
    const isNamed = (selector: string) => selector.startsWith(`${key}=`);
    return (
      /^(?:\w*[ug]id|user_id|group_id)$/.test(key) &&
      !this.#job.table?.rules.some(({ when }) => when.flat().some(isNamed))
    );
  }

  #follow(text: string): Trace {
    const trace = followEach({ ...this.#job, text });
    checkOwnValues(trace);
    return trace;
  }

  #findingsOf({ findings }: Trace): readonly OptionFinding[] {
    return this.#job.route === "reported" ? findings.filter(isHistory) : findings;
  }
}
