// Checks one entry, and finds the place in the file of everything that is wrong with it.
import { GENERIC_WORDS } from "../filesystems/generic/index.js";
import type { Description, Span } from "../findings/finding.js";
import { type Field, type MountEntry, positionIn } from "../formats/format.js";
import { endOf } from "../formats/text/lines.js";
import { FILLER, hidePlaceholders } from "../formats/text/templates.js";
import { judge } from "../mount/judge.js";
import type { Setup } from "../mount/setup.js";
import type { OptionFinding, Trace } from "../mount/trace.js";
import { entryRules } from "../rules/index.js";
import type { EntryFinding, Mount } from "../rules/rule.js";
import type { PlacedFinding } from "./placed.js";
import { maskSecrets } from "./secrets.js";

export interface Collector {
  place(finding: PlacedFinding): void;
  /** Text that must not be shown, beyond what looks like a password on its own line. */
  secret(span: Span): void;
}

function spanOf(fields: readonly Field[], piece: Span): Span {
  let offset = 0;
  let start: number | undefined;
  for (const field of fields) {
    const fieldEnd = offset + field.text.length;
    if (piece.start <= fieldEnd) start ??= positionIn(field, piece.start - offset);
    if (start !== undefined && piece.end <= fieldEnd) return { start, end: positionIn(field, piece.end - offset) };
    offset = fieldEnd + 1;
  }
  return { start: start ?? 0, end: start ?? 0 };
}

function coverageOf(fields: readonly Field[], piece: Span, { start, end }: Span): PlacedFinding["covers"] {
  if (end - start !== piece.end - piece.start) return "escaped";
  return fields.some((field) => field.start === start && endOf(field) === end) ? "field" : "option";
}

/** The options with every secret masked: those that look like one, those that a table marks, and their tails. */
export function maskOptions(text: string, { uses }: Trace, findings: readonly OptionFinding[]): string {
  const generic = maskSecrets(text);
  const marked = uses.filter(({ setting }) => setting?.option.secret);
  if (generic === text && marked.length === 0) return text;
  const masked = generic.split("");
  for (const { piece } of marked) masked.fill("*", piece.start + piece.key.length + 1, piece.end);
  const isUnknown = ({ code, piece }: OptionFinding) =>
    code === "unknown-option" && !GENERIC_WORDS.has(piece?.key ?? "");
  const unknown = findings.flatMap((finding) => (finding.piece && isUnknown(finding) ? finding.piece : []));
  for (const { start, end } of unknown.sort((a, b) => a.start - b.start)) {
    if (masked[start - 1] === "," && masked[start - 2] === "*" && text[start - 2] !== "*") masked.fill("*", start, end);
  }
  return masked.join("");
}

const TAIL: Description = {
  reason:
    "this follows a password and is no option, so it is probably the rest of it; use a credentials file for a password with a comma",
};

function reportOptions(
  entry: MountEntry,
  text: string,
  trace: Trace,
  findings: readonly OptionFinding[],
  collector: Collector,
): void {
  const { options, start } = entry;
  const type = entry.type?.text;
  const masked = maskOptions(text, trace, findings);
  if (masked !== text) {
    for (const { index, 0: run } of masked.matchAll(/\*+/g)) {
      collector.secret(spanOf(options, { start: index, end: index + run.length }));
    }
  }
  for (const finding of findings) {
    const { piece, severity, code, layer } = finding;
    const first = options[0];
    const span = piece
      ? spanOf(options, piece)
      : { start: first?.start ?? start, end: first ? endOf(first) : start + 1 };
    const isTail = piece !== undefined && masked[piece.start] !== text[piece.start];
    const { reason, suggestion, certain, isGuess } = isTail ? TAIL : finding;
    collector.place({
      start: span.start,
      end: span.end,
      severity,
      code,
      layer,
      type,
      subject: piece && masked.slice(piece.start, piece.end),
      reason,
      suggestion,
      certain,
      isGuess,
      covers: piece ? coverageOf(options, piece, span) : "escaped",
    });
  }
}

function reportField(
  mount: Mount,
  at: "source" | "target" | "type",
  finding: EntryFinding,
  collector: Collector,
): void {
  const { entry, type } = mount;
  const field = entry[at];
  const start = field?.start ?? entry.start;
  const { severity, code, layer, reason, suggestion, certain, isGuess } = finding;
  collector.place({
    start,
    end: field ? endOf(field) : start + 1,
    severity,
    code,
    layer,
    type: entry.type?.text,
    subject: at === "type" ? type && maskSecrets(type) : undefined,
    reason,
    suggestion,
    certain,
    isGuess,
    covers: field?.positions && at !== "type" ? "escaped" : "text",
  });
}

/** Places the rules' findings about fields, and returns `findings` with those about options added. */
function applyEntryRules(mount: Mount, findings: readonly OptionFinding[], collector: Collector) {
  const found: EntryFinding[] = [];
  for (const rule of entryRules) rule(mount, found);
  let all = findings;
  for (const finding of found) {
    const { at } = finding;
    if (typeof at === "string") reportField(mount, at, finding, collector);
    else all = [...all, { ...finding, piece: at }];
  }
  return all;
}

export function checkEntry(setup: Setup, entry: MountEntry, collector: Collector): void {
  const { options, placeholder, route, partial, consumed } = entry;
  const hide = (text: string): string => (placeholder ? hidePlaceholders(text, placeholder) : text);
  const literal = (field: Field | undefined) =>
    field?.text && !hide(field.text).includes(FILLER) ? field.text : undefined;
  const text = options.length === 1 ? (options[0] as Field).text : options.map((field) => field.text).join(",");
  const type = literal(entry.type);
  const source = literal(entry.source);
  const subject = { type, source, text: hide(text), route, partial, consumed };
  const { trace, findings } = judge(setup, subject);
  const mount = { setup, entry, source, target: literal(entry.target), type, trace };
  reportOptions(entry, text, trace, applyEntryRules(mount, findings, collector), collector);
}
