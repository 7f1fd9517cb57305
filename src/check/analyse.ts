import { GENERIC_WORDS } from "../filesystems/generic/index.js";
import type { Piece } from "../filesystems/schema/filesystem.js";
import { splitData } from "../filesystems/schema/split.js";
import { helperTableFor, type Table } from "../filesystems/schema/table.js";
import { FILLER } from "../formats/templates.js";
import { Analysis, type Job } from "./analysis.js";
import { applyRules, giveToFilesystem } from "./filesystem.js";
import { settleFlags } from "./flags.js";
import { runHelper } from "./helper.js";
import {
  isShownToHelpers,
  resolveId,
  splitLikeLibmount,
  takeByLibmount,
  tidyLikeNewLibmount,
  wordOf,
} from "./libmount.js";
import { checkPastedValues } from "./pasted.js";
import { checkSecurityOptions } from "./security.js";
import { sendByFsconfig, sendByMount, usesFsconfig } from "./syscall.js";
import { checkWithoutTable, describeUnknown } from "./unknown.js";

/** Sets aside what a template fills in and what is exempt. A literal key with a templated value goes on. */
function isSetAside(analysis: Analysis, piece: Piece): boolean {
  if (analysis.job.isExempt?.(piece.key)) {
    analysis.uses.push({ piece, layer: "mount", word: GENERIC_WORDS.get(piece.key) });
    return true;
  }
  const hasTemplatedKey = piece.key.includes(FILLER);
  if (hasTemplatedKey || piece.value?.includes(FILLER)) {
    analysis.report(piece, "note", "unchecked-template", "file", {
      reason: "a template fills this in, so it was not checked",
    });
  }
  return hasTemplatedKey;
}

/** A bind mount or a move has no use for the filesystem's options, and the kernel does not look at them. */
function reportUnused(analysis: Analysis, pieces: readonly Piece[]): void {
  const job = { ...analysis.job, table: undefined };
  for (const piece of pieces) {
    const describe = () => describeUnknown(job, piece, "has no effect on a bind mount or a move");
    analysis.findings.push({ piece, severity: "warning", code: "ignored-option", layer: "vfs", describe });
  }
}

function enterKernel(analysis: Analysis, table: Table, pieces: readonly Piece[]): void {
  if (table.filesystem.readBy) giveToFilesystem(analysis, table, pieces, false);
  else if (usesFsconfig(analysis)) giveToFilesystem(analysis, table, sendByFsconfig(analysis, pieces, table), true);
  else giveToFilesystem(analysis, table, sendByMount(analysis, pieces, table), false);
}

function throughMount(analysis: Analysis): void {
  const { table, newLibmount, kernel } = analysis.job;
  const helper = table && helperTableFor(table.filesystem, kernel);
  const written = splitLikeLibmount(analysis);
  const passed: Piece[] = [];
  const generic = helper && new Set<Piece>();
  for (const piece of newLibmount ? tidyLikeNewLibmount(analysis, written) : written) {
    if (isSetAside(analysis, piece)) continue;
    const word = wordOf(analysis, piece);
    if (word?.kind === "flag" && word.declared.skipsFilesystem) analysis.skipsFilesystem = true;
    if (!takeByLibmount(analysis, piece, word)) {
      const resolved = table?.filesystem.readBy ? piece : resolveId(analysis, piece);
      if (resolved) passed.push(resolved);
    } else if (generic && isShownToHelpers(word)) {
      generic.add(piece);
      passed.push(piece);
    }
  }

  if (analysis.skipsFilesystem) {
    reportUnused(
      analysis,
      passed.filter((piece) => !generic?.has(piece)),
    );
  } else if (!table) {
    for (const piece of passed) checkWithoutTable(analysis, piece);
  } else {
    analysis.viaHelper = helper !== undefined;
    enterKernel(analysis, table, helper && generic ? runHelper(analysis, helper, passed, generic) : passed);
  }
}

/** Docker turns a host name in addr= into an address, which we cannot know. */
const resolveHost = (piece: Piece): Piece =>
  piece.key === "addr" && /^(?=.*[a-z])[\w.-]+$/i.test(piece.value ?? "") ? { ...piece, value: "127.0.0.1" } : piece;

/** The kernel's own splitter gets the string, less what the caller and the security module take out. */
function straightToKernel(analysis: Analysis): void {
  const { table, text, route } = analysis.job;
  const isGeneric = (piece: Piece): boolean => {
    const word = GENERIC_WORDS.get(piece.key);
    if (!word || (word.kind !== "security" && route !== "reported")) return false;
    analysis.uses.push({ piece, layer: word.kind === "security" ? "security" : "vfs", word });
    return true;
  };
  const pieces = table && !text.includes('"') ? splitData(table, text) : splitLikeLibmount(analysis);
  const passed = pieces.filter((piece) => !isSetAside(analysis, piece) && !isGeneric(piece)).map(resolveHost);
  analysis.skipsFilesystem = analysis.uses.some(({ word }) => word?.kind === "flag" && word.declared.skipsFilesystem);
  if (!table || analysis.skipsFilesystem) return;
  giveToFilesystem(analysis, table, text.includes('"') ? sendByMount(analysis, passed, table) : passed, false);
}

/** Follows each option of a job through every layer, but for the rules across options. */
export function analyseEach(job: Job): Analysis {
  const analysis = new Analysis(job);
  if (job.route === "mount") throughMount(analysis);
  else straightToKernel(analysis);
  return analysis;
}

export function analyse(job: Job): Analysis {
  const analysis = analyseEach(job);
  settleFlags(analysis);
  checkSecurityOptions(analysis);
  checkPastedValues(analysis);
  // A template may override or supply anything, so no rule across options is sure to hold.
  if (job.table && !analysis.skipsFilesystem && !job.text.includes(FILLER)) applyRules(analysis, job.table);
  return analysis;
}
