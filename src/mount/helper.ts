// What a mount.TYPE program does with the options that mount(8) gives it.
import { GENERIC_WORDS } from "../filesystems/generic/index.js";
import type { HelperRun, Piece } from "../filesystems/schema/filesystem.js";
import { readParameter } from "../filesystems/schema/read.js";
import type { Table } from "../filesystems/schema/table.js";
import { FILLER } from "../formats/text/templates.js";
import { recut } from "./syscall.js";
import type { Trace } from "./trace.js";

/** mount(8) takes these out when root runs it. */
const ONLY_FOR_USERS = new Set(["owner", "noowner", "group", "nogroup"]);

const isTemplated = ({ value }: Piece): boolean => value?.includes(FILLER) === true;

/** Of a word and its opposite mount(8) passes on only the last; before 2.39, only if it sets the flag. */
function shownByLibmount(generic: ReadonlySet<Piece>, isNew: boolean): Set<Piece> {
  const lastOfPair = new Map([...generic].map((piece) => [GENERIC_WORDS.get(piece.key)?.declared, piece]));
  return new Set([...lastOfPair.values()].filter(({ key }) => isNew || GENERIC_WORDS.get(key)?.set));
}

function revised(trace: Trace, table: Table, pieces: readonly Piece[], run: HelperRun): readonly Piece[] {
  const revise = table.filesystem.helper?.revise;
  if (!revise) return pieces;
  const literal = pieces.filter((piece) => !isTemplated(piece));
  const kept = revise(literal, run);
  const starts = new Set(kept.map(({ start }) => start));
  for (const piece of literal) if (!starts.has(piece.start)) trace.uses.push({ piece, layer: "helper" });
  return [...kept, ...pieces.filter(isTemplated)];
}

/** Returns what reaches the kernel. `generic` holds the pieces that mount(8) understood itself. */
export function runHelper(trace: Trace, table: Table, given: readonly Piece[], generic: ReadonlySet<Piece>): Piece[] {
  const { text, newLibmount, source, partial } = trace.job;
  const { leaks, objectsTo, split } = table.filesystem.helper ?? {};
  const run: HelperRun = {
    isNew: newLibmount,
    partial: partial === true,
    source,
    report(piece, finding) {
      trace.add(piece, "helper", finding);
      trace.incomplete ||= finding.severity === "error";
    },
  };
  const shown = (leaks || objectsTo) && shownByLibmount(generic, newLibmount);
  for (const piece of shown ?? []) {
    const objection = ONLY_FOR_USERS.has(piece.key) ? undefined : objectsTo?.(piece.key);
    if (objection) run.report(piece, objection);
  }
  const goesOn = (piece: Piece): boolean =>
    !generic.has(piece) ||
    (piece.value !== undefined && table.keys.has(piece.key)) ||
    (shown?.has(piece) === true && leaks?.(piece.key, run) === true);
  const heeded = given.filter(goesOn);
  const pieces = split && heeded.some(({ value }) => value?.includes(",")) ? recut(text, heeded, split) : heeded;

  const forwarded: Piece[] = [];
  for (const piece of revised(trace, table, pieces, run)) {
    if (isTemplated(piece) && table.keys.has(piece.key)) continue;
    const reading = readParameter(table, piece);
    if (!reading) forwarded.push(piece);
    if (reading?.finding) run.report(piece, reading.finding);
    if (reading && reading.finding?.severity !== "error") {
      trace.uses.push({ piece, layer: "helper", setting: reading.setting });
    }
  }
  return forwarded;
}
