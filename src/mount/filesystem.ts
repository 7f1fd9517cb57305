// The kernel's side: superblock flags, then security modules, then the filesystem's table and its rules.

import { GENERIC_WORDS, superblockFlagOf } from "../filesystems/generic/index.js";
import type { Piece } from "../filesystems/schema/filesystem.js";
import type { Setting } from "../filesystems/schema/option.js";
import { readParameter } from "../filesystems/schema/read.js";
import type { Refusal } from "../filesystems/schema/refusal.js";
import { applyRule, familyOf, mountOf } from "../filesystems/schema/rule.js";
import type { Table } from "../filesystems/schema/table.js";
import { FILLER } from "../formats/text/templates.js";
import { checkOpenEnded } from "./open-ended.js";
import type { Trace, Use } from "./trace.js";
import { historyOf, unknownFinding } from "./unknown-option.js";

interface Stray {
  readonly piece: Piece;
  /** How many options had been taken before it. */
  readonly position: number;
  /** Set when the key is known, but no pattern fits the value. */
  readonly refusal?: Refusal;
}

function takeGenerically(trace: Trace, piece: Piece, seesFlags: boolean): boolean {
  const word = GENERIC_WORDS.get(piece.key);
  if (word?.kind === "security") {
    trace.uses.push({ piece, layer: "security", word });
    return true;
  }
  if (!word || !seesFlags || !superblockFlagOf(piece.key)) return false;
  trace.uses.push({ piece, layer: "vfs", word });
  if (piece.value) {
    const reason = `takes no value; it counts as plain ${piece.key}, whatever follows`;
    trace.report(piece, "warning", "misread-value", "vfs", { reason, suggestion: piece.key });
  }
  return true;
}

function reportStrays(trace: Trace, table: Table, strays: readonly Stray[]): void {
  const { skipsUnknown, name } = table.filesystem;
  const settingsIn = (from: number, to?: number): Setting[] =>
    trace.uses.slice(from, to).flatMap(({ setting }) => setting ?? []);
  const skipsAt = new Map<number, boolean>();
  for (const { piece, position, refusal } of strays) {
    if (skipsUnknown && !skipsAt.has(position))
      skipsAt.set(position, skipsUnknown(settingsIn(0, position), settingsIn(position)));
    const isSkipped = skipsAt.get(position) === true;
    if (!refusal && table.filesystem.openEnded) {
      checkOpenEnded(trace, table, piece);
    } else if (!refusal) {
      trace.findings.push(unknownFinding(trace.job, table, piece, isSkipped));
      trace.incomplete ||= !isSkipped;
    } else if (isSkipped) {
      trace.report(piece, "warning", "ignored-option", "filesystem", {
        ...refusal,
        reason: `${refusal.reason}; ${name} skips it`,
      });
    } else {
      trace.add(piece, "filesystem", refusal);
      trace.incomplete = true;
    }
  }
}

/** vfs_parse_fs_param on each piece. Through mount(2) a match_token filesystem gets its data whole, flags and all. */
export function giveToFilesystem(trace: Trace, table: Table, pieces: readonly Piece[], viaFsconfig: boolean): void {
  const hasContext = !table.filesystem.inUserSpace && (viaFsconfig || !table.usesMatchToken);
  const strays: Stray[] = [];
  let lastOfKey: ReadonlyMap<string, Piece> | undefined;
  for (const piece of pieces) {
    if (takeGenerically(trace, piece, hasContext)) continue;
    const position = trace.uses.length;
    if (piece.value?.includes(FILLER)) {
      if (!table.keys.has(piece.key)) strays.push({ piece, position });
      continue;
    }
    if (piece.key === "source" && hasContext && trace.job.source !== undefined && !table.filesystem.readBy) {
      trace.report(piece, "error", "conflict", "vfs", { reason: "the mount has a source already" });
      continue;
    }
    const reading = readParameter(table, piece);
    if (!reading) {
      strays.push({ piece, position });
      continue;
    }
    const { setting, finding, unmatched } = reading;
    if (setting && finding?.severity === "error" && finding.atCreate && finding.code === "bad-value") {
      // Only the value that stands at the end is ever looked at.
      lastOfKey ??= new Map(pieces.map((each) => [each.key, each]));
      if (lastOfKey.get(piece.key) !== piece) {
        trace.uses.push({ piece, layer: "filesystem", setting });
        continue;
      }
    }
    if (finding?.severity !== "error") {
      if (finding) trace.add(piece, "filesystem", finding);
      trace.uses.push({ piece, layer: "filesystem", setting });
      continue;
    }
    const hasWrongShape = finding.code === "missing-value" || finding.code === "unexpected-value";
    const refusal = (hasWrongShape && historyOf(table, piece)) || finding;
    if (unmatched) {
      strays.push({ piece, position, refusal });
    } else {
      trace.add(piece, "filesystem", refusal);
      trace.incomplete = true;
    }
  }
  if (strays.length > 0) reportStrays(trace, table, strays);
}

function reportOverrides(trace: Trace): void {
  const latest = new Map<string, Use>();
  for (const use of trace.uses) {
    const { setting, piece, layer } = use;
    if (!setting || setting.option.appends) continue;
    const earlier = latest.get(familyOf(setting));
    // A helper's option and what it becomes for the kernel are one use.
    if (earlier?.piece.start === piece.start) continue;
    latest.set(familyOf(setting), use);
    const before = earlier?.setting;
    if (!before || earlier.piece.start > piece.start) continue;
    if (
      before.option === setting.option
        ? before.value === setting.value
        : !before.option.sets && before.key === setting.key && before.text === undefined
    )
      continue;
    const later = before.key === setting.key ? `a later ${setting.key}=` : `the later ${setting.key}`;
    trace.report(earlier.piece, "warning", "overridden", layer, { reason: `${later} takes its place` });
  }
}

/** The demands across options. They run last, when every flag is settled. */
export function applyRules(trace: Trace, table: Table): void {
  const { job, flags, viaHelper } = trace;
  const mount = mountOf({
    kernel: table.kernel,
    settings: trace.settings,
    source: job.source,
    readOnly: flags.has("ro") || table.filesystem.readOnly === true,
    viaHelper,
  });
  const seesAll = !trace.incomplete && !job.partial && !flags.has("remount");
  for (const rule of table.rules) {
    const finding = seesAll || !rule.aboutAbsence ? applyRule(rule, mount) : undefined;
    if (!finding) continue;
    const use = finding.at && trace.uses.find(({ setting }) => setting === finding.at);
    trace.add(use?.piece, use?.layer ?? "filesystem", finding);
  }
  if (mount.settings.length > 1 && !trace.findings.some(({ code }) => code === "conflict")) reportOverrides(trace);
}
