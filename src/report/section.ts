import type { Finding, Span } from "../findings/finding.js";
import type { Format, MountEntry, Source } from "../formats/format.js";
import type { Setup } from "../mount/setup.js";
import type { Diagnostic } from "./diagnostic.js";
import { type Collector, checkEntry } from "./entry.js";
import { IGNORE_MARK, isIgnoredByComment } from "./ignore-comments.js";
import { diagnosticOf, type Line, type PlacedFinding } from "./placed.js";
import { maskRange, maskSecrets } from "./secrets.js";

const PLAIN = { encoding: "utf8", hasByteOrderMark: false } as const;

/** Some whole lines of a file, and their faults. */
export class Section implements Collector {
  readonly findings: PlacedFinding[] = [];
  entryCount = 0;
  readonly #setup: Setup;
  readonly #text: string;
  readonly #firstLine: number;
  /** Whether the text may hold an ignore comment, once there is a fault to ask for. */
  #hasComments: boolean | undefined;
  #mayHoldSecrets = true;
  readonly #onType: ((type: string) => void) | undefined;
  #secrets: Span[] | undefined;

  constructor(setup: Setup, text: string, firstLine: number, onType?: (type: string) => void) {
    this.#onType = onType;
    this.#setup = setup;
    this.#text = text;
    this.#firstLine = firstLine;
  }

  /** `saved` tells how the text was encoded, where this section is a whole file. */
  read(format: Format, saved: Omit<Source, "text"> = PLAIN): this {
    format.read({ text: this.#text, encoding: saved.encoding, hasByteOrderMark: saved.hasByteOrderMark }, this);
    return this;
  }

  /** Takes the faults of one entry that has no secret and no comment, in place of reading it. */
  adopt(findings: readonly PlacedFinding[]): this {
    this.entryCount = 1;
    this.#hasComments = false;
    this.#mayHoldSecrets = false;
    for (const finding of findings) this.place(finding);
    return this;
  }

  entry(entry: MountEntry): void {
    this.entryCount++;
    if (entry.type) this.#onType?.(entry.type.text);
    checkEntry(this.#setup, entry, this);
  }

  report(finding: Finding & Span): void {
    this.place({ ...finding, layer: "file", type: undefined, subject: undefined, covers: "text" });
  }

  place(finding: PlacedFinding): void {
    if (this.#setup.ignored.has(finding.code)) return;
    this.#hasComments ??= this.#text.includes(IGNORE_MARK);
    if (!this.#hasComments || !isIgnoredByComment(this.#text, finding.start, finding.code)) this.findings.push(finding);
  }

  secret(span: Span): void {
    this.#secrets ??= [];
    this.#secrets.push(span);
  }

  /** Appends the diagnostics, in the order of the text. */
  describe(file: string, diagnostics: Diagnostic[]): void {
    const text = this.#text;
    const findings = this.findings.length > 1 ? this.findings.toSorted((a, b) => a.start - b.start) : this.findings;
    const secrets = this.#secrets?.toSorted((a, b) => b.start - a.start) ?? [];
    let line: Line | undefined;
    let number = this.#firstLine;
    let start = 0;
    let newline = text.indexOf("\n");
    for (const finding of findings) {
      for (; newline >= 0 && newline < finding.start; newline = text.indexOf("\n", start)) {
        start = newline + 1;
        number++;
      }
      if (line?.start !== start) line = this.#line(number, start, newline < 0 ? text.length : newline, secrets);
      diagnostics.push(diagnosticOf(file, finding, line));
    }
  }

  /** `secrets` is a stack with the earliest on top; those that end before this line are popped. */
  #line(number: number, start: number, newline: number, secrets: Span[]): Line {
    const whole = this.#text;
    const end = newline > start && whole[newline - 1] === "\r" ? newline - 1 : newline;
    const text = whole.slice(start, end);
    let masked = this.#mayHoldSecrets ? maskSecrets(text) : text;
    while (secrets.length > 0 && (secrets.at(-1) as Span).end <= start) secrets.pop();
    for (let index = secrets.length - 1; index >= 0 && (secrets[index] as Span).start < end; index--) {
      const secret = secrets[index] as Span;
      if (secret.end > start)
        masked = maskRange(masked, Math.max(secret.start - start, 0), Math.min(secret.end, end) - start);
    }
    return { number, start, text, masked };
  }
}
