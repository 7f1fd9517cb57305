import type { Finding } from "../findings/finding.js";
import { isUnchecked } from "../findings/unchecked.js";
import type { Diagnostic, Report } from "./diagnostic.js";
import type { Section } from "./section.js";

/** For JSON.stringify, which would miss a getter. */
export function plainReport(report: Report): Report {
  const { entryCount, errorCount, warningCount, uncheckedCount, lineCount, diagnostics } = report;
  return { entryCount, errorCount, warningCount, uncheckedCount, lineCount, diagnostics };
}

/** The report on a file that the host has read. No message is built until somebody asks. */
export class SectionReport implements Report {
  readonly entryCount: number;
  readonly errorCount: number;
  readonly warningCount: number;
  readonly uncheckedCount: number;
  readonly lineCount: number;
  readonly #file: string;
  readonly #section: Section;
  #diagnostics: Diagnostic[] | undefined;

  constructor(file: string, section: Section, lineCount: number) {
    const countOf = (counts: (finding: Finding) => boolean): number => section.findings.filter(counts).length;
    this.entryCount = section.entryCount;
    this.errorCount = countOf(({ severity }) => severity === "error");
    this.warningCount = countOf(({ severity }) => severity === "warning");
    this.uncheckedCount = countOf(isUnchecked);
    this.lineCount = lineCount;
    this.#file = file;
    this.#section = section;
  }

  get diagnostics(): readonly Diagnostic[] {
    if (!this.#diagnostics) {
      this.#diagnostics = [];
      if (this.#section.findings.length > 0) this.#section.describe(this.#file, this.#diagnostics);
    }
    return this.#diagnostics;
  }

  toJSON(): Report {
    return plainReport(this);
  }
}
