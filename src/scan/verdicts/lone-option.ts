// The host's reading of one option, where the engine has cleared all else in its line.
import * as layout from "../../engine/scan-layout.js";
import type { Setup } from "../../mount/setup.js";
import { bootPricing } from "../../report/boot.js";
import { maskType } from "../../report/masking/fields.js";
import { diagnosticOf, LONGEST_EXCERPT } from "../../report/placed.js";
import type { LineFormat } from "../line-formats.js";
import { OPTIONS, type PendingLine, TYPE, UNCLEARED } from "../pending.js";
import type { Lessons } from "../teaching/lessons.js";
import type { Reading } from "./verdict.js";

/** Its excerpt is not masked, so it serves only to make a verdict of, which masks each line that it is shown for. */
export function readLoneOption(
  setup: Setup,
  { format }: LineFormat,
  line: PendingLine,
  lessons: Lessons,
): Reading | undefined {
  const { text } = line;
  const isAlone = (line.word(layout.ENTRY_SHARED + 4) | line.word(layout.ENTRY_SHARED + 8)) === 0;
  const subject = line.field(UNCLEARED);
  const finding = isAlone && text.length <= LONGEST_EXCERPT ? lessons.judgeAlone(subject) : undefined;
  if (!finding || setup.ignored.has(finding.code)) return undefined;
  const { severity, code, layer, reason, suggestion, isGuess } = finding;
  const [start, end] = [line.edge(UNCLEARED), line.edge(UNCLEARED + 1)];
  const covers = subject.length === line.edge(OPTIONS + 1) - line.edge(OPTIONS) ? "field" : "option";
  const placed = {
    severity,
    code,
    layer,
    reason,
    suggestion,
    isGuess,
    start,
    end,
    type: maskType(line.field(TYPE)),
    subject,
    covers,
  } as const;
  const diagnostic = diagnosticOf("", placed, { number: 1, start: 0, text, masked: text, secrets: [] });
  const price = bootPricing(setup, { format, source: { text, encoding: "utf8", hasByteOrderMark: false } });
  return { entryCount: 1, hasCertain: false, diagnostics: [price(diagnostic, text.replace(/\r$/, ""))] };
}
