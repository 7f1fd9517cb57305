// Options that a table lacks, where the table is not all that the type takes.
import { allFilesystems } from "../filesystems/index.js";
import type { Piece } from "../filesystems/schema/filesystem.js";
import { readParameter } from "../filesystems/schema/read.js";
import { type Table, tableFor } from "../filesystems/schema/table.js";
import { FILLER } from "../formats/text/templates.js";
import { hasFilesystem } from "../targets/release.js";
import { spell, type Trace } from "./trace.js";
import { describeUnknown } from "./unknown-option.js";
import { isAnyonesOption, keysFor } from "./vocabulary.js";

/** Among shorter words, one slip too easily makes a word that a program really has. */
const SHORTEST_MISSPELLING = 7;

const onDisks = new WeakMap<Table, readonly Table[]>();

function diskTables(table: Table): readonly Table[] {
  const { kernel } = table;
  const tables =
    onDisks.get(table) ??
    allFilesystems()
      .filter((each) => (each.source === "device" || each.uuid) && !each.readBy && hasFilesystem(each, kernel))
      .map((each) => tableFor(each, kernel));
  onDisks.set(table, tables);
  return tables;
}

/** Never an error: the disk may hold a filesystem that we have no table for. */
function checkOnAnyDisk(trace: Trace, table: Table, piece: Piece): void {
  const readings = diskTables(table).flatMap((each) => readParameter(each, piece) ?? []);
  const [first] = readings;
  if (!first) {
    const description = describeUnknown(trace.job, piece, "no disk filesystem has this option");
    const words = diskTables(table).map((each) => guessIn(each, piece));
    const word = description.isGuess && description.suggestion === undefined ? words.find(Boolean) : undefined;
    const suggestion = word ? spell({ key: word, value: piece.value }) : description.suggestion;
    trace.report(piece, "warning", "unknown-option", "filesystem", { ...description, suggestion });
  } else if (first.finding && !piece.value?.includes(FILLER)) {
    if (readings.some(({ finding }) => finding?.severity !== "error")) return;
    const reason = `no disk filesystem takes it so: ${first.finding.reason}`;
    trace.add(piece, "filesystem", { ...first.finding, severity: "warning", reason, certain: false });
  }
}

function guessIn(table: Table, { key, value }: Piece): string | undefined {
  const keys = keysFor(table, true);
  const guess = (value === undefined ? keys.bare : keys.valued).guess(key);
  return guess?.isSlip ? guess.word : undefined;
}

const withoutMarks = (word: string): string => word.replaceAll("-", "_");

/** Only a word that nobody has, and that is one slip from one that we know, is worth a warning. */
function checkAsAnothers(trace: Trace, table: Table, piece: Piece): void {
  const { key, value } = piece;
  const word = key.length < SHORTEST_MISSPELLING ? undefined : guessIn(table, piece);
  if (word && withoutMarks(word) !== key && !isAnyonesOption(key)) {
    const reason = `probably not an option of ${table.filesystem.openEnded === "program" ? "this program" : table.prefix}`;
    const suggestion = spell({ key: word, value });
    trace.report(piece, "warning", "unknown-option", "filesystem", { reason, suggestion, isGuess: true });
  } else if (table.filesystem.openEnded === "program") {
    trace.leftUnchecked = true;
  }
}

export function checkOpenEnded(trace: Trace, table: Table, piece: Piece): void {
  if (trace.job.route === "reported") return;
  if (table.filesystem.openEnded === "disk") checkOnAnyDisk(trace, table, piece);
  else checkAsAnothers(trace, table, piece);
}
