// What mount(8) does to options before anybody else sees them (util-linux 2.38 and 2.41).
import { GENERIC_WORDS, type GenericWord, isExtension, shapeOf } from "../filesystems/generic/index.js";
import type { Piece } from "../filesystems/schema/filesystem.js";
import { pieceOf, splitAtCommas } from "../filesystems/schema/split.js";
import type { Layer } from "../findings/finding.js";
import { FILLER } from "../formats/text/templates.js";
import { matchKey } from "../parser/fs-parse.js";
import { awaitedRelease } from "./arrivals.js";
import { checkExtension } from "./extensions.js";
import { spell, type Trace } from "./trace.js";

/** Stands for whatever number a user or group name has on the host. */
const SOME_ID = "1000";
const NAME = /^[\p{L}_][\p{L}\p{N}_.@\\+ -]*\$?$/u;

/** ul_optstr_next: quotes shield commas and, from 2.39, so does a backslash. */
export function splitLikeLibmount(trace: Trace): Piece[] {
  const { text, newLibmount } = trace.job;
  if (!text.includes('"') && !text.includes("\\")) return splitAtCommas(text);
  const pieces: Piece[] = [];
  let start = 0;
  let quote = -1;
  for (let at = 0; at <= text.length; at++) {
    if (text[at] === '"') quote = quote < 0 ? at : -1;
    const isCut = at === text.length || (text[at] === "," && !(newLibmount && text[at - 1] === "\\"));
    if (quote >= 0 || !isCut) continue;
    if (at > start) pieces.push(pieceOf(text, start, at));
    start = at + 1;
  }
  if (quote >= 0) {
    const reason = "the quote is never closed, so mount drops this option and all after it";
    trace.report(pieceOf(text, start, text.length), "warning", "unclosed-quote", "mount", { reason });
  }
  return pieces;
}

const KEYLESS = { reason: "mount refuses an option without a name from util-linux 2.39 on" };

/** From 2.39 an option must have a name, and of two equal options only the later stays. */
export function tidyLikeNewLibmount(trace: Trace, pieces: Piece[]): Piece[] {
  const kept = pieces.filter((piece) => {
    if (piece.key === "") trace.report(piece, "error", "unknown-option", "mount", KEYLESS);
    return piece.key !== "";
  });
  if (kept.length < 2) return kept;
  const lastOfKey = new Map<string, Piece>();
  for (const piece of kept) lastOfKey.set(piece.key, piece);
  if (lastOfKey.size === kept.length) return kept;
  const lastOfText = new Map(kept.map((piece) => [spell(piece), piece]));
  // A fault is reported wherever it stands, so only what a table takes is merged.
  const isMerged = (piece: Piece) => trace.job.table && matchKey(trace.job.table.keys, piece);
  return kept.filter((piece) => lastOfText.get(spell(piece)) === piece || !isMerged(piece));
}

const LAYERS = { flag: "vfs", security: "security", userspace: "mount", extension: "mount" } as const;

export const layerOf = (word: GenericWord): Layer => LAYERS[word.kind];

function checkValue(trace: Trace, piece: Piece, word: GenericWord): void {
  const { key, value } = piece;
  const shape = shapeOf(word);
  const isQualifier = word.kind === "flag" && /^(?:recursive|vfs|fs)\b/.test(value ?? "");
  if (shape === "bare" && value && !isQualifier && !value.includes(FILLER)) {
    const reason = `takes no value; it counts as plain ${key}, whatever follows`;
    trace.report(piece, "warning", "misread-value", "mount", { reason, suggestion: key });
  } else if (shape === "required" && !value && !("takes" in word.declared)) {
    trace.report(piece, "warning", "missing-value", layerOf(word), {
      reason: "needs a value",
    });
  }
}

/** The generic word that mount(8) takes an option for. Before 2.39 a flag with a value is data for the filesystem. */
export function wordOf(trace: Trace, { key, value }: Piece): GenericWord | undefined {
  const word = GENERIC_WORDS.get(key);
  if (!word || trace.job.newLibmount) return word;
  if ((word.kind === "flag" && word.declared.newLibmountOnly) || awaitedRelease(trace.job, key)) return undefined;
  const isData = value && shapeOf(word) === "bare" && (word.kind === "flag" || word.kind === "userspace");
  return isData && key !== "defaults" ? undefined : word;
}

/** Whether mount(8) keeps an option from the filesystem. */
export function takeByLibmount(trace: Trace, piece: Piece, word: GenericWord | undefined): boolean {
  if (word) {
    checkValue(trace, piece, word);
    trace.uses.push({ piece, layer: layerOf(word), word });
    return true;
  }
  if (!isExtension(piece.key) || awaitedRelease(trace.job, piece.key)) return false;
  checkExtension(trace, piece);
  trace.uses.push({ piece, layer: "mount" });
  return true;
}

export const isShownToHelpers = (word: GenericWord | undefined): boolean =>
  (word?.kind === "flag" || word?.kind === "userspace") && !word.declared.hiddenFromHelpers;

/** mount(8) turns the names in uid= and gid= into numbers. Undefined when it gives up. */
export function resolveId(trace: Trace, piece: Piece): Piece | undefined {
  const { key, value } = piece;
  if ((key !== "uid" && key !== "gid") || value?.includes(FILLER)) return piece;
  const { newLibmount, table } = trace.job;
  const who = key === "uid" ? "user" : "group";
  if (!value) {
    if (newLibmount) return piece;
    trace.report(piece, "error", "missing-value", "mount", { reason: `needs a ${who} name or number` });
    return undefined;
  }
  const isOwnWord = table?.specs.some(
    ({ name, choices }) => name === key && choices?.some((each) => each.name === value),
  );
  if (isOwnWord && newLibmount) {
    const reason = `mount takes "${value}" for a ${who} name from util-linux 2.39 on, and fails unless there is such a ${who}`;
    trace.report(piece, "warning", "fragile-option", "mount", { reason });
  }
  const unquoted = newLibmount ? value.replace(/^"(.*)"$/, "$1") : value;
  if (isOwnWord || /^\d+$/.test(unquoted)) return piece;
  if (NAME.test(unquoted)) return { key, value: SOME_ID, start: piece.start, end: piece.end };
  if (!newLibmount) return piece;
  trace.report(piece, "error", "bad-value", "mount", { reason: `expected a ${who} name or a decimal number` });
  return undefined;
}
