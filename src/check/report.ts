import type { Severity } from "../formats/format.js";
import type { Diagnostic, Report } from "./diagnostic.js";
import type { Passage } from "./passage.js";

function countOf(passages: readonly Passage[], severity: Severity): number {
  let count = 0;
  for (const { faults } of passages) for (const fault of faults) if (fault.severity === severity) count++;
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
  #passages: Passage[] | undefined;
  #deferred: (() => Passage)[] | undefined;
  #diagnostics: readonly Diagnostic[] | undefined;

  constructor(file: string) {
    this.#file = file;
  }

  add(passage: Passage): void {
    this.entryCount += passage.entryCount;
    if (passage.faults.length === 0) return;
    for (const { severity } of passage.faults) if (severity === "error") this.errorCount++;
    this.#passages = appended(this.#passages, passage);
  }

  /** For a passage that holds no error, and whose entries are counted already. */
  defer(check: () => Passage): void {
    this.#deferred = appended(this.#deferred, check);
  }

  get warningCount(): number {
    return countOf(this.#settled(), "warning");
  }

  get uncheckedCount(): number {
    return countOf(this.#settled(), "note");
  }

  get diagnostics(): readonly Diagnostic[] {
    if (!this.#diagnostics) {
      const passages = this.#settled();
      const diagnostics: Diagnostic[] = [];
      for (const passage of passages) passage.describe(this.#file, diagnostics);
      this.#diagnostics =
        passages.length > 1 ? diagnostics.sort((a, b) => a.line - b.line || a.column - b.column) : diagnostics;
    }
    return this.#diagnostics;
  }

  /** Without this, JSON.stringify would miss the getters. */
  toJSON(): Report {
    const { entryCount, errorCount, warningCount, uncheckedCount, lineCount, diagnostics } = this;
    return { entryCount, errorCount, warningCount, uncheckedCount, lineCount, diagnostics };
  }

  #settled(): readonly Passage[] {
    if (this.#deferred) {
      this.#passages ??= [];
      for (const check of this.#deferred) this.#passages.push(check());
      this.#deferred = undefined;
    }
    return this.#passages ?? NONE;
  }
}
