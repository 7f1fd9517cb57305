import type { Finding } from "../findings/finding.js";
import { isUnchecked } from "../findings/unchecked.js";
import type { Diagnostic, Report } from "./diagnostic.js";
import type { Section } from "./section.js";

function countOf(sections: readonly Section[], counts: (finding: Finding) => boolean): number {
  let count = 0;
  for (const { findings } of sections) for (const finding of findings) if (counts(finding)) count++;
  return count;
}

/** Most lists here have one item, and a push to an empty array would reserve room for seventeen. */
function appended<T>(list: T[] | undefined, item: T): T[] {
  if (!list) return [item];
  list.push(item);
  return list;
}

const NONE: readonly never[] = Object.freeze([]);

/** Lines that can hold only warnings are not looked at, and no message is built, until somebody asks. */
export class LazyReport implements Report {
  entryCount = 0;
  errorCount = 0;
  lineCount = 0;
  readonly #file: string;
  #sections: Section[] | undefined;
  #deferred: (() => Section)[] | undefined;
  #diagnostics: readonly Diagnostic[] | undefined;

  constructor(file: string) {
    this.#file = file;
  }

  add(section: Section): void {
    this.entryCount += section.entryCount;
    if (section.findings.length === 0) return;
    for (const { severity } of section.findings) if (severity === "error") this.errorCount++;
    this.#sections = appended(this.#sections, section);
  }

  /** For a section that holds no error, and whose entries are counted already. */
  defer(check: () => Section): void {
    this.#deferred = appended(this.#deferred, check);
  }

  get warningCount(): number {
    return countOf(this.#settled(), ({ severity }) => severity === "warning");
  }

  get uncheckedCount(): number {
    return countOf(this.#settled(), isUnchecked);
  }

  get diagnostics(): readonly Diagnostic[] {
    if (!this.#diagnostics) {
      const sections = this.#settled();
      const diagnostics: Diagnostic[] = [];
      for (const section of sections) section.describe(this.#file, diagnostics);
      this.#diagnostics =
        sections.length > 1 ? diagnostics.sort((a, b) => a.line - b.line || a.column - b.column) : diagnostics;
    }
    return this.#diagnostics;
  }

  /** Without this, JSON.stringify would miss the getters. */
  toJSON(): Report {
    const { entryCount, errorCount, warningCount, uncheckedCount, lineCount, diagnostics } = this;
    return { entryCount, errorCount, warningCount, uncheckedCount, lineCount, diagnostics };
  }

  #settled(): readonly Section[] {
    if (this.#deferred) {
      this.#sections ??= [];
      for (const check of this.#deferred) this.#sections.push(check());
      this.#deferred = undefined;
    }
    return this.#sections ?? NONE;
  }
}
