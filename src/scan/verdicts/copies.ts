// The diagnostics of a line, made from those of another.
import type { Span } from "../../findings/finding.js";
import type { Diagnostic, Fix } from "../../report/diagnostic.js";
import { maskLine } from "../../report/masking/excerpt.js";

/** Demands every field, so that a new one cannot be forgotten here. */
type Complete = { [Key in keyof Required<Diagnostic>]: Diagnostic[Key] };

/** Field by field, which is ten times as fast as a spread. */
export function copyOf(
  model: Diagnostic,
  file: string,
  line: number,
  column: number,
  endColumn: number,
  message: string,
  fix: Fix | undefined,
  excerpt: string,
): Complete {
  const { severity, code, layer, suggestion, type, option, boot, excerptColumn } = model;
  return {
    file,
    line,
    column,
    endColumn,
    severity,
    code,
    layer,
    message,
    suggestion,
    fix,
    type,
    option,
    boot,
    excerpt,
    excerptColumn,
  };
}

/** A line with text between its fields. */
export interface Row {
  readonly text: string;
  readonly shown: readonly Span[];
  readonly hidden: readonly Span[];
}

/** Masking the text between a row's fields takes longer than all the rest, so it waits until the excerpt is read. */
export class RowDiagnostic implements Complete {
  /** One getter for all, so that they share a shape. As a property of their own, it survives a spread. */
  static readonly #excerpt: PropertyDescriptor = {
    enumerable: true,
    get(this: RowDiagnostic): string {
      return maskLine(
        this.#row.text,
        this.#row.shown.filter(({ start, end }) => end > start),
        this.#row.hidden,
      );
    },
  };

  readonly #row: Row;
  declare readonly file: Diagnostic["file"];
  declare readonly line: Diagnostic["line"];
  declare readonly column: Diagnostic["column"];
  declare readonly endColumn: Diagnostic["endColumn"];
  declare readonly severity: Diagnostic["severity"];
  declare readonly code: Diagnostic["code"];
  declare readonly layer: Diagnostic["layer"];
  declare readonly message: Diagnostic["message"];
  declare readonly suggestion: Diagnostic["suggestion"];
  declare readonly fix: Diagnostic["fix"];
  declare readonly type: Diagnostic["type"];
  declare readonly option: Diagnostic["option"];
  declare readonly boot: Diagnostic["boot"];
  declare readonly excerpt: Diagnostic["excerpt"];
  declare readonly excerptColumn: Diagnostic["excerptColumn"];

  constructor(plain: Diagnostic, row: Row) {
    this.#row = row;
    this.file = plain.file;
    this.line = plain.line;
    this.column = plain.column;
    this.endColumn = plain.endColumn;
    this.severity = plain.severity;
    this.code = plain.code;
    this.layer = plain.layer;
    this.message = plain.message;
    this.suggestion = plain.suggestion;
    this.fix = plain.fix;
    this.type = plain.type;
    this.option = plain.option;
    this.boot = plain.boot;
    Object.defineProperty(this, "excerpt", RowDiagnostic.#excerpt);
    this.excerptColumn = plain.excerptColumn;
  }
}
