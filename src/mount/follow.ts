import { GENERIC_WORDS } from "../filesystems/generic/index.js";
import type { Behaviour, Piece } from "../filesystems/schema/filesystem.js";
import { splitData } from "../filesystems/schema/split.js";
import { helperTableFor, type Table } from "../filesystems/schema/table.js";
import { FILLER } from "../formats/text/templates.js";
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
import { checkLookalikeValues } from "./lookalike-values.js";
import { checkOwnValues } from "./own-values.js";
import { checkSecurityOptions } from "./security.js";
import { sendByFsconfig, sendByMount, usesFsconfig } from "./syscall.js";
import { type Job, Trace } from "./trace.js";
import { checkWithoutTable, describeUnknown } from "./unknown-option.js";

/** Sets aside what a template fills in and what is exempt. A literal key with a templated value goes on. */
function isSetAside(trace: Trace, piece: Piece): boolean {
  if (trace.job.isExempt?.(piece.key)) {
    trace.uses.push({ piece, layer: "mount", word: GENERIC_WORDS.get(piece.key) });
    return true;
  }
  const hasTemplatedKey = piece.key.includes(FILLER);
  if (hasTemplatedKey || piece.value?.includes(FILLER)) {
    trace.report(piece, "note", "unchecked-template", "file", {
      reason: "a template fills this in, so it was not checked",
    });
  }
  return hasTemplatedKey;
}

/** A bind mount or a move has no use for the filesystem's options, and the kernel does not look at them. */
function reportUnused(trace: Trace, pieces: readonly Piece[]): void {
  const job = { ...trace.job, table: undefined };
  for (const piece of pieces) {
    const description = describeUnknown(job, piece, "has no effect on a bind mount or a move");
    trace.report(piece, "warning", "ignored-option", "vfs", description);
  }
}

function enterKernel(trace: Trace, table: Table, pieces: readonly Piece[]): void {
  if (table.filesystem.readBy || table.filesystem.inUserSpace) giveToFilesystem(trace, table, pieces, false);
  else if (usesFsconfig(trace)) giveToFilesystem(trace, table, sendByFsconfig(trace, pieces, table), true);
  else giveToFilesystem(trace, table, sendByMount(trace, pieces, table), false);
}

function throughMount(trace: Trace): void {
  const { table, newLibmount, kernel } = trace.job;
  const helper = table && helperTableFor(table.filesystem, kernel);
  const written = splitLikeLibmount(trace);
  const passed: Piece[] = [];
  const generic = helper && new Set<Piece>();
  for (const piece of newLibmount ? tidyLikeNewLibmount(trace, written) : written) {
    if (isSetAside(trace, piece)) continue;
    const word = wordOf(trace, piece);
    if (word?.kind === "flag" && word.declared.skipsFilesystem) trace.skipsFilesystem = true;
    if (!takeByLibmount(trace, piece, word)) {
      const resolved = table?.filesystem.readBy ? piece : resolveId(trace, piece);
      if (resolved) passed.push(resolved);
    } else if (generic && isShownToHelpers(word)) {
      generic.add(piece);
      passed.push(piece);
    }
  }

  if (trace.skipsFilesystem) {
    reportUnused(
      trace,
      passed.filter((piece) => !generic?.has(piece)),
    );
  } else if (!table) {
    for (const piece of passed) checkWithoutTable(trace, piece);
  } else {
    trace.viaHelper = helper !== undefined;
    enterKernel(trace, table, helper && generic ? runHelper(trace, helper, passed, generic) : passed);
  }
}

/** Docker turns a host name in addr= into an address, which we cannot know. */
const resolveHost = (piece: Piece): Piece =>
  piece.key === "addr" && /^(?=.*[a-z])[\w.-]+$/i.test(piece.value ?? "") ? { ...piece, value: "127.0.0.1" } : piece;

/** The kernel's own splitter gets the string, less what the caller and the security module take out. */
function straightToKernel(trace: Trace): void {
  const { table, text, route } = trace.job;
  const isGeneric = (piece: Piece): boolean => {
    const word = GENERIC_WORDS.get(piece.key);
    if (!word || (word.kind !== "security" && route !== "reported")) return false;
    trace.uses.push({ piece, layer: word.kind === "security" ? "security" : "vfs", word });
    return true;
  };
  const pieces = table && !text.includes('"') ? splitData(table, text) : splitLikeLibmount(trace);
  const passed = pieces.filter((piece) => !isSetAside(trace, piece) && !isGeneric(piece)).map(resolveHost);
  trace.skipsFilesystem = trace.uses.some(({ word }) => word?.kind === "flag" && word.declared.skipsFilesystem);
  if (!table || trace.skipsFilesystem) return;
  giveToFilesystem(trace, table, text.includes('"') ? sendByMount(trace, passed, table) : passed, false);
}

/** What only some versions of a program refuse is a warning. */
function softenRefusals({ findings }: Trace, varies: NonNullable<Behaviour["varies"]>): void {
  for (const [index, finding] of findings.entries()) {
    const why = finding.code === "unknown-option" ? varies.onUnknown : varies.onValues;
    if (!why || finding.severity !== "error" || finding.layer !== "filesystem") continue;
    findings[index] = { ...finding, severity: "warning", reason: `${finding.reason}; ${why}` };
  }
}

/** Follows each option of a job through every layer, but for the rules across options. */
export function followEach(job: Job): Trace {
  const trace = new Trace(job);
  if (job.route === "mount") throughMount(trace);
  else straightToKernel(trace);
  if (job.table?.filesystem.varies) softenRefusals(trace, job.table.filesystem.varies);
  return trace;
}

export function follow(job: Job): Trace {
  const trace = followEach(job);
  settleFlags(trace);
  checkOwnValues(trace);
  checkSecurityOptions(trace);
  checkLookalikeValues(trace);
  // A template may override or supply anything, so no rule across options is sure to hold.
  if (job.table && !trace.skipsFilesystem && !job.text.includes(FILLER)) applyRules(trace, job.table);
  return trace;
}
