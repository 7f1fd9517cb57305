import type { Trace } from "./trace.js";

/** A label's second category, which an unquoted comma has cut off: "s0:c12,c34". */
export const isStrayCategory = (key: string): boolean => /^c\d+(?:\.c\d+)?$/.test(key);

/** Whether a module is active is the host's affair, so what it would refuse is only a warning. */
export function checkSecurityOptions(trace: Trace): void {
  let earlier: string | undefined;
  for (const { word, piece } of trace.uses) {
    if (word?.kind !== "security" || !word.declared.excludes) continue;
    if (word.declared.excludes === earlier) {
      const reason = `${word.declared.module} refuses it together with ${earlier}`;
      trace.report(piece, "warning", "fragile-option", "security", { reason });
    }
    earlier = word.declared.name;
  }
}
