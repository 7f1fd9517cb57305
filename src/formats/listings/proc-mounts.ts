import type { Field, Format, MountEntry, Sink } from "../format.js";
import { placeOf } from "../text/fields.js";
import { forEachLine, splitWords } from "../text/lines.js";
import { withPlainSpaces } from "../text/lookalikes.js";
import { withNewlines } from "../text/saved.js";

export type Listed = Pick<MountEntry, "type" | "options">;

/** The kernel starts every list of options so. */
export const isPrintedOptions = (word: Field | undefined): word is Field =>
  word !== undefined && /^r[ow](?:,|$)/.test(word.text);

/** A format for what a kernel printed. Nothing reads a copy of that to mount, so no fault in one is an error. */
export function listing(name: string, about: string, readWords: (words: Field[]) => Listed | undefined): Format {
  function readLine(line: Field, sink: Sink): void {
    const words = splitWords(line, withPlainSpaces(line.text));
    const [first] = words;
    if (!first || first.text.startsWith("#")) return;
    const listed = readWords(words);
    if (listed) {
      sink.entry({ start: first.start, route: "reported", type: listed.type, options: listed.options });
    } else {
      const reason = `this is not a line as a kernel prints it in ${about}, so it was not checked`;
      sink.report({ severity: "warning", code: "syntax", reason, ...placeOf(first) });
    }
  }
  return {
    name,
    about,
    streams: true,
    read: ({ text }, sink) => forEachLine(withNewlines(text), sink, (line) => readLine(line, sink)),
  };
}

/** "SOURCE on TARGET type TYPE (OPTIONS)", as mount(8) lists it. */
function readMountOutput(words: Field[]): Listed | undefined {
  const index = words.findIndex(({ text }, at) => text === "type" && words[at + 2]?.text.startsWith("("));
  const options = words[index + 2];
  if (index < 0 || !options) return undefined;
  const text = options.text.slice(1).replace(/\)$/, "");
  return { type: words[index + 1], options: [{ text, start: options.start + 1 }] };
}

/** The source may be empty, and some filesystems print blanks unescaped, so the fields are found by their look. */
export const procMounts = listing("proc-mounts", "/proc/mounts", (words) => {
  const index = words.findIndex((word, at) => at > 1 && isPrintedOptions(word));
  return index < 0 ? readMountOutput(words) : { type: words[index - 1], options: words.slice(index, index + 1) };
});
