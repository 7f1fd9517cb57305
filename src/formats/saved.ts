// What editors and pasting do to a file, for the formats that share a consumer's reaction to it.
import { implied, placeOf } from "./fields.js";
import type { Field, Problem, Sink, Source } from "./format.js";
import { findLookalike, withoutLookalikes } from "./lookalikes.js";

const AT_START = { code: "encoding", start: 0, end: 1 } as const;

/** Reads a carriage return that stands alone as a line end. Positions stay. */
export const withNewlines = (text: string): string => (text.includes("\r") ? text.replace(/\r(?!\n)/g, "\n") : text);

export function utf16Problem({ encoding }: Source, consumer: string): Problem | undefined {
  if (!encoding.startsWith("utf16")) return undefined;
  return {
    ...AT_START,
    severity: "error",
    message: `the file is UTF-16, which ${consumer} cannot read; save it as UTF-8`,
  };
}

/** For a consumer that takes bytes as they come, and ends lines only at a newline. */
export function reportEncoding(source: Source, consumer: string, sink: Sink): void {
  const problem = utf16Problem(source, consumer);
  if (problem) {
    sink.problem(problem);
  } else if (!source.text.includes("\n") && /\r./.test(source.text)) {
    const message = `lines end in a carriage return alone, so ${consumer} sees one line; save the file with LF`;
    sink.problem({ ...AT_START, severity: "error", message });
  } else if (source.hasByteOrderMark) {
    const message = `${consumer} takes the byte-order mark for part of the first word; save the file without it`;
    sink.problem({ ...AT_START, severity: "warning", message });
  }
}

/** Reports a type with a pasted character in it, and returns the type that was meant. */
export function typeAsMeant(type: Field | undefined, sink: Sink): Field | undefined {
  const found = type && findLookalike(type.text);
  if (!found) return type;
  const message = `the type holds ${found.name}, so no filesystem will match`;
  sink.problem({ severity: "error", code: "encoding", message, ...placeOf(type) });
  return implied(withoutLookalikes(type.text).replace(/["'\s]/g, ""), type);
}
