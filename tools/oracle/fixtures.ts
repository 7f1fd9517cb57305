import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Outcome } from "./outcome.js";
import { ALL_TARGETS, type Target, targetName, targetNamed } from "./targets.js";

const NOT_RUN = "-";

/** One option string on one target. */
export interface Recorded {
  readonly target: Target;
  readonly type: string;
  readonly options: string;
  readonly outcome: Outcome;
  /** The generic flags that /proc/mounts showed, where it mounted and they were kept. */
  readonly flags?: string | undefined;
}

const GENERIC_FLAG = /^(r[ow]|sync|dirsync|mand|lazytime|no(suid|dev|exec|atime|diratime|symfollow)|relatime)$/;

export const genericFlagsOf = (effective: string): string =>
  effective
    .split(",")
    .filter((word) => GENERIC_FLAG.test(word))
    .join(",");

const isOutcome = (letter: string): letter is Outcome => /^[ard]$/.test(letter);

/** A file is a line of targets, then rows of letters, type, options and perhaps flags, with tabs between. */
export function readFixture(file: string): Recorded[] {
  if (!existsSync(file)) return [];
  const [head = "", ...rows] = readFileSync(file, "utf8").split("\n").filter(Boolean);
  const targets = head.split(" ").slice(1).map(targetNamed);
  return rows.flatMap((row, index) => {
    const [letters = "", type, options, shown = NOT_RUN] = row.split("\t");
    const perTarget = shown.split(" ");
    if (letters.length !== targets.length || !/^[ard-]+$/.test(letters) || !type || !options) {
      throw new Error(
        `${file}:${index + 2}: expected a letter for each of ${targets.length} targets, type and options`,
      );
    }
    return targets.flatMap((target, column) => {
      const outcome = letters.charAt(column);
      const given = perTarget[column] ?? shown;
      const flags = outcome === "a" && given !== NOT_RUN ? given : undefined;
      return isOutcome(outcome) ? [{ target, type, options, outcome, flags }] : [];
    });
  });
}

type Cells = readonly (Recorded | undefined)[];

function lineOf(row: string, cells: Cells): string {
  const letters = cells.map((cell) => cell?.outcome ?? NOT_RUN).join("");
  const distinct = new Set(cells.flatMap((cell) => (cell?.outcome === "a" ? [cell.flags] : [])));
  const flags = distinct.size > 1 ? cells.map((cell) => cell?.flags ?? NOT_RUN).join(" ") : [...distinct][0];
  return `${letters}\t${row}${flags ? `\t${flags}` : ""}\n`;
}

export function writeFixture(file: string, records: readonly Recorded[]): void {
  const used = new Set(records.map(({ target }) => targetName(target)));
  const targets = ALL_TARGETS.map(targetName).filter((name) => used.has(name));
  const rows = new Map<string, Cells>();
  for (const record of records) {
    const row = `${record.type}\t${record.options}`;
    const cells = rows.get(row) ?? targets.map(() => undefined);
    rows.set(row, cells.with(targets.indexOf(targetName(record.target)), record));
  }
  const lines = [...rows].sort(([one], [other]) => (one < other ? -1 : 1)).map(([row, cells]) => lineOf(row, cells));
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `# ${targets.join(" ")}\n${lines.join("")}`);
}
