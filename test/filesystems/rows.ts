import { expect, test } from "vitest";
import { findingsFor } from "../support/check.js";

const summary = (findings) => findings.map(({ severity, code }) => `${severity} ${code}`).join(", ");

/** Each row is options, what they draw ("" for nothing), and perhaps what the first finding suggests. */
export function expectRows(type, rows, target?) {
  test.each(rows)(`${type} %s: %s`, (options, said, suggestion?) => {
    const findings = findingsFor(type, options, target);
    expect(summary(findings)).toBe(said);
    if (typeof suggestion === "string") expect(findings[0].suggestion).toBe(suggestion);
  });
}
