// What the formats built on YAML share: finding the documents worth parsing, limits, encodings and syntax errors.

import type { Finding, Span } from "../../../findings/finding.js";
import type { Format, Sink, Source } from "../../format.js";
import { inMebibytes, MAX_YAML_ALIASED, MAX_YAML_BYTES } from "../../limits.js";
import { findLookalike } from "../../text/lookalikes.js";
import { withoutRepeats } from "../../text/repeats.js";
import { typeAsMeant, utf16Finding, withNewlines } from "../../text/saved.js";
import { documentStarts, parseDocument } from "./parse.js";
import { repairIndentation } from "./pasted.js";
import { type Budget, type Dictionary, LimitError, Tree } from "./tree.js";

/** One kind of YAML file. */
export interface Dialect {
  readonly name: string;
  readonly about: string;
  /** Whether a document's text may hold mounts of this kind. One that cannot is neither parsed nor faulted. */
  readonly showsIn: (text: string) => boolean;
  /** Called for every mapping of a document, at any depth, since one tool's objects are often embedded in another's. */
  readonly read: (dictionary: Dictionary, sink: Sink, source: Source) => void;
  /** Where its consumer takes fewer encodings than YAML allows. */
  readonly encodingFinding?: (source: Source) => (Finding & Span) | undefined;
}

const TEMPLATE_SYNTAX = /\{\{|\{%|\{#|<%|[$%]\{|^[ \t]*#@/m;

function yamlEncodingFinding(source: Source): (Finding & Span) | undefined {
  const { text, encoding, hasByteOrderMark } = source;
  if (encoding !== "latin1")
    return hasByteOrderMark ? undefined : utf16Finding(source, "a YAML parser, for want of a byte-order mark,");
  // Go's JSON decoder replaces such bytes.
  if (/^\s*\{/.test(text)) return undefined;
  const start = text.search(/[\x80-\xff]/);
  const reason = "the file is not UTF-8, which YAML parsers refuse even in a comment; save it as UTF-8";
  return { severity: "error", code: "encoding", reason, start, end: start + 1 };
}

function limitFinding({ message, start }: LimitError): Finding & Span {
  return {
    severity: "error",
    code: "limit-exceeded",
    reason: `${message}, so it was not checked`,
    start,
    end: start + 1,
  };
}

class Reading {
  readonly #source: Source;
  readonly #text: string;
  readonly #sink: Sink;
  readonly #budget: Budget = { aliased: MAX_YAML_ALIASED };

  constructor(source: Source, text: string, sink: Sink) {
    this.#source = source;
    this.#text = text;
    const once = withoutRepeats(sink);
    this.#sink = { ...once, entry: (entry) => once.entry({ ...entry, type: typeAsMeant(entry.type, once) }) };
  }

  document(written: string, offset: number, dialects: readonly Dialect[]): void {
    const { text, findingsOutside } = repairIndentation(written, offset);
    const { contents, finding } = parseDocument(text, offset);
    if (finding) {
      this.#sink.report(this.#explain(finding, written, offset));
    } else {
      const tree = new Tree(this.#text, contents, this.#budget);
      for (const finding of findingsOutside(tree.scalarRanges)) this.#sink.report(finding);
      for (const dictionary of tree.dictionaries) {
        for (const { read } of dialects) read(dictionary, this.#sink, this.#source);
      }
    }
  }

  #explain(finding: Finding & Span, document: string, offset: number): Finding & Span {
    const start = Math.min(finding.start, offset + document.trimEnd().length - 1);
    const place = { start, end: start + 1 };
    if (TEMPLATE_SYNTAX.test(document)) {
      const reason = "a template that is not valid YAML until it is filled in, so it was not checked";
      return { severity: "note", code: "unreadable-template", reason, ...place };
    }
    const line = document.slice(document.lastIndexOf("\n", start - offset) + 1).split("\n", 1)[0] as string;
    const pasted = findLookalike(line);
    if (!pasted) return { ...finding, ...place };
    return { ...finding, ...place, code: "encoding", reason: `not valid YAML: the line holds ${pasted.name}` };
  }
}

function read(dialects: readonly Dialect[], isChosen: boolean, source: Source, sink: Sink): void {
  const showingIn = (text: string) => (isChosen ? dialects : dialects.filter(({ showsIn }) => showsIn(text)));
  const showing = showingIn(source.text);
  if (showing.length === 0) return;
  if (source.text.length > MAX_YAML_BYTES) {
    sink.report(limitFinding(new LimitError(`the file is larger than ${inMebibytes(MAX_YAML_BYTES)}`, 0)));
    return;
  }
  const [finding] = showing.flatMap(({ encodingFinding }) => encodingFinding?.(source) ?? []);
  const encodingFinding = finding ?? yamlEncodingFinding(source);
  if (encodingFinding) sink.report(encodingFinding);

  const text = withNewlines(source.text);
  const reading = new Reading(source, text, sink);
  const starts = documentStarts(text);
  for (const [index, start] of starts.entries()) {
    const document = text.slice(start, starts[index + 1]);
    const present = showingIn(document);
    try {
      if (present.length > 0) reading.document(document, start, present);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      sink.report(limitFinding(error));
    }
  }
}

/** A format for one dialect, which the user or the file's name has chosen. */
export const formatOf = (dialect: Dialect): Format => ({
  name: dialect.name,
  about: dialect.about,
  streams: false,
  read: (source, sink) => read([dialect], true, source, sink),
});

export const formatOfAny = (dialects: readonly Dialect[]): Format => ({
  name: "yaml",
  about: "any of the YAML formats, told apart by content",
  streams: false,
  read: (source, sink) => read(dialects, false, source, sink),
});
