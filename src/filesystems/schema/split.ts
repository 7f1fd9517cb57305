import type { Piece } from "./filesystem.js";
import type { Table } from "./table.js";

/** The option that stands at start..end of a string. Its first "=" ends the key. */
export function pieceOf(text: string, start: number, end: number): Piece {
  let equals = start;
  while (equals < end && text[equals] !== "=") equals++;
  const value = equals < end ? text.slice(equals + 1, end) : undefined;
  return { key: text.slice(start, equals), value, start, end };
}

/** Cuts at every comma for which `cutsAt` holds, and leaves out empty pieces. */
export function splitAtCommas(text: string, cutsAt?: (comma: number) => boolean): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0; start < text.length; ) {
    let end = text.indexOf(",", start);
    while (end >= 0 && cutsAt && !cutsAt(end)) end = text.indexOf(",", end + 1);
    if (end < 0) end = text.length;
    if (end > start) pieces.push(pieceOf(text, start, end));
    start = end + 1;
  }
  return pieces;
}

/** How a table's filesystem cuts the data of mount(2). Only fs_context's own splitter skips options without a key. */
export function splitData({ filesystem, kernel, usesMatchToken }: Table, data: string): readonly Piece[] {
  if (filesystem.split) return filesystem.split(data, kernel);
  const pieces = splitAtCommas(data);
  return usesMatchToken ? pieces : pieces.filter(({ key }) => key !== "");
}
