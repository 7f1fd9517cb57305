import type { Format, MountEntry, Problem, Source } from "../formats/format.js";
import type { Diagnostic } from "./diagnostic.js";
import { type Collector, checkEntry } from "./entry.js";
import { diagnosticOf, type Fault, type Line, type Span } from "./fault.js";
import { IGNORE_MARK, isIgnoredByComment } from "./ignore-comments.js";
import { maskRange, maskSecrets } from "./secrets.js";
import type { Setup } from "./setup.js";

const PLAIN = { encoding: "utf8", hasByteOrderMark: false } as const;

/** Some whole lines of a file, and their faults. */
export class Passage implements Collector {
  readonly faults: Fault[] = [];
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

  /** `saved` tells how the text was encoded, where this passage is a whole file. */
  read(format: Format, saved: Omit<Source, "text"> = PLAIN): this {
    format.read({ text: this.#text, encoding: saved.encoding, hasByteOrderMark: saved.hasByteOrderMark }, this);
    return this;
  }

  /** Takes the faults of one entry that has no secret and no comment, in place of reading it. */
  adopt(faults: readonly Fault[]): this {
    this.entryCount = 1;
    this.#hasComments = false;
    this.#mayHoldSecrets = false;
    for (const fault of faults) this.fault(fault);
    return this;
  }

  entry(entry: MountEntry): void {
    this.entryCount++;
    if (entry.type) this.#onType?.(entry.type.text);
    checkEntry(this.#setup, entry, this);
  }

  problem({ severity, code, message, start, end, suggestion, certain }: Problem): void {
    const description = { reason: message, suggestion, certain };
    const describe = () => description;
    this.fault({
      start,
      end,
      severity,
      code,
      layer: "file",
      type: undefined,
      subject: undefined,
      describe,
      covers: "text",
    });
  }

  fault(fault: Fault): void {
    if (this.#setup.ignored.has(fault.code)) return;
    this.#hasComments ??= this.#text.includes(IGNORE_MARK);
    if (!this.#hasComments || !isIgnoredByComment(this.#text, fault.start, fault.code)) this.faults.push(fault);
  }

  secret(span: Span): void {
    this.#secrets ??= [];
    this.#secrets.push(span);
  }

  /** Appends the diagnostics, in the order of the text. */
  describe(file: string, diagnostics: Diagnostic[]): void {
    const text = this.#text;
    const faults = this.faults.length > 1 ? this.faults.toSorted((a, b) => a.start - b.start) : this.faults;
    const secrets = this.#secrets?.toSorted((a, b) => b.start - a.start) ?? [];
    let line: Line | undefined;
    let number = this.#firstLine;
    let start = 0;
    let newline = text.indexOf("\n");
    for (const fault of faults) {
      for (; newline >= 0 && newline < fault.start; newline = text.indexOf("\n", start)) {
        start = newline + 1;
        number++;
      }
      if (line?.start !== start) line = this.#line(number, start, newline < 0 ? text.length : newline, secrets);
      diagnostics.push(diagnosticOf(file, fault, line));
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
