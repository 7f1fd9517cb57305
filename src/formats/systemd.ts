// Mount units and their drop-ins: systemd.mount(5) and systemd.syntax(7), tried on systemd 252.

import type { Finding, Span } from "../findings/finding.js";
import type { Field, Format, Sink, Source } from "./format.js";
import { withSloppy } from "./sloppy.js";
import { forEachJoinedLine } from "./text/continuations.js";
import { placeOf, rewrite, slice, trim } from "./text/fields.js";
import { endOf } from "./text/lines.js";
import { findLookalike, withoutLookalikes } from "./text/lookalikes.js";
import { typeAsMeant, utf16Finding } from "./text/saved.js";
import { holdsPlaceholder, PLACEHOLDER_IN_VALUE } from "./text/templates.js";

const KEYS = ["What", "Where", "Type", "Options", "SloppyOptions"] as const;
type Key = (typeof KEYS)[number];

const SLIPS: ReadonlyMap<string, Key> = new Map([
  ...KEYS.map((key) => [key.toLowerCase(), key] as const),
  ["option", "Options"],
  ["opts", "Options"],
  ["mountoptions", "Options"],
  ["fstype", "Type"],
]);

const SPECIFIER = /%[a-df-jl-wyA-EG-JL-NPR-WY]/;
/** {NAME} is how build scripts written in Python or with sed mark a gap in a unit. */
const FILLED_LATER = new RegExp(`${PLACEHOLDER_IN_VALUE.source}|${SPECIFIER.source}|\\{[A-Z_]+\\}`, "gs");
/** A template's statement on a line of its own, which may choose between assignments. */
const STATEMENT = /^\s*(?:\{[{%#]|<%|%\{)/;

const isComment = (line: string): boolean => /^[ \t]*[#;]/.test(line);

const warning = (code: Finding["code"], reason: string, field: Field): Finding & Span => ({
  severity: "warning",
  code,
  reason,
  ...placeOf(field),
});

class Unit {
  readonly #sink: Sink;
  readonly #assignments = new Map<Key, Field[]>();
  /** The header of the section being read, if that is [Mount]. */
  #current: Field | undefined;
  #header: Field | undefined;
  #hasStatements = false;

  constructor(sink: Sink) {
    this.#sink = sink;
  }

  read(line: Field): void {
    const { text } = line;
    const equals = text.indexOf("=");
    if (STATEMENT.test(text)) {
      this.#hasStatements = true;
    } else if (/^\s*\[/.test(text)) {
      this.#readHeader(line);
    } else if (this.#current && equals >= 0) {
      this.#assign(trim(slice(line, 0, equals)), trim(slice(line, equals + 1)));
    } else if (this.#current && text.trim() !== "" && !holdsPlaceholder(text)) {
      this.#sink.report(warning("syntax", 'systemd ignores a line without "="', slice(line, 0, 1)));
    }
  }

  #readHeader(line: Field): void {
    const isMount = /^\s*\[\s*mount\s*\]/i.test(line.text);
    this.#current = isMount ? line : undefined;
    this.#header ??= this.#current;
    if ((isMount ? line.text === "[Mount]" : line.text.endsWith("]")) || holdsPlaceholder(line.text)) return;
    const pasted = findLookalike(line.text);
    const reason = pasted
      ? `the section header holds ${pasted.name}, so systemd does not know it`
      : line.text.endsWith("]")
        ? "systemd knows this section only as [Mount], and ignores all of it"
        : 'a section header must end in "]", or systemd refuses the unit';
    this.#sink.report({ severity: "error", code: pasted ? "encoding" : "syntax", reason, ...placeOf(line) });
  }

  #assign(written: Field, value: Field): void {
    const key = SLIPS.get(withoutLookalikes(written.text).trim().toLowerCase());
    if (!key) return;
    if (key !== written.text) {
      const pasted = findLookalike(written.text);
      const reason = `${pasted ? `the key holds ${pasted.name}, so ` : ""}systemd ignores this line; write ${key}=`;
      this.#sink.report({ ...warning(pasted ? "encoding" : "ignored-setting", reason, written), suggestion: key });
      return;
    }
    const literal = value.text.replace(/%%|\{%.*?(?:%\}|$)|<%.*?(?:%>|$)|\{\{.*?(?:\}\}|$)/g, (found) =>
      " ".repeat(found.length),
    );
    const unknown = [...literal.matchAll(/%[A-Za-z\d]/g)].find(([found]) => !SPECIFIER.test(found));
    if (unknown) {
      const reason = `systemd knows no such specifier, and ignores the whole of ${key}=; write a percent sign as %%`;
      this.#sink.report(warning("ignored-setting", reason, slice(value, unknown.index, unknown.index + 1)));
      return;
    }
    const values = this.#assignments.get(key) ?? [];
    values.push(rewrite(value, /%%/g, () => "%"));
    this.#assignments.set(key, values);
  }

  /** The last assignment counts, and an empty one undoes those before it. */
  #valueOf(key: Key): Field | undefined {
    const values = this.#assignments.get(key) ?? [];
    const last = values.at(-1);
    return last?.text && !(this.#hasStatements && values.length > 1) ? last : undefined;
  }

  finish(): void {
    const all = this.#assignments.get("Options") ?? [];
    if (!this.#header || !(all.length > 0 || this.#assignments.has("What") || this.#assignments.has("Type"))) return;
    for (const [index, earlier] of this.#hasStatements ? [] : all.entries()) {
      if (!earlier.text || !all[index + 1]?.text) continue;
      const reason = "a later Options= takes the place of this one; systemd does not add them up";
      this.#sink.report(warning("ignored-setting", reason, earlier));
    }
    const type = typeAsMeant(this.#valueOf("Type"), this.#sink);
    const source = this.#valueOf("What");
    const isSloppy = /^(?:1|y|yes|t|true|on)$/i.test(this.#valueOf("SloppyOptions")?.text ?? "");
    for (const value of this.#hasStatements && all.length > 0 ? all : [all.at(-1)]) {
      const options = value ? [value] : [];
      this.#sink.entry({
        start: this.#header.start,
        route: "mount",
        mounter: "unit",
        source,
        target: this.#valueOf("Where"),
        type,
        options: isSloppy ? withSloppy(type, options) : options,
        placeholder: FILLED_LATER,
        // A drop-in without Options= leaves the unit's in force.
        partial: !value && !(source && this.#valueOf("Where")),
      });
    }
  }
}

/** Bytes that are not UTF-8 are harmless in a comment, and fatal anywhere else. */
function latin1Finding({ text, encoding }: Source): (Finding & Span) | undefined {
  if (encoding !== "latin1") return undefined;
  const lines = [...text.matchAll(/^[^\n\x80-\xff]*[\x80-\xff]/gm)];
  const found = lines.find(([line]) => !isComment(line));
  if (!found) return undefined;
  const end = found.index + found[0].length;
  // The bytes at fault may be those of a comment alone.
  const severity = lines.some(([line]) => isComment(line)) ? "warning" : "error";
  const reason = "the file is not UTF-8, and systemd refuses a unit with such bytes in a setting; save it as UTF-8";
  return { severity, code: "encoding", reason, start: end - 1, end };
}

export const systemd: Format = {
  name: "systemd",
  about: "a systemd .mount unit or a drop-in for one",
  streams: false,
  read(source, sink) {
    const finding = utf16Finding(source, "systemd") ?? latin1Finding(source);
    if (finding) sink.report(finding);
    const onContinuation = (line: Field): void => {
      if (!/^\s*Options\s*=.*,\s*\\$/.test(line.text)) return;
      const reason = "systemd puts a space in place of the backslash, and it becomes part of the next option";
      sink.report({ severity: "warning", code: "stray-space", reason, start: endOf(line) - 1, end: endOf(line) });
    };
    const unit = new Unit(sink);
    forEachJoinedLine(source.text, { isComment, joint: " ", onContinuation }, sink, (line) => unit.read(trim(line)));
    unit.finish();
  },
};
