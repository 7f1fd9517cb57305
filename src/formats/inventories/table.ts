// Inventories whose layout depends on a header, or on what the rows hold. They are read whole.
import type { Finding } from "../../findings/finding.js";
import { type Field, type Format, MAX_LINE_BYTES, type Sink } from "../format.js";
import { placeOf, slice } from "../text/fields.js";
import { withNewlines } from "../text/saved.js";
import { emitRecord } from "./columns.js";
import { headingsOf, isOptions, isType, type Layout, layoutOf } from "./layout.js";
import { type Row, rowsOf } from "./rows.js";

/** A header, if there is one, and the rows up to the next. */
export interface Block {
  readonly header: Row | undefined;
  readonly rows: Row[];
}

const SEPARATORS = [",", ";", "\t"];
/** This much of a file shows its separator. */
const SAMPLED_TEXT = 65_536;

/** A header may be commented out. Titles above the first header, comments and empty rows are left out. */
export function blocksOf(text: string, separator: string): Block[] {
  const blocks: Block[] = [{ header: undefined, rows: [] }];
  for (const row of rowsOf(text, separator)) {
    const [first, ...rest] = row.cells as [Field, ...Field[]];
    const isComment = first.text.startsWith("#");
    const cells = isComment ? [slice(first, first.text.search(/[^#\s]|$/)), ...rest] : row.cells;
    const current = blocks.at(-1) as Block;
    // Among rows, only what names no option starts another table.
    if (headingsOf(cells) && !(current.header && (isComment || cells.some((cell) => /^\/|^\w+,\w/.test(cell.text))))) {
      blocks.push({ header: { line: row.line, cells }, rows: [] });
    } else if (!isComment && row.cells.some((cell) => cell.text !== "")) {
      current.rows.push(row);
    }
  }
  const isTitle = ({ header, rows }: Block) =>
    !header && !rows.some(({ cells }) => cells.some(isType) && cells.some(isOptions));
  return blocks.filter((block) => blocks.length === 1 || !isTitle(block));
}

/** The separator that shows a header, and else the one that sets most types apart. */
export function separatorOf(text: string): string {
  const sample = text.slice(0, SAMPLED_TEXT);
  const scores = SEPARATORS.map((separator) => {
    const blocks = sample.includes(separator) ? blocksOf(sample, separator) : [];
    const typed = blocks.flatMap(({ rows }) => rows).filter(({ cells }) => cells.length > 1 && cells.some(isType));
    return typed.length + (blocks.some(({ header }) => header) ? SAMPLED_TEXT : 0);
  });
  return SEPARATORS[scores.lastIndexOf(Math.max(...scores))] as string;
}

function report(sink: Sink, severity: Finding["severity"], code: Finding["code"], reason: string, { line }: Row): void {
  sink.report({ severity, code, reason, start: line.start, end: line.start + 1 });
}

/** Options whose commas nobody quoted have become several cells. Gives the row's cells with those in one list. */
function regrouped({ cells }: Row, column: number, width: number | undefined): Field[][] {
  const isLast = width === undefined || column === width - 1;
  const after = cells.slice(column + 1, isLast ? undefined : column + 1 + Math.max(cells.length - width, 0));
  const isSpill =
    width !== undefined && isLast
      ? true
      : after.some(isOptions) ||
        (!isLast && isOptions(cells[column]) && after.every(({ text }) => /^[a-z_]\S*$/.test(text)));
  const spilt = isSpill ? after : [];
  return [
    ...cells.slice(0, column).map((cell) => [cell]),
    [...cells.slice(column, column + 1), ...spilt].filter(({ text }) => text !== ""),
    ...cells.slice(column + 1 + spilt.length).map((cell) => [cell]),
  ];
}

function readRow(row: Row, { header }: Block, layout: Layout, separator: string, sink: Sink): void {
  if (row.line.text.length > MAX_LINE_BYTES) {
    report(sink, "error", "limit-exceeded", "the row is longer than 64 KiB, and was not checked", row);
    return;
  }
  const filled = row.cells.filter(({ text }) => text !== "");
  if (filled.length === 1 && !isType(filled[0])) {
    // Anything else that stands alone is a heading or a remark.
    const words = (filled[0] as Field).text.split(/[\s,;]+/, 8).map((text) => ({ text, start: 0 }));
    const isRunTogether = words.some(isType) && words.some(isOptions);
    if (isRunTogether) report(sink, "error", "missing-field", "expected a type and options in cells of their own", row);
    if (isRunTogether || !layout.options.some((column) => isOptions(row.cells[column]))) return;
  }
  for (const column of layout.options) {
    const maySpill = separator === "," && layout.options.length === 1;
    const cells = maySpill ? regrouped(row, column, header?.cells.length) : row.cells.map((cell) => [cell]);
    const type = cells[layout.types[0] as number]?.[0];
    const options = (cells[column] ?? []).filter(({ text }) => !/^(?:|[-\u2013\u2014]|n\/a)$/i.test(text));
    if (!type?.text && options.length === 0) continue;
    if (
      type &&
      !isType(type) &&
      row.cells.length > (header?.cells.length ?? Number.POSITIVE_INFINITY) &&
      row.cells.some(isType)
    ) {
      const reason =
        "the row has more cells than the header, so it was not checked; put quotes around a cell that holds the separator";
      sink.report({ severity: "error", code: "ambiguous-columns", reason, ...placeOf(row.cells.at(-1) as Field) });
      return;
    }
    emitRecord(row.line, type?.text ? type : undefined, options, cells[layout.source]?.[0], sink);
  }
}

const numbered = (columns: readonly number[]): string => `columns ${columns.map((index) => index + 1).join(" and ")}`;

function readBlock(block: Block, separator: string, sink: Sink): void {
  const [first] = block.rows;
  if (!first) return;
  const found = layoutOf(block.header, block.rows);
  const spills =
    separator === "," && !block.header && found.options.every((column, at) => column === (found.options[0] ?? 0) + at);
  const layout = spills ? { ...found, options: found.options.slice(0, 1) } : found;
  const { types, options } = layout;
  const top = block.header ?? first;
  const advice = 'give the table a header with one "type" and one "options"';
  if (types.length !== 1 || options.length === 0) {
    const doubt =
      types.length > 1
        ? `${numbered(types)} may each be the type`
        : `none shows as the ${types.length === 0 ? "type" : "options"}`;
    report(
      sink,
      "error",
      "ambiguous-columns",
      `the columns are ambiguous: ${doubt}, so nothing was checked; ${advice}`,
      top,
    );
    return;
  }
  if (options.length > 1) {
    const reason = `the columns are ambiguous: ${numbered(options)} may each be the options, so each was checked; ${advice}`;
    report(sink, "warning", "ambiguous-columns", reason, top);
  }
  for (const row of block.rows) readRow(row, block, layout, separator, sink);
}

function table(name: string, about: string, separatorIn: (text: string) => string): Format {
  return {
    name,
    about,
    streams: false,
    read(source, sink) {
      const text = withNewlines(source.text);
      const separator = separatorIn(text);
      for (const block of blocksOf(text, separator)) readBlock(block, separator, sink);
    },
  };
}

export const tsvTable = table("tsv-table", "a tab-separated inventory with its columns in any order", () => "\t");

export const csv = table(
  "csv",
  "an inventory separated by commas or semicolons, with its columns in any order",
  separatorOf,
);
