// What a line shows: the mount's own fields, and between them only blanks and words that are known to be harmless.
import { GENERIC_WORDS } from "../../filesystems/generic/index.js";
import { isKnownType } from "../../filesystems/index.js";
import type { Span } from "../../findings/finding.js";
import { byStart, MASK, maskSpans, NO_SPANS } from "./spans.js";

/** The keys, commands and headings that stand around a mount in the formats that are read. */
const STRUCTURE = `ansible append args builtin cat children device driver driver_opts dump echo etc fs_file fs_mntops fs_spec
  fs_vfstype fsopts fstab fstype kernel linux mkdir mode mount mounted mountflags mountoptions mount_options mountpoint mounts
  name o on opt options opts passno path posix present printf quiet root rootflags rootfstype rootwait size source splash src
  state sudo target tee tmpfs type types volumes what where`;

let structure: ReadonlySet<string> | undefined;

/** The runs between blanks and punctuation. */
const WORD = /[^\s"'`,:;=|&<>()[\]{}\\\u00ad\u200b-\u200f\u2018-\u201e\u2500-\u257f\ufeff]+/g;
/** A digit, a switch, a path in lower case, or a device's tag or id. */
const HARMLESS_SHAPE =
  /^(?:[+-]?\d|-{1,3}|-[a-zA-Z]|\/(?:[a-z][a-z_.-]*\d{0,3}(?:[np]\d{1,2}){0,2}\/?\b){0,8}\/?|(?:PART)?(?:UUID|LABEL))$/;
const COMMENT = /(?:^|\s)(?:#|\/\/\s)/;
const ANNOUNCES_SECRET = /pass|pwd|secret|token|key/i;
/** The key under which a field stands. */
const LEADING_KEY = /^[\s"'{[-]*[A-Za-z_][\w.-]*["']?\s*(?::\s|[:=]["'[]|\+?=$)/;

function isHarmless(word: string): boolean {
  if (word.length <= 128 && HARMLESS_SHAPE.test(word)) return true;
  structure ??= new Set(STRUCTURE.split(/\s+/));
  const name = word.replace(/^--?/, "");
  return structure.has(name.toLowerCase()) || GENERIC_WORDS.has(name) || (isKnownType(word) && !word.includes("."));
}

/** Hides all from the first word that is not harmless to the last, since a secret may have any word within it. */
function maskGap(gap: string, startsLine: boolean): string {
  if (!/[^\s\d]|\d\d/.test(gap)) return gap;
  const comment = COMMENT.exec(gap);
  const code = comment ? gap.slice(0, comment.index) : gap;
  let start = -1;
  let end = -1;
  WORD.lastIndex = (startsLine && LEADING_KEY.exec(code)?.[0].length) || 0;
  for (let found = WORD.exec(code); found; found = WORD.exec(code)) {
    if (isHarmless(found[0])) continue;
    if (start < 0) start = found.index;
    end = WORD.lastIndex;
    if (ANNOUNCES_SECRET.test(found[0])) end = Math.max(end, endOfValue(code, end));
    WORD.lastIndex = end;
  }
  const stars = (text: string) => text.replace(/[^ \t]/g, MASK);
  const shown = start < 0 ? code : code.slice(0, start) + stars(code.slice(start, end)) + code.slice(end);
  return comment ? shown + comment[0] + stars(gap.slice(comment.index + comment[0].length)) : shown;
}

const VALUE = /["']?\s*[:=]?\s*(?:"[^"]*|'[^']*|[^\s,]*)/y;

function endOfValue(text: string, keyEnd: number): number {
  VALUE.lastIndex = keyEnd;
  return VALUE.test(text) ? VALUE.lastIndex : keyEnd;
}

/** The line with a "*" for each character that may not be shown. The spans count from its start, in any order. */
export function maskLine(line: string, shown: readonly Span[], hidden: readonly Span[] = NO_SPANS): string {
  let masked = "";
  for (const { start, end } of shown.length > 1 ? shown.toSorted(byStart) : shown) {
    if (start > masked.length) masked += maskGap(line.slice(masked.length, start), masked === "");
    if (end > masked.length) masked += line.slice(masked.length, end);
  }
  if (masked.length < line.length) masked += maskGap(line.slice(masked.length), false);
  return hidden.length === 0 ? masked : maskSpans(masked, hidden);
}
