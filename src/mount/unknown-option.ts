// Why an option is unknown, and what to write instead.

import { GENERIC_WORDS, isExtension } from "../filesystems/generic/index.js";
import { OUTDATED_WORDS } from "../filesystems/generic/outdated-words.js";
import type { Piece } from "../filesystems/schema/filesystem.js";
import { listWords } from "../filesystems/schema/grammar.js";
import { absenceOf, negationLifetimes } from "../filesystems/schema/history.js";
import type { Standing } from "../filesystems/schema/option.js";
import type { Refusal } from "../filesystems/schema/refusal.js";
import type { Table } from "../filesystems/schema/table.js";
import type { Description } from "../findings/finding.js";
import { unquote } from "../formats/text/fields.js";
import { findLookalike, withoutLookalikes } from "../formats/text/lookalikes.js";
import { isStrayCategory } from "./security.js";
import { type Job, type OptionFinding, spell, type Trace } from "./trace.js";
import { isAnyonesOption, keysFor, ownersOf } from "./vocabulary.js";

const OWNERS_NAMED = 4;

interface Declaration extends Standing {
  readonly isFlag: boolean;
}

const declarations = new WeakMap<Table, Map<string, Declaration[]>>();

function lifetimesOf(table: Table): ReadonlyMap<string, Declaration[]> {
  const known = declarations.get(table);
  if (known) return known;
  const byKey = new Map<string, Declaration[]>();
  const add = (key: string, declaration: Declaration) => byKey.set(key, [...(byKey.get(key) ?? []), declaration]);
  for (const option of table.declared) {
    add(option.name, { ...option, isFlag: option.type === "flag" });
    for (const lifetime of negationLifetimes(option)) add(`no${option.name}`, { ...lifetime, isFlag: true });
  }
  declarations.set(table, byKey);
  return byKey;
}

/** The table had, or will have, an option of this key and shape. */
export function historyOf(table: Table, { key, value }: Pick<Piece, "key" | "value">): Refusal | undefined {
  const lifetimes = lifetimesOf(table).get(key);
  const hasShape = ({ isFlag }: Declaration) => !table.keys.has(key) || isFlag === (value === undefined);
  return lifetimes && absenceOf(lifetimes.filter(hasShape), table.kernel);
}

type Hint = Omit<Description, "reason"> & { readonly because?: string };

function misplacedHint(job: Job, { key, value, start }: Piece): Hint | undefined {
  const outdated = OUTDATED_WORDS.get(key);
  if (outdated) return { because: outdated.reason, suggestion: outdated.instead, certain: outdated.equivalent };
  // The kernel looks for a "no" form only when there is no value.
  if (value !== undefined && job.table?.keys.get(key)?.bare.negated) {
    return { because: `${key} takes no value`, suggestion: key };
  }
  if (GENERIC_WORDS.has(key) || isExtension(key)) {
    if (job.route !== "mount")
      return { because: "only mount(8) knows it, and these options go straight to the kernel", suggestion: "" };
    if (value) return { because: `${key} takes no value`, suggestion: key };
    const helper = job.table?.filesystem.helper;
    return helper && { because: `${helper.name} hands it to the kernel`, suggestion: "" };
  }
  if (job.text.includes("context=") && isStrayCategory(key))
    return { because: "a label with a comma needs double quotes around it" };
  if (key.charCodeAt(0) > 0x39 || !/^\d+(?:\.\d+){0,3}$/.test(key) || value !== undefined) return undefined;
  if (key.split(".").length === 4) return { because: "an address needs a key", suggestion: `addr=${key}` };
  return start === 0 && key === job.text ? { because: "is the options field missing?" } : undefined;
}

function foreignHint({ table }: Job, { key }: Piece): Hint | undefined {
  const all = ownersOf(key);
  const owners = all.length === 0 ? all : all.filter((type) => type !== table?.filesystem.name);
  if (owners.length === 0) return undefined;
  if (table?.filesystem.helper?.options.some(({ name }) => name === key)) {
    return { because: `only ${table.filesystem.helper.name} knows it, which does not run here` };
  }
  const more = owners.length - OWNERS_NAMED;
  const named = more > 1 ? [...owners.slice(0, OWNERS_NAMED), `${more} more`] : owners;
  return { because: `it belongs to ${listWords(named, "and")}` };
}

function spellingHint(job: Job, piece: Piece): Hint | undefined {
  const { key, value } = piece;
  const lookalike = findLookalike(key);
  if (lookalike) {
    const text = withoutLookalikes(spell(piece)).trim();
    return { because: `it holds ${lookalike.name}`, suggestion: unquote({ text, start: piece.start }).text };
  }
  if (key !== key.trim()) return { because: "blanks count as part of its name", suggestion: spell(piece).trim() };
  const keys = keysFor(job.table, job.route === "mount");
  const guess = (value === undefined ? keys.bare : keys.valued).guess(key);
  // The nearest word would do the opposite of what was asked.
  if (guess && key === `no${guess.word}` && !guess.word.startsWith("no")) {
    return { because: `${guess.word} has no "no" form` };
  }
  if (guess) return { suggestion: spell({ key: guess.word, value }), certain: guess.certain };
  const words = key.split(/[.;:\s]+/);
  if (words.length > 1 && words.every(isAnyonesOption)) {
    return { because: "only commas separate options", suggestion: spell({ key: words.join(), value }) };
  }
  if (value !== undefined) return undefined;
  // "commit-60", "commit:60" and "commit60".
  for (const { index, 0: mark } of key.slice(0, 32).matchAll(/[-:_]|\d/g)) {
    const rest = key.slice(/\d/.test(mark) ? index : index + 1);
    if (rest && keys.valuedKeys.has(key.slice(0, index))) return { suggestion: `${key.slice(0, index)}=${rest}` };
  }
  return undefined;
}

export function describeUnknown(job: Job, piece: Piece, verdict: string): Description {
  const hint = misplacedHint(job, piece) ?? foreignHint(job, piece) ?? spellingHint(job, piece);
  const reason = hint?.because ? `${verdict}; ${hint.because}` : verdict;
  return { reason, suggestion: hint?.suggestion, certain: hint?.certain, isGuess: hint?.because === undefined };
}

/** For an option that the table does not know. A filesystem that skips such options still mounts. */
export function unknownFinding(job: Job, table: Table, piece: Piece, isSkipped: boolean): OptionFinding {
  const severity = isSkipped ? "warning" : "error";
  const history = historyOf(table, piece);
  const { name, readBy } = table.filesystem;
  const place = { piece, severity, layer: "filesystem" } as const;
  if (history)
    return { ...history, ...place, reason: isSkipped ? `${history.reason}, and now skipped` : history.reason };
  const verdict = isSkipped ? `${readBy ?? name} does not know it, and skips it` : `not an option of ${name}`;
  return { ...describeUnknown(job, piece, verdict), ...place, code: isSkipped ? "ignored-option" : "unknown-option" };
}

/** Without a table, only a word that nobody has and that is one slip from a generic one is worth a warning. */
export function checkWithoutTable(trace: Trace, piece: Piece): void {
  const { job } = trace;
  if (job.route !== "mount" || piece.value !== undefined || isAnyonesOption(piece.key)) return;
  const isOutdated = OUTDATED_WORDS.get(piece.key)?.equivalent === true && !piece.key.startsWith("read");
  if (!isOutdated && !(piece.key.length > 6 && keysFor(undefined, true).bare.guess(piece.key)?.certain)) return;
  const description = describeUnknown(job, piece, "probably not an option of this filesystem");
  trace.report(piece, "warning", "unknown-option", "filesystem", { ...description, certain: false });
}
