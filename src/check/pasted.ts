import { findLookalike, withoutLookalikes } from "../formats/lookalikes.js";
import { type Analysis, spell } from "./analysis.js";

/** Names the look-alike character in a value: as the cause of its fault or, for a quote or a blank, by itself. */
export function checkPastedValues(analysis: Analysis): void {
  const { findings, uses, job } = analysis;
  if (!findLookalike(job.text)) return;
  for (const [index, finding] of findings.entries()) {
    const found = finding.code === "bad-value" && findLookalike(finding.piece?.value ?? "");
    if (!found) continue;
    const description = finding.describe();
    findings[index] = {
      ...finding,
      describe: () => ({ ...description, reason: `holds ${found.name}; ${description.reason}` }),
    };
  }
  for (const { piece, setting } of uses) {
    const found = findLookalike(piece.value ?? "");
    if (!found || found.meant === "-" || setting?.option.secret) continue;
    const reason = `holds ${found.name}, which becomes part of the value`;
    analysis.report(piece, "warning", "encoding", "mount", {
      reason,
      suggestion: withoutLookalikes(spell(piece)).trim(),
    });
  }
}
