// Whether the machines whose fstab and units were checked would boot.
import type { Diagnostic } from "../report/diagnostic.js";
import type { Counts } from "./job.js";

export type BootVerdict = "yes" | "uncertain" | "no";

export function countBootCost({ severity, boot }: Pick<Diagnostic, "severity" | "boot">, counts: Counts): void {
  if (severity === "error") counts.bootErrors++;
  if (boot === "emergency" && severity === "error") counts.bootStops++;
  else if (boot === "emergency" || boot === "read-only-root" || boot === "unknown") counts.bootRisks++;
  else if (boot === "wait") counts.bootWaits++;
  else if (boot === "missing") counts.bootLosses++;
}

/** Nothing where no file takes part in a boot, or where too little is known to say yes, as of an error without a cost. */
export function bootVerdictOf(counts: Counts, isUpgrade: boolean): BootVerdict | undefined {
  if (counts.bootStops > 0) return "no";
  if (counts.bootRisks > 0) return "uncertain";
  const isAllKnown = counts.failed === 0 && counts.bootErrors === counts.errors && !isUpgrade;
  return counts.bootFiles > 0 && isAllKnown ? "yes" : undefined;
}
