import type { Field, Format, Sink } from "../format.js";
import { rewrite, slice } from "../text/fields.js";
import { forEachLine } from "../text/lines.js";
import { withPlainSpaces } from "../text/lookalikes.js";
import { withNewlines } from "../text/saved.js";
import { type Column, columnOf, emitRecord } from "./columns.js";

type Layout = Readonly<Record<Column, number>>;

const FIXED: Layout = { type: 0, options: 1, source: -1 };

/** Without padding, and without the quotes that a spreadsheet puts around a cell with a comma or a quote. */
function cellAt(line: Field, from: number, to: number): Field {
  const padded = line.text.slice(from, to);
  const text = padded.trim();
  const cell = { text, start: line.start + from + padded.indexOf(text) };
  const isQuoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  return isQuoted ? rewrite(slice(cell, 1, text.length - 1), /""/g, () => '"') : cell;
}

function cellsOf(line: Field): Field[] {
  const cells: Field[] = [];
  for (let from = 0; from <= line.text.length; ) {
    const tab = line.text.indexOf("\t", from);
    const to = tab < 0 ? line.text.length : tab;
    cells.push(cellAt(line, from, to));
    from = to + 1;
  }
  return cells;
}

/** The columns that a line names, if it is a header. */
function layoutOf(line: string): Layout | undefined {
  if (!/type/i.test(line) || !/opt|mntops/i.test(line)) return undefined;
  const columns = cellsOf({ text: withPlainSpaces(line).replace(/^#/, ""), start: 0 }).map(({ text }) =>
    columnOf(text),
  );
  const layout = {
    type: columns.indexOf("type"),
    options: columns.indexOf("options"),
    source: columns.indexOf("source"),
  };
  return layout.type >= 0 && layout.options >= 0 ? layout : undefined;
}

function readRow(line: Field, layout: Layout, sink: Sink): void {
  if (/^\s*(?:#|$)/.test(line.text)) return;
  const cells = cellsOf(line);
  const type = cells[layout.type];
  const options = cells[layout.options];
  // An editor may have trimmed the tab before an empty last cell.
  if (type?.text && (options || !/[\s,=]/.test(type.text))) {
    emitRecord(line, type, options ? [options] : [], cells[layout.source], sink);
  } else {
    const reason = "expected a type and options, separated by a tab";
    sink.report({ severity: "error", code: "missing-field", reason, start: line.start, end: line.start + 1 });
  }
}

const isFixed = ({ type, options }: Layout): boolean => type === FIXED.type && options === FIXED.options;

/** The format of an inventory whose first line is this, if it is a header. */
export function formatForHeader(line: string): string | undefined {
  const layout = layoutOf(line);
  return layout && (isFixed(layout) ? tsv : tsvTable).name;
}

/** A part of a stream is read without its header, so here the columns have fixed places. */
export const tsv: Format = {
  name: "tsv",
  about: "an inventory whose first two tab-separated columns are a type and options",
  streams: true,
  read({ text }, sink) {
    let isReadable = true;
    forEachLine(withNewlines(text), sink, (line) => {
      const header = layoutOf(line.text);
      if (header) isReadable = isFixed(header);
      else if (isReadable) readRow(line, FIXED, sink);
      if (!header || isReadable) return;
      const reason = `type and options must be the first two columns; for another order, use the format ${tsvTable.name}`;
      sink.report({ severity: "error", code: "syntax", reason, start: line.start, end: line.start + 1 });
    });
  },
};

export const tsvTable: Format = {
  name: "tsv-table",
  about: "a tab-separated inventory whose header names its columns, in any order",
  streams: false,
  read({ text }, sink) {
    let layout = FIXED;
    forEachLine(withNewlines(text), sink, (line) => {
      const header = layoutOf(line.text);
      if (header) layout = header;
      else readRow(line, layout, sink);
    });
  },
};
