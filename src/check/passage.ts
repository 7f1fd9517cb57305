import type { Format, MountEntry, Problem, Source } from "../formats/format.js";
import type { Diagnostic, Fix } from "./diagnostic.js";
import { type Collector, checkEntry, type Fault, type Span } from "./entry.js";
import { IGNORE_MARK, isIgnoredByComment } from "./ignore-comments.js";
import { maskRange, maskSecrets } from "./secrets.js";
import type { Setup } from "./setup.js";

const LONGEST_SUBJECT = 60;
const LONGEST_EXCERPT = 400;
const EXCERPT_LEAD = 80;

const shorten = (text: string): string =>
  text.length > LONGEST_SUBJECT ? `${text.slice(0, LONGEST_SUBJECT - 1)}…` : text;

interface Line {
  readonly number: number;
  readonly start: number;
  readonly text: string;
  readonly masked: string;
}

/** A removed option takes one of its commas along. The only option of a field stays, lest the field vanish. */
function fixFor(line: string, from: number, to: number, text: string, isOption: boolean): Fix | undefined {
  if (text !== "" || !isOption) return { column: from + 1, endColumn: to + 1, text };
  if (line[from - 1] === ",") return { column: from, endColumn: to + 1, text };
  return line[to] === "," ? { column: from + 1, endColumn: to + 2, text } : undefined;
}

/** Some whole lines of a file, and their faults. */
export class Passage implements Collector {
  readonly faults: Fault[] = [];
  entryCount = 0;
  readonly #setup: Setup;
  readonly #source: Source;
  readonly #firstLine: number;
  readonly #hasComments: boolean;
  readonly #onType: ((type: string) => void) | undefined;
  #secrets: Span[] | undefined;

  constructor(setup: Setup, source: Source, firstLine: number, onType?: (type: string) => void) {
    this.#onType = onType;
    this.#setup = setup;
    this.#source = source;
    this.#firstLine = firstLine;
    this.#hasComments = source.text.includes(IGNORE_MARK);
  }

  read(format: Format): this {
    format.read(this.#source, this);
    return this;
  }

  entry(entry: MountEntry): void {
    this.entryCount++;
    if (entry.type) this.#onType?.(entry.type.text);
    checkEntry(this.#setup, entry, this);
  }

  problem({ severity, code, message, start, end, suggestion, certain }: Problem): void {
    const description = { reason: message, suggestion, certain };
    this.fault({ start, end, severity, code, layer: "file", describe: () => description, verbatim: true });
  }

  fault(fault: Fault): void {
    if (this.#setup.ignored.has(fault.code)) return;
    if (!this.#hasComments || !isIgnoredByComment(this.#source.text, fault.start, fault.code)) this.faults.push(fault);
  }

  secret(span: Span): void {
    this.#secrets ??= [];
    this.#secrets.push(span);
  }

  /** Appends the diagnostics, in the order of the text. */
  describe(file: string, diagnostics: Diagnostic[]): void {
    const { text } = this.#source;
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
    const whole = this.#source.text;
    const end = newline > start && whole[newline - 1] === "\r" ? newline - 1 : newline;
    const text = whole.slice(start, end);
    let masked = maskSecrets(text);
    while ((secrets.at(-1)?.end ?? end) <= start && secrets.length > 0) secrets.pop();
    for (let index = secrets.length - 1; index >= 0 && (secrets[index] as Span).start < end; index--) {
      const secret = secrets[index] as Span;
      if (secret.end > start)
        masked = maskRange(masked, Math.max(secret.start - start, 0), Math.min(secret.end, end) - start);
    }
    return { number, start, text, masked };
  }
}

function diagnosticOf(file: string, fault: Fault, { number, start, text, masked }: Line): Diagnostic {
  const from = Math.min(fault.start - start, text.length);
  const to = Math.max(Math.min(fault.end - start, text.length), from);
  const { reason, suggestion: proposed, certain } = fault.describe();
  const subject = fault.subject?.();
  const holdsSecret = masked !== text && masked.slice(from, to) !== text.slice(from, to);
  const advice = proposed && maskSecrets(proposed);
  const suggestion = holdsSecret || advice !== proposed ? undefined : proposed;

  let message = subject === undefined ? reason : `${shorten(subject)}: ${reason}`;
  if (fault.layer !== "file" && suggestion === "") message += "; remove it";
  else if (fault.layer !== "file" && advice) {
    const shown = shorten(holdsSecret ? advice.replace(/=.*/s, "=…") : advice);
    message += certain ? `; write ${shown}` : `; did you mean ${shown}?`;
  }
  const isOption = subject !== undefined && fault.code !== "unknown-type" && fault.code !== "unchecked-type";
  const canFix = certain && suggestion !== undefined && fault.verbatim && fault.end - start <= text.length;
  const excerptStart = text.length > LONGEST_EXCERPT ? Math.max(from - EXCERPT_LEAD, 0) : 0;
  return {
    file,
    line: number,
    column: from + 1,
    endColumn: to + 1,
    severity: fault.severity,
    code: fault.code,
    layer: fault.layer,
    message,
    suggestion,
    fix: canFix ? fixFor(text, from, to, suggestion, isOption) : undefined,
    type: fault.type && maskSecrets(fault.type),
    option: isOption ? shorten(subject.split("=", 1)[0] as string) : undefined,
    excerpt: masked.slice(excerptStart, excerptStart + LONGEST_EXCERPT),
    excerptColumn: excerptStart + 1,
  };
}
