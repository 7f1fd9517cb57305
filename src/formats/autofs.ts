// The automounter's maps: autofs(5) and auto.master(5).

import type { Field, Format, Sink, Source } from "./format.js";
import { withSloppy } from "./sloppy.js";
import { forEachJoinedLine } from "./text/continuations.js";
import { implied, matches, placeOf, rewrite, slice, splitAtCommas } from "./text/fields.js";
import { endOf } from "./text/lines.js";
import { findLookalike, withPlainSpaces } from "./text/lookalikes.js";
import { withoutRepeats } from "./text/repeats.js";
import { reportEncoding, typeAsMeant } from "./text/saved.js";
import { FILLER, hidePlaceholders, PLACEHOLDER, PLACEHOLDER_IN_VALUE } from "./text/templates.js";

/** The daemon takes these out before it calls mount(8). */
const OWN_OPTIONS = `fstype strict nonstrict strictexpire browse nobrowse timeout nobind symlink nosymlink bg nofg
  use-weight-only no-use-weight-only`.split(/\s+/);

/** "&" stands for the key that was looked up. */
const VARIABLE = new RegExp(`${PLACEHOLDER_IN_VALUE.source}|&`, "gs");
const WORD = /(?:\\.|"[^"]*"|[^ \t])+/g;

function emit(start: number, options: readonly Field[], defaultType: Field | undefined, sink: Sink): void {
  const named = options.flatMap((field) => splitAtCommas(field)).findLast(({ text }) => text.startsWith("fstype="));
  const type = named ? typeAsMeant(slice(named, "fstype=".length), sink) : defaultType;
  sink.entry({
    start,
    route: "mount",
    type,
    // Only the daemon's NFS module passes -s.
    options: type?.text.startsWith("nfs") ? withSloppy(type, options) : options,
    placeholder: VARIABLE,
    // The master map and the map each add to the other's options.
    partial: true,
    consumed: OWN_OPTIONS,
  });
}

const optionsIn = (word: Field): Field =>
  rewrite(word.text.startsWith("-") ? slice(word, 1) : word, /\\./g, (escaped) => escaped.slice(1));

function forEachEntry(source: Source, sink: Sink, visit: (words: Field[], isTemplate: boolean) => void): void {
  reportEncoding(source, "automount", sink);
  const onContinuation = (line: Field): void => {
    const end = endOf(line);
    if (source.text[end] !== "\r") return;
    const reason = "a carriage return follows the backslash, so the entry does not continue; save the file with LF";
    sink.report({ severity: "warning", code: "encoding", reason, start: end - 1, end });
  };
  forEachJoinedLine(
    source.text,
    { isComment: (line) => /^\s*#/.test(line), joint: "", onContinuation },
    sink,
    (line) => {
      const hidden = hidePlaceholders(line.text, PLACEHOLDER);
      const words = matches(line, WORD, withPlainSpaces(hidden));
      const comment = words.findIndex(({ text }) => text.startsWith("#"));
      const pasted = findLookalike(comment < 0 ? line.text : (line.text.split("#", 1)[0] as string));
      if (pasted?.meant === " ") {
        const reason = `${pasted.name} is not a blank to automount, so the entry may be misread`;
        const place = placeOf(slice(line, pasted.index, pasted.index + 1));
        sink.report({ severity: "warning", code: "encoding", reason, ...place, suggestion: " " });
      }
      visit(comment < 0 ? words : words.slice(0, comment), hidden.includes(FILLER));
    },
  );
}

/** What is wrong with a word that stands where a location should. */
function reportLocation(word: Field, before: Field, sink: Sink): boolean {
  if (/:|^\/|[$&]/.test(word.text.split("=", 1)[0] as string)) return false;
  if (before.text.startsWith("-") && before.text.endsWith(",")) {
    const reason = "a space ends the options, so the rest is taken for the location";
    sink.report({ severity: "error", code: "stray-space", reason, start: endOf(before), end: word.start });
    return true;
  }
  if (!word.text.includes("=")) return false;
  const reason = "options need a dash in front, or they are taken for the location";
  sink.report({ severity: "error", code: "syntax", reason, start: word.start, end: word.start + 1 });
  return true;
}

/** KEY [-OPTIONS] LOCATION, or several of [/OFFSET [-OPTIONS]] LOCATION, which each add to the key's options. */
function readMapEntry(key: Field, words: readonly Field[], isTemplate: boolean, sink: Sink): void {
  const shared: Field[] = [];
  let own: Field[] | undefined;
  let awaitsLocation = true;
  let before = key;
  for (const word of words) {
    if (word.text.startsWith("-") || (awaitsLocation && !isTemplate && reportLocation(word, before, sink))) {
      (own ?? shared).push(optionsIn(word));
    } else if (word.text.startsWith("/") && word !== words.at(-1)) {
      own = [];
      awaitsLocation = true;
    } else if (awaitsLocation && (word.text.includes(":") || word === words.at(-1))) {
      // The master map may name another type, so NFS is assumed only for a location that looks like it.
      const type = /^"?[^:/\\]+:(?!\/\/)|^\[/.test(word.text) ? implied("nfs", word) : undefined;
      emit(key.start, [...shared, ...(own ?? [])], type, sink);
      awaitsLocation = false;
    }
    before = word;
  }
  if (!awaitsLocation || isTemplate) return;
  sink.report({ severity: "error", code: "missing-field", reason: "the entry has no location", ...placeOf(key) });
}

/** Every offset repeats the key's options, so their number bounds the work. Real entries have a handful. */
const MAX_WORDS = 1000;

export const autofs: Format = {
  name: "autofs",
  about: "an autofs map in Sun's format",
  streams: false,
  read(source, sink) {
    const other = source.text.startsWith("#!") ? "a program" : /^[^#\n]*\w:=/m.test(source.text) && "in amd's format";
    if (other) {
      const reason = `this map is ${other}, and was not checked`;
      sink.report({ severity: "note", code: "unsupported-dialect", reason, start: 0, end: 1 });
      return;
    }
    forEachEntry(source, sink, ([key, ...words], isTemplate) => {
      if (!key || key.text.startsWith("+")) return;
      if (words.length <= MAX_WORDS) return readMapEntry(key, words, isTemplate, withoutRepeats(sink));
      const reason = `the entry has more than ${MAX_WORDS} words, and was not checked`;
      sink.report({ severity: "error", code: "limit-exceeded", reason, ...placeOf(key) });
    });
  },
};

/** The daemon's own switches, and the numbers that follow some of them. */
const SWITCH = /^(?:--|-D|-[tn](?:=?\d+)?$|-[dgrvw]$|=?\d*$)/;

export const autofsMaster: Format = {
  name: "autofs-master",
  about: "autofs's master map",
  streams: false,
  read(source, sink) {
    forEachEntry(source, sink, ([target, map, ...rest]) => {
      if (!target?.text.startsWith("/") || !map || map.text.startsWith("multi")) return;
      const options = rest.filter(({ text }) => !SWITCH.test(text)).map(optionsIn);
      if (options.length > 0)
        emit(target.start, options, map.text === "-hosts" ? implied("nfs", map) : undefined, sink);
    });
  },
};
