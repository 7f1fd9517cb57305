// What a mount.TYPE program does with the options that mount(8) gives it.
import type { Piece } from "../filesystems/schema/filesystem.js";
import { readParameter } from "../filesystems/schema/read.js";
import type { Table } from "../filesystems/schema/table.js";
import { FILLER } from "../formats/templates.js";
import type { Analysis } from "./analysis.js";
import { recut } from "./syscall.js";

/**
 * Returns what reaches the kernel. `generic` holds the pieces that mount(8) understood itself: the helper drops those
 * unless its table has them.
 */
export function runHelper(
  analysis: Analysis,
  table: Table,
  given: readonly Piece[],
  generic: ReadonlySet<Piece>,
): Piece[] {
  const { alias, split } = table.filesystem.helper ?? {};
  const genericStarts = new Set([...generic].map(({ start }) => start));
  const forwarded: Piece[] = [];
  for (const piece of split && given.length > 0 ? recut(analysis.job.text, given, split) : given) {
    const parameter = { key: alias?.(piece) ?? piece.key, value: piece.value };
    const isGeneric = genericStarts.has(piece.start);
    if (piece.value?.includes(FILLER) && table.keys.has(parameter.key)) continue;
    const reading = readParameter(table, parameter);
    if (!reading) {
      if (!isGeneric) forwarded.push(piece);
      continue;
    }
    const { option, setting, objection } = reading;
    if (objection) analysis.object(piece, "helper", objection);
    if (objection?.severity === "error") {
      analysis.incomplete = true;
      continue;
    }
    analysis.uses.push({ piece, layer: "helper", setting });
    const { start, end } = piece;
    for (const { key, value } of option.forward?.(parameter) ?? []) forwarded.push({ key, value, start, end });
  }
  return forwarded;
}
