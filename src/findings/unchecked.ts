import type { Code } from "./codes.js";
import type { Finding } from "./finding.js";

/** A note with one of these codes is about something that was checked, and does no harm. */
const HARMLESS: ReadonlySet<Code> = new Set([
  "ignored-option",
  "ignored-setting",
  "deprecated-option",
  "overridden",
  "extra-field",
  "missing-device",
  "missing-path",
]);

/** Whether a finding says that something was not checked. Every other note is harmless, and is not counted. */
export const isUnchecked = ({ severity, code }: Pick<Finding, "severity" | "code">): boolean =>
  severity === "note" && !HARMLESS.has(code);
