// What a built-in filesystem lets a reconfiguration change.
import { refuse } from "../filesystems/schema/objection.js";
import type { Setting } from "../filesystems/schema/option.js";
import { readParameter } from "../filesystems/schema/read.js";
import type { Table } from "../filesystems/schema/table.js";
import { habitsOf } from "./habits.js";
import { type CallResult, done, failure } from "./outcome.js";
import type { ContextState } from "./state.js";
import { type Entry, inForce, type SuperblockState } from "./superblock.js";
import { checkRules, refuseWith, settingsOf } from "./table-reader.js";

/** Whether the setting repeats what is in force. */
function repeats(table: Table, setting: Setting, before: Setting | undefined): boolean {
  const { option, key, text, value, negated } = setting;
  if (before) return before.option.name === option.name && before.value === value;
  if (option.default === undefined) return negated;
  if (text === undefined) return option.default === key;
  return readParameter(table, { key, value: option.default })?.setting?.value === value;
}

function checkChange(state: ContextState, entry: Entry, standing: readonly Entry[]): CallResult {
  const { table } = state.driver;
  const { setting, refusal, family, key } = entry;
  if (setting?.option.remount === "ignored") return done();
  if (refusal) return refuseWith(state, refusal, entry);
  if (!setting?.option.remount) return done();
  const isFixed = setting.option.remount === "refused";
  if (!isFixed && repeats(table, setting, standing.findLast((each) => each.family === family)?.setting)) return done();
  const reason = `cannot be ${isFixed ? "given" : "changed"} on a remount`;
  return refuseWith(state, refuse(reason, { code: "refused-option", log: habitsOf(table).remountLog?.(key) }), entry);
}

export function isAlwaysReadOnly(table: Table, entries: readonly Entry[]): boolean {
  const { writableWith } = habitsOf(table);
  return writableWith ? !entries.some(({ key }) => key === writableWith) : table.filesystem.readOnly === true;
}

/** Leaves in the context only the entries and flags that are to be applied. */
export function checkRemount(state: ContextState, superblock: SuperblockState): CallResult {
  const { table } = state.driver;
  const standing = inForce(superblock.entries);
  for (const entry of inForce(state.entries)) {
    const result = checkChange(state, entry, standing);
    if (!result.ok) return result;
  }
  state.entries = state.entries.filter(({ setting }) => setting?.option.remount !== "ignored");
  const changes = settingsOf(state.entries);
  const all = [...settingsOf(standing), ...changes];
  const result = checkRules(state, all, (rule) => !rule.aboutAbsence && !rule.atParse, changes);
  if (!result.ok || state.flags.has("ro") || !isAlwaysReadOnly(table, standing)) return result;
  const { writableWith, demandsReadOnly } = habitsOf(table);
  if (writableWith || demandsReadOnly) {
    return failure("EROFS", "missing-option", `this ${state.type} is read-only, so each reconfiguration must set ro`);
  }
  state.flags.add("ro");
  return done();
}
