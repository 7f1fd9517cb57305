// Turns the engine's records into diagnostics.
import * as layout from "../engine/scan-layout.js";
import type { Span } from "../findings/finding.js";
import type { Setup } from "../mount/setup.js";
import type { Diagnostic, Fix } from "../report/diagnostic.js";
import { maskLine } from "../report/masking/excerpt.js";
import { hasSimpleValues, hiddenInOptions } from "../report/masking/options.js";
import { hiddenInSource } from "../report/masking/source.js";
import { maskSpans, NO_SPANS } from "../report/masking/spans.js";
import { LONGEST_EXCERPT } from "../report/placed.js";
import { shorten } from "../report/wording.js";
import { OPTIONS, SOURCE, TARGET, TYPE } from "./pending.js";
import { isExact, LINE_START, type Place, readLine, type Verdict } from "./verdict.js";

const FIELDS = layout.RECORD_FIELDS / 4;

/** `record` is an index into `words`, here and below. */
const positionOf = (words: Int32Array, record: number, { edge, offset }: Place): number =>
  edge === LINE_START ? offset : (words[record + FIELDS + edge] as number) + offset;

const spanOf = (words: Int32Array, record: number, field: number): Span => ({
  start: words[record + FIELDS + field] as number,
  end: words[record + FIELDS + field + 1] as number,
});

function hidesMore(setup: Setup, { scope }: Verdict, text: string, words: Int32Array, record: number): boolean {
  const textOf = (field: number): string =>
    text.slice(words[record + FIELDS + field], words[record + FIELDS + field + 1]);
  if (hiddenInSource(textOf(TARGET)).length > 0) return true;
  const options = textOf(OPTIONS);
  return (
    scope === layout.SCOPE_UNCLEARED &&
    !hasSimpleValues(options) &&
    hiddenInOptions(setup.filesystem(textOf(TYPE)), options).length > 0
  );
}

function excerptOf({ format, scope, hidden }: Verdict, text: string, words: Int32Array, record: number): string {
  const spans =
    hidden.length === 0
      ? NO_SPANS
      : hidden.map(({ start, end }) => ({
          start: positionOf(words, record, start),
          end: positionOf(words, record, end),
        }));
  if (!format.hasForeignText || scope === layout.SCOPE_LINE) return spans === NO_SPANS ? text : maskSpans(text, spans);
  const shown = [SOURCE, TARGET, TYPE, OPTIONS].map((field) => spanOf(words, record, field));
  return maskLine(
    text,
    shown.filter(({ start, end }) => end > start),
    spans,
  );
}

/** Demands every field, so that a new one cannot be forgotten here. */
type Complete = { [Key in keyof Required<Diagnostic>]: Diagnostic[Key] };

/** Field by field, which is ten times as fast as a spread. */
function copyOf(
  model: Diagnostic,
  file: string,
  line: number,
  column: number,
  endColumn: number,
  message: string,
  fix: Fix | undefined,
  excerpt: string,
): Complete {
  const { severity, code, layer, suggestion, type, option, boot, excerptColumn } = model;
  return {
    file,
    line,
    column,
    endColumn,
    severity,
    code,
    layer,
    message,
    suggestion,
    fix,
    type,
    option,
    boot,
    excerpt,
    excerptColumn,
  };
}

/** Appends the diagnostics of one line. */
export function replay(
  setup: Setup,
  verdict: Verdict,
  text: string,
  words: Int32Array,
  record: number,
  file: string,
  line: number,
  diagnostics: Diagnostic[],
): void {
  const { templates } = verdict;
  if (
    !templates ||
    text.length > LONGEST_EXCERPT ||
    (verdict.mayHide && hidesMore(setup, verdict, text, words, record))
  ) {
    const { diagnostics: own } = isExact(verdict.scope)
      ? verdict
      : readLine(setup, verdict.format, text, verdict.clash);
    for (const model of own) {
      const { column, endColumn, message, fix, excerpt } = model;
      diagnostics.push(
        copyOf(model, file, line + model.line - 1, column, endColumn, message, fix && { ...fix }, excerpt),
      );
    }
    return;
  }
  const excerpt = excerptOf(verdict, text, words, record);
  for (const { diagnostic: model, start, end, fix, afterQuote } of templates) {
    const from = positionOf(words, record, start);
    const to = positionOf(words, record, end);
    const message = afterQuote === undefined ? model.message : shorten(excerpt.slice(from, to)) + afterQuote;
    const edit = fix && {
      column: positionOf(words, record, fix.start) + 1,
      endColumn: positionOf(words, record, fix.end) + 1,
      text: model.fix?.text ?? "",
    };
    diagnostics.push(copyOf(model, file, line, from + 1, to + 1, message, edit, excerpt));
  }
}
