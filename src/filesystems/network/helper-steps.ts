// What mount.nfs and mount.cifs do alike.
import type { HelperRun, Piece } from "../schema/filesystem.js";
import { caution } from "../schema/refusal.js";

/** Of the options that `isRival` picks the helper heeds only the last, so the kernel never sees the others. */
export function keepLast(pieces: readonly Piece[], isRival: (piece: Piece) => boolean, run: HelperRun): Piece[] {
  const last = pieces.findLast(isRival);
  return pieces.filter((piece) => {
    if (!last || piece === last || !isRival(piece)) return true;
    if ((piece.value ?? piece.key) !== (last.value ?? last.key)) {
      run.report(piece, caution("overridden", `the later ${last.key} takes its place`));
    }
    return false;
  });
}

/** The helper looks at the key alone. */
export function withoutValue(piece: Piece, run: HelperRun): Piece {
  const { key, value } = piece;
  if (value === undefined) return piece;
  const reason = `takes no value; it counts as plain ${key}, whatever follows`;
  if (value !== "") run.report(piece, caution("misread-value", reason, { suggestion: key }));
  return { ...piece, value: undefined };
}

/** The helper skips an option that lacks its value. */
export function skipBlank(piece: Piece, run: HelperRun): undefined {
  run.report(piece, caution("ignored-option", "has no value, so it is skipped", { suggestion: "" }));
}

/** The helper reads a number its own way, and writes it anew for the kernel. */
export function withNumber(piece: Piece, number: number, run: HelperRun): Piece {
  const value = String(number);
  if (Number(piece.value) !== number) {
    run.report(piece, caution("misread-value", `is read as ${value}`, { suggestion: `${piece.key}=${value}` }));
  }
  return { ...piece, value };
}
