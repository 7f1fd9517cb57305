import type { Severity } from "../formats/format.js";
import type { Description } from "./analysis.js";
import type { Code } from "./codes.js";
import type { Diagnostic, Fix, Layer } from "./diagnostic.js";
import { maskSecrets } from "./secrets.js";
import { shorten, wordFault } from "./wording.js";

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A finding with its place in the text of a file. */
export interface Fault extends Span {
  readonly severity: Severity;
  readonly code: Code;
  readonly layer: Layer;
  readonly type: string | undefined;
  /** The option or type that the message starts with, masked. Without one the reason is the whole message. */
  readonly subject: string | undefined;
  readonly describe: () => Description;
  /**
   * What the span covers, which decides how a suggestion can be pasted over it: any text, one option among several in
   * its field, a field's only option, or an option that the file spells otherwise than its consumer reads it.
   */
  readonly covers: "text" | "option" | "field" | "escaped";
}

export interface Line {
  readonly number: number;
  readonly start: number;
  readonly text: string;
  readonly masked: string;
}

const LONGEST_EXCERPT = 400;
const EXCERPT_LEAD = 80;

/** A removed option takes one of its commas along. A field's only option stays, lest the field vanish. */
function fixFor({ covers }: Fault, line: string, from: number, to: number, text: string): Fix | undefined {
  if (covers === "escaped") return undefined;
  if (text !== "" || covers === "text") return { column: from + 1, endColumn: to + 1, text };
  if (covers === "field") return undefined;
  if (line[from - 1] === ",") return { column: from, endColumn: to + 1, text };
  return line[to] === "," ? { column: from + 1, endColumn: to + 2, text } : undefined;
}

function keyOf(option: string): string {
  const equals = option.indexOf("=");
  return shorten(equals < 0 ? option : option.slice(0, equals));
}

export function diagnosticOf(file: string, fault: Fault, { number, start, text, masked }: Line): Diagnostic {
  const { subject, type } = fault;
  const from = Math.min(fault.start - start, text.length);
  const to = Math.max(Math.min(fault.end - start, text.length), from);
  const description = fault.describe();
  const holdsSecret = masked !== text && masked.slice(from, to) !== text.slice(from, to);
  const { message, suggestion } = wordFault(subject, description, holdsSecret);
  const canFix = description.certain && suggestion !== undefined && fault.end - start <= text.length;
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
    fix: canFix ? fixFor(fault, text, from, to, suggestion) : undefined,
    type: type && shorten(maskSecrets(type)),
    option: subject === undefined || fault.covers === "text" ? undefined : keyOf(subject),
    excerpt: masked.slice(excerptStart, excerptStart + LONGEST_EXCERPT),
    excerptColumn: excerptStart + 1,
  };
}
