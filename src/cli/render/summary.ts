import type { Target } from "../../targets/target.js";
import { bootSummaryText } from "./boot.js";
import type { Palette } from "./palette.js";
import type { Outcome } from "./renderer.js";
import { countOf, withCommas } from "./words.js";

export function describeTarget({ kernel, utilLinux, distribution, legacyMount }: Target): string {
  const parts = `Linux ${kernel} with util-linux ${utilLinux}${legacyMount ? " calling mount(2)" : ""}`;
  return distribution ? `${distribution} (${parts})` : parts;
}

function fixingText({ counts: { fixed, fixable }, mode, from }: Outcome): string | undefined {
  const fixes = countOf(fixed, "fix", "fixes");
  if (mode === "fix") return `Applied ${fixes}.`;
  if (mode === "diff") return `--fix would apply ${fixes}.`;
  return fixable > 0 && !from ? `--fix can mend ${withCommas(fixable)} of them; --diff shows how.` : undefined;
}

/** The last lines of a run: what was checked against what, and with which result. */
export function summaryText(outcome: Outcome, palette: Palette): string {
  const { target, from, counts, verbose, mode } = outcome;
  const { files, entries, errors, warnings, unchecked, failed } = counts;
  const against = from ? `from ${describeTarget(from)} to ${describeTarget(target)}` : `for ${describeTarget(target)}`;
  const found = [
    palette[errors > 0 ? "error" : "good"](countOf(errors, "error")),
    warnings > 0 ? palette.warning(countOf(warnings, "warning")) : countOf(warnings, "warning"),
    unchecked > 0 && `${withCommas(unchecked)} not checked${verbose || mode === "diff" ? "" : " (see --verbose)"}`,
    failed > 0 && palette.error(`${countOf(failed, "input")} failed`),
  ];
  const lines = [
    `Checked ${countOf(entries, "entry", "entries")} in ${countOf(files, "file")} ${against}: ${found.filter(Boolean).join(", ")}.`,
    ...[from?.note, target.note].map((note) => note && `${note}.`),
    bootSummaryText(outcome, palette),
    fixingText(outcome),
  ];
  return lines.map((line) => (line ? `${line}\n` : "")).join("");
}
