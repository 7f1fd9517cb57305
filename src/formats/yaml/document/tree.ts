// A YAML document as its consumers see it: aliases resolved, merge keys applied, and the last of equal keys kept.
import { CST, isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap } from "yaml";
import { type Field, MAX_LINE_BYTES } from "../../format.js";
import { inMebibytes, MAX_YAML_ALIASED } from "../../limits.js";
import { locateScalar } from "./scalar.js";

export interface Text {
  readonly kind: "text";
  readonly start: number;
  readonly text: string;
  /** Finding positions takes time, and few values need it. */
  readonly locate: () => Field;
}

export interface List {
  readonly kind: "list";
  readonly start: number;
  /** Undefined for null. */
  readonly items: readonly (Value | undefined)[];
}

export interface Dictionary {
  readonly kind: "dictionary";
  readonly start: number;
  readonly members: ReadonlyMap<string, Value | undefined>;
}

export type Value = Text | List | Dictionary;

export class LimitError extends Error {
  readonly start: number;

  constructor(message: string, start: number) {
    super(message);
    this.start = start;
  }
}

export function member(value: Value | undefined, ...path: string[]): Value | undefined {
  return path.reduce((inner, key) => (inner?.kind === "dictionary" ? inner.members.get(key) : undefined), value);
}

export const membersOf = (value: Value | undefined): [string, Value | undefined][] =>
  value?.kind === "dictionary" ? [...value.members] : [];

export const itemsOf = (value: Value | undefined): List["items"] => (value?.kind === "list" ? value.items : []);

export const textOf = (value: Value | undefined): string | undefined =>
  value?.kind === "text" ? value.text : undefined;

/** Throws a LimitError for a value that is too long to be checked. */
export function fieldOf(value: Value | undefined): Field | undefined {
  if (value?.kind !== "text") return undefined;
  if (value.text.length > MAX_LINE_BYTES) throw new LimitError("a value is longer than 64 KiB", value.start);
  return value.locate();
}

/** Stands for a value that comes from elsewhere, in a form that every format takes for a placeholder. */
function opaque(start: number, end: number): Text {
  const text = "{{…}}";
  return { kind: "text", start, text, locate: () => ({ text, start, positions: [...Array(5).fill(start), end] }) };
}

/** Tags that leave a value as it is written. Others, such as !vault and !Ref, fetch it from elsewhere. */
const LITERAL_TAG = /^(?:tag:yaml\.org,2002:(?!binary)|!(?:unsafe|override)?$)/;

/** The parser may have been given a quoted value with its lines joined (see loose.ts), so it is read anew. */
function unquoted(source: string, parsed: string): string {
  if (!source.includes("\n")) return parsed;
  const type = source.startsWith('"') ? "double-quoted-scalar" : "single-quoted-scalar";
  return CST.resolveAsScalar({ type, offset: 0, indent: 0, source }, false, () => {}).value;
}

export interface Budget {
  /** How much more text aliases may stand for. */
  aliased: number;
}

/** Builds the values of one document. An alias shares its anchor's value, so nothing is ever expanded. */
export class Tree {
  /** Each once, however many aliases lead to it. */
  readonly dictionaries: Dictionary[] = [];
  /** Where values are written, as opposed to keys, indentation and comments. */
  readonly scalarRanges: (readonly [from: number, to: number])[] = [];
  readonly #anchors = new Map<string, { readonly value: Value | undefined; readonly size: number }>();
  readonly #text: string;
  readonly #budget: Budget;

  constructor(text: string, root: ParsedNode | null, budget: Budget) {
    this.#text = text;
    this.#budget = budget;
    this.#convert(root);
  }

  #convert(node: ParsedNode | null): Value | undefined {
    if (!node) return undefined;
    const [start, end] = node.range;
    if (isAlias(node)) {
      const anchor = this.#anchors.get(node.source) ?? { value: opaque(start, end), size: 0 };
      this.#budget.aliased -= anchor.size;
      if (this.#budget.aliased >= 0) return anchor.value;
      throw new LimitError(`aliases stand for more than ${inMebibytes(MAX_YAML_ALIASED)}`, start);
    }
    const before = this.#budget.aliased;
    let value: Value | undefined;
    // A bare {{ name }} parses as a mapping.
    if ((node.tag && !LITERAL_TAG.test(node.tag)) || (isMap(node) && node.flow && this.#text.startsWith("{{", start))) {
      value = opaque(start, end);
    } else if (isScalar(node)) {
      value = this.#scalar(node);
    } else if (isMap(node)) {
      value = this.#dictionary(node);
    } else {
      value = { kind: "list", start, items: node.items.map((item) => this.#convert(item)) };
    }
    if (node.anchor) this.#anchors.set(node.anchor, { value, size: end - start + before - this.#budget.aliased });
    return value;
  }

  #scalar({ source, type, range: [start, end] }: Scalar.Parsed): Text | undefined {
    const text = type?.startsWith("QUOTE") ? unquoted(this.#text.slice(start, end), source) : source;
    if (type === "PLAIN" && /^(?:~|null|Null|NULL|)$/.test(text)) return undefined;
    this.scalarRanges.push([start, end]);
    return { kind: "text", start, text, locate: () => locateScalar(text, type, this.#text, start, end) };
  }

  #dictionary(node: YAMLMap.Parsed): Dictionary {
    const members = new Map<string, Value | undefined>();
    const dictionary: Dictionary = { kind: "dictionary", start: node.range[0], members };
    this.dictionaries.push(dictionary);
    for (const pair of node.items) {
      const key = textOf(this.#convert(pair.key));
      const value = this.#convert(pair.value);
      if (key === "<<") {
        const merged = (value?.kind === "list" ? value.items : [value]).flatMap(membersOf);
        for (const [name, inherited] of merged) if (!members.has(name)) members.set(name, inherited);
      } else if (key !== undefined) {
        members.set(key, value);
      }
    }
    return dictionary;
  }
}
