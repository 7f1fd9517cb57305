import { isKnownType } from "../filesystems/index.js";
import type { Field, Format, Problem, Sink, Source } from "./format.js";
import { shapeOf } from "./fstab-shape.js";
import { endOf, forEachLine, splitWords, unescapeOctal } from "./lines.js";
import { findLookalike, withoutLookalikes, withPlainSpaces } from "./lookalikes.js";
import { FILLER, hidePlaceholders, PLACEHOLDER } from "./templates.js";

type Words = [Field, ...Field[]];

const isEntry = (words: Field[]): words is Words => words[0] !== undefined && !words[0].text.startsWith("#");

const at = (start: number, length = 1) => ({ start, end: start + length });

function isWellFormed(words: Field[]): boolean {
  if (!isEntry(words)) return true;
  const { problem, type, options } = shapeOf(words);
  const hasJoinedFields = /^[^=]*[^ -~]|[^ -~]\d$/.test(options?.[0]?.text ?? "");
  return !problem && isKnownType(type?.text ?? "") && !hasJoinedFields && /^[!-~]/.test(words[0].text);
}

/** Pasted spaces are no separators to libmount. Reports those that matter, and returns the words that were meant. */
function wordsDespitePasting(line: Field, sink: Sink): Field[] {
  const words = splitWords(line);
  const plain = withPlainSpaces(line.text);
  if (plain === line.text || isWellFormed(words)) return words;
  const meant = splitWords(line, plain);
  const severity = isEntry(meant) ? "error" : "warning";
  const certain = isWellFormed(meant);
  for (let found = findLookalike(line.text); found; found = findLookalike(line.text, found.index + 1)) {
    if (found.meant !== " ") continue;
    if (!isEntry(meant) && found.index > (meant[0]?.start ?? Number.POSITIVE_INFINITY) - line.start) break;
    const message = `${found.name} is not a blank to mount, so the line is misread`;
    sink.problem({ severity, code: "encoding", message, ...at(line.start + found.index), suggestion: " ", certain });
  }
  return meant;
}

function sourceProblem(source: Field): Problem | undefined {
  const found = /^[^ -~]*(?:(?:PART)?(?:UUID|LABEL)\W|\/dev\/)/.test(source.text) && findLookalike(source.text);
  if (!found) return undefined;
  // A label, and so a path that ends in one, may really hold such a character.
  const isCertain = !/label/i.test(source.text);
  return {
    severity: isCertain ? "error" : "warning",
    code: "encoding",
    message: `the source holds ${found.name}, so no device will match`,
    ...at(source.start, source.text.length),
    suggestion: withoutLookalikes(source.text),
    certain: isCertain,
  };
}

function targetProblem(target: Field, type: Field): Problem | undefined {
  if (/^[/{$<]/.test(target.text) || type.text === "swap" || type.text === "ignore") return undefined;
  const quoted = /^["']/.test(target.text) ? ", and quotes are part of it" : "";
  const message = `the mount point is not an absolute path${quoted}; systemd skips the line`;
  return { severity: "warning", code: "bad-mount-point", message, start: target.start, end: endOf(target) };
}

function readLine(line: Field, sink: Sink): void {
  const isPlain = !/[^\t -~]|[{%$]/.test(line.text);
  const hidden = isPlain ? line.text : hidePlaceholders(line.text, PLACEHOLDER);
  const isTemplate = hidden !== line.text;
  const words = isPlain || isTemplate ? splitWords(line, hidden) : wordsDespitePasting(line, sink);
  if (!isEntry(words)) return;

  const control = isPlain ? -1 : line.text.search(/[\0\r]/);
  if (control >= 0 && line.text.slice(control) !== "\r") {
    const message = `${line.text[control] === "\r" ? "a carriage return" : "a NUL byte"} is not a line end to mount, so the line is misread`;
    sink.problem({ severity: "error", code: "encoding", message, ...at(line.start + control) });
    return;
  }
  // A template may stand for the dump and pass numbers.
  const isFilled = ({ start, text }: Field) =>
    hidden.slice(start - line.start, start - line.start + text.length).includes(FILLER);
  const shaped = isTemplate
    ? words.map((word, index) => (index > 3 && isFilled(word) ? { ...word, text: "0" } : word))
    : words;
  const { problem, type, options = [] } = shapeOf(shaped as Words);
  if (problem && isTemplate) {
    const message = "a template decides this line's fields, so it was not checked";
    sink.problem({
      severity: "note",
      code: "unreadable-template",
      message,
      ...at(words[0].start, words[0].text.length),
    });
    return;
  }
  if (problem) sink.problem(problem);
  const [source, target] = words;
  if (!type || !target) return;
  const fieldProblem =
    (isPlain ? undefined : sourceProblem(source)) ?? (problem ? undefined : targetProblem(target, type));
  if (fieldProblem) sink.problem(fieldProblem);
  sink.entry({
    start: source.start,
    route: "mount",
    source: unescapeOctal(source),
    type: unescapeOctal(type),
    options: options.map(unescapeOctal),
    placeholder: isTemplate ? PLACEHOLDER : undefined,
  });
}

function encodingProblem({ text, encoding, hasByteOrderMark }: Source): Problem | undefined {
  const problem = { severity: "error", code: "encoding", ...at(0) } as const;
  if (encoding.startsWith("utf16")) {
    return { ...problem, message: "the file is UTF-16, of which mount reads no entry; save it as UTF-8" };
  }
  if (hasOnlyReturns(text)) {
    return { ...problem, message: "lines end in a carriage return alone, so mount sees one line; save it with LF" };
  }
  if (!hasByteOrderMark) return undefined;
  const namesDevice = /^[ \t]*(?:\/|[^\s#]*[=:])/.test(text);
  const effect = namesDevice ? "becomes part of the first source" : "makes mount misread the first line";
  const message = `the byte-order mark ${effect}; save the file without it`;
  return { ...problem, severity: namesDevice ? "error" : "warning", message };
}

const hasOnlyReturns = (text: string): boolean => !text.includes("\n") && /\r./.test(text);

/** fstab as libmount reads it (tab_parse.c). fstab-order.ts has the checks across lines. */
export const fstab: Format = {
  name: "fstab",
  about: "/etc/fstab",
  streams: true,
  read(source, sink) {
    const problem = encodingProblem(source);
    if (problem) sink.problem(problem);
    const text = hasOnlyReturns(source.text) ? source.text.replaceAll("\r", "\n") : source.text;
    forEachLine(text, sink, (line) => readLine(line, sink));
  },
};
