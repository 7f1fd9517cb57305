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
}

const isOutcome = (letter: string): letter is Outcome => /^[ard]$/.test(letter);

/** A file is a line of targets, then rows of letters, type and options, with tabs between. */
export function readFixture(file: string): Recorded[] {
  if (!existsSync(file)) return [];
  const [head = "", ...rows] = readFileSync(file, "utf8").split("\n").filter(Boolean);
  const targets = head.split(" ").slice(1).map(targetNamed);
  return rows.flatMap((row, index) => {
    const [letters = "", type, options] = row.split("\t");
    if (letters.length !== targets.length || !/^[ard-]+$/.test(letters) || !type || !options) {
      throw new Error(
        `${file}:${index + 2}: expected a letter for each of ${targets.length} targets, type and options`,
      );
    }
    return targets.flatMap((target, column) => {
      const outcome = letters.charAt(column);
      return isOutcome(outcome) ? [{ target, type, options, outcome }] : [];
    });
  });
}

export function writeFixture(file: string, records: readonly Recorded[]): void {
  const used = new Set(records.map(({ target }) => targetName(target)));
  const targets = ALL_TARGETS.map(targetName).filter((name) => used.has(name));
  const rows = new Map<string, string[]>();
  for (const { target, type, options, outcome } of records) {
    const letters = rows.get(`${type}\t${options}`) ?? targets.map(() => NOT_RUN);
    letters[targets.indexOf(targetName(target))] = outcome;
    rows.set(`${type}\t${options}`, letters);
  }
  const lines = [...rows.keys()].sort().map((row) => `${rows.get(row)?.join("")}\t${row}\n`);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `# ${targets.join(" ")}\n${lines.join("")}`);
}
