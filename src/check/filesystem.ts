// The kernel's side: superblock flags, then security modules, then the filesystem's table and its rules.
import { GENERIC_WORDS, superblockFlagOf } from "../filesystems/generic/index.js";
import type { Piece } from "../filesystems/schema/filesystem.js";
import type { Refusal } from "../filesystems/schema/objection.js";
import type { Setting } from "../filesystems/schema/option.js";
import { readParameter } from "../filesystems/schema/read.js";
import { applyRule, familyOf, mountOf } from "../filesystems/schema/rule.js";
import type { Table } from "../filesystems/schema/table.js";
import { FILLER } from "../formats/templates.js";
import type { Analysis, Use } from "./analysis.js";
import { historyOf, unknownFinding } from "./unknown.js";

interface Stray {
  readonly piece: Piece;
  /** How many options had been taken before it. */
  readonly position: number;
  /** Set when the key is known, but no pattern fits the value. */
  readonly refusal?: Refusal;
}

function takeGenerically(analysis: Analysis, piece: Piece, seesFlags: boolean): boolean {
  const word = GENERIC_WORDS.get(piece.key);
  if (word?.kind === "security") {
    analysis.uses.push({ piece, layer: "security", word });
    return true;
  }
  if (!word || !seesFlags || !superblockFlagOf(piece.key)) return false;
  analysis.uses.push({ piece, layer: "vfs", word });
  if (piece.value) {
    const reason = `takes no value; it counts as plain ${piece.key}, whatever follows`;
    analysis.report(piece, "warning", "misread-value", "vfs", { reason, suggestion: piece.key });
  }
  return true;
}

function reportStrays(analysis: Analysis, table: Table, strays: readonly Stray[]): void {
  const { skipsUnknown, name } = table.filesystem;
  const settingsIn = (from: number, to?: number): Setting[] =>
    analysis.uses.slice(from, to).flatMap(({ setting }) => setting ?? []);
  const skipsAt = new Map<number, boolean>();
  for (const { piece, position, refusal } of strays) {
    if (skipsUnknown && !skipsAt.has(position))
      skipsAt.set(position, skipsUnknown(settingsIn(0, position), settingsIn(position)));
    const isSkipped = skipsAt.get(position) === true;
    if (!refusal) {
      analysis.findings.push(unknownFinding(analysis.job, table, piece, isSkipped));
      analysis.incomplete ||= !isSkipped;
    } else if (isSkipped) {
      analysis.report(piece, "warning", "ignored-option", "filesystem", {
        ...refusal,
        reason: `${refusal.reason}; ${name} skips it`,
      });
    } else {
      analysis.object(piece, "filesystem", refusal);
      analysis.incomplete = true;
    }
  }
}

/** vfs_parse_fs_param on each piece. Through mount(2) a match_token filesystem gets its data whole, flags and all. */
export function giveToFilesystem(
  analysis: Analysis,
  table: Table,
  pieces: readonly Piece[],
  viaFsconfig: boolean,
): void {
  const hasContext = viaFsconfig || !table.usesMatchToken;
  const strays: Stray[] = [];
  let lastOfKey: ReadonlyMap<string, Piece> | undefined;
  for (const piece of pieces) {
    if (takeGenerically(analysis, piece, hasContext)) continue;
    const position = analysis.uses.length;
    if (piece.value?.includes(FILLER)) {
      if (!table.keys.has(piece.key)) strays.push({ piece, position });
      continue;
    }
    if (piece.key === "source" && hasContext && analysis.job.source !== undefined && !table.filesystem.readBy) {
      analysis.report(piece, "error", "conflict", "vfs", { reason: "the mount has a source already" });
      continue;
    }
    const reading = readParameter(table, piece);
    if (!reading) {
      strays.push({ piece, position });
      continue;
    }
    const { setting, objection, unmatched } = reading;
    if (setting && objection?.severity === "error" && objection.atCreate && objection.code === "bad-value") {
      // Only the value that stands at the end is ever looked at.
      lastOfKey ??= new Map(pieces.map((each) => [each.key, each]));
      if (lastOfKey.get(piece.key) !== piece) {
        analysis.uses.push({ piece, layer: "filesystem", setting });
        continue;
      }
    }
    if (objection?.severity !== "error") {
      if (objection) analysis.object(piece, "filesystem", objection);
      analysis.uses.push({ piece, layer: "filesystem", setting });
      continue;
    }
    const hasWrongShape = objection.code === "missing-value" || objection.code === "unexpected-value";
    const refusal = (hasWrongShape && historyOf(table, piece)) || objection;
    if (unmatched) {
      strays.push({ piece, position, refusal });
    } else {
      analysis.object(piece, "filesystem", refusal);
      analysis.incomplete = true;
    }
  }
  if (strays.length > 0) reportStrays(analysis, table, strays);
}

function reportOverrides(analysis: Analysis): void {
  const latest = new Map<string, Use>();
  for (const use of analysis.uses) {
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
    analysis.report(earlier.piece, "warning", "overridden", layer, { reason: `${later} takes its place` });
  }
}

/** The demands across options. They run last, when every flag is settled. */
export function applyRules(analysis: Analysis, table: Table): void {
  const { job, flags, viaHelper } = analysis;
  const mount = mountOf({
    kernel: job.kernel,
    settings: analysis.settings,
    source: job.source,
    readOnly: flags.has("ro") || table.filesystem.readOnly === true,
    viaHelper,
  });
  const seesAll = !analysis.incomplete && !job.partial && !flags.has("remount");
  for (const rule of table.rules) {
    const complaint = seesAll || !rule.aboutAbsence ? applyRule(rule, mount) : undefined;
    if (!complaint) continue;
    const use = complaint.at && analysis.uses.find(({ setting }) => setting === complaint.at);
    analysis.object(use?.piece, use?.layer ?? "filesystem", complaint);
  }
  if (mount.settings.length > 1 && !analysis.findings.some(({ code }) => code === "conflict"))
    reportOverrides(analysis);
}
