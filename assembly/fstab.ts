// The scan runs in passes, each a small loop with few branches, since a mispredicted one costs more than a lookup.
import { SLASH } from "../src/engine/ascii";
import * as layout from "../src/engine/layout";
import { cutLines } from "./fields";
import { findLineEnds } from "./lines";
import { Lookup } from "./lookup";
import { Cuts, checkLeftovers, lookUpOptions } from "./options";
import { pathsMayClash } from "./paths";
import { ENTRIES, Entry, LINE_ENDS } from "./scratch";

function findTables(entriesEnd: usize): void {
  for (let at = ENTRIES; at < entriesEnd; at += offsetof<Entry>()) {
    const entry = changetype<Entry>(at);
    const slot = Lookup.find(layout.TYPE_TABLE, entry.type, min<usize>(entry.typeEnd - entry.type, layout.KEY_SIZE));
    const table = load<usize>(slot, layout.SLOT_TABLE);
    entry.table = table;
    entry.stranger = 0;
    entry.cuts = Cuts.at(entry.options, entry.optionsEnd);
    entry.giveUp();
    if (table === 0) continue;
    if (entry.optionsEnd - entry.options > <usize>layout.MAX_OPTIONS_LENGTH) entry.table = 0;
    if (load<u8>(entry.target) === SLASH) continue;
    if ((load<i32>(table, layout.TABLE_FLAGS) & layout.TABLE_ANY_TARGET) === 0) entry.table = 0;
  }
}

function needOf(entry: Entry): i32 {
  if (entry.stranger !== 0) return v128.any_true(entry.shared) ? layout.MAY_FAIL : layout.ONE_STRANGER;
  return i32x4.extract_lane(entry.shared, 0) !== 0 ? layout.MAY_FAIL : layout.MAY_WARN;
}

function startOf(line: usize): usize {
  return line <= LINE_ENDS ? <usize>layout.CHUNK : load<usize>(line - 4) + 1;
}

function writeRecords(entriesEnd: usize): i32 {
  let record: usize = layout.RECORDS;
  let cleared = <i32>((entriesEnd - ENTRIES) / offsetof<Entry>());
  for (let at = ENTRIES; at < entriesEnd; at += offsetof<Entry>()) {
    const entry = changetype<Entry>(at);
    if ((<usize>v128.any_true(entry.shared) | entry.stranger) === 0) continue;
    const need = inline.always(needOf(entry));
    const line = entry.line;
    store<usize>(record, startOf(line), layout.RECORD_START);
    store<usize>(record, load<usize>(line), layout.RECORD_END);
    store<usize>(record, (line - LINE_ENDS) / 4, layout.RECORD_LINE);
    store<i32>(record, need, layout.RECORD_NEED);
    store<usize>(record, startOf(line - 4), layout.RECORD_PREVIOUS);
    store<usize>(record, entry.table === 0 ? 0 : entry.type, layout.RECORD_TYPE);
    store<usize>(record, entry.typeEnd, layout.RECORD_TYPE_END);
    store<usize>(record, entry.stranger, layout.RECORD_STRANGER);
    store<usize>(record, entry.strangerEnd, layout.RECORD_STRANGER_END);
    record += layout.RECORD_SIZE;
    cleared -= <i32>(need !== layout.MAY_WARN);
  }
  store<i32>(layout.SCAN_ENTRY_COUNT, cleared);
  return <i32>(record - layout.RECORDS) / layout.RECORD_SIZE;
}

/** Scans CHUNK..end, which must end in a newline. Returns the number of records. */
export function scanFstab(end: usize): i32 {
  const linesEnd = findLineEnds(end);
  const entriesEnd = cutLines(linesEnd);
  findTables(entriesEnd);
  const leftoversEnd = lookUpOptions(entriesEnd);
  checkLeftovers(leftoversEnd);
  store<usize>(layout.SCAN_LINE_COUNT, (linesEnd - LINE_ENDS) / 4);
  store<i32>(layout.SCAN_PATHS_MAY_CLASH, <i32>pathsMayClash(entriesEnd));
  return writeRecords(entriesEnd);
}
