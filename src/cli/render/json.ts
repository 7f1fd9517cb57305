import { bootVerdictOf } from "../boot.js";
import { toJson } from "./escape.js";
import type { Outcome, Renderer } from "./renderer.js";

export const JSON_VERSION = 1;

export function summaryOf({ counts, mode, from }: Outcome): object {
  const { files, entries, errors, warnings, unchecked, fixable, failed } = counts;
  const fixed = mode === "fix" ? counts.fixed : undefined;
  const boots = bootVerdictOf(counts, from !== undefined);
  return { files, entries, errors, warnings, unchecked, fixable, failed, fixed, boots };
}

/** One object, with each diagnostic on a line of its own. */
export const jsonRenderer = (): Renderer => ({
  separator: ",",
  start: ({ target, from }) => `${toJson({ version: JSON_VERSION, target, from }).slice(0, -1)},"diagnostics":[`,
  diagnostic(diagnostic, line) {
    const { file, column, endColumn, severity, code, layer, message, suggestion, fix, type, option } = diagnostic;
    const { boot, excerpt, excerptColumn } = diagnostic;
    const rest = {
      column,
      endColumn,
      severity,
      code,
      layer,
      message,
      suggestion,
      fix,
      type,
      option,
      boot,
      excerpt,
      excerptColumn,
    };
    return `,\n{"file":${toJson(file)},"line":${line},${toJson(rest).slice(1)}`;
  },
  end(outcome) {
    const { target, targets, groups } = outcome;
    return `\n],${toJson({ ...(targets && { target, targets }), groups, summary: summaryOf(outcome) }).slice(1)}\n`;
  },
});
