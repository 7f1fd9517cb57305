// Tasks of Ansible's mount module, which writes an fstab line and runs mount(8).

import type { Field, Sink } from "../../format.js";
import { keyOf, matches, placeOf, slice, unquote } from "../../text/fields.js";
import { findLookalike, withPlainSpaces } from "../../text/lookalikes.js";
import { utf16Finding } from "../../text/saved.js";
import { hidePlaceholders, PLACEHOLDER_IN_VALUE } from "../../text/templates.js";
import type { Dialect } from "../document/reader.js";
import { type Dictionary, fieldOf, member, textOf, type Value } from "../document/tree.js";

const MODULE = /^(?:ansible\.(?:posix|builtin|legacy)\.)?mount$/;
const ARGUMENTS = ["path", "name", "src", "fstype", "opts", "state"];
/** Blanks separate KEY=VALUE words, but not inside quotes or a template. */
const WORD = /(?:"[^"]*"|'[^']*'|[^ \t\r\n])+/g;

function wordsOf(value: Value | undefined): Field[] {
  const field = fieldOf(value);
  return field ? matches(field, WORD, withPlainSpaces(hidePlaceholders(field.text, PLACEHOLDER_IN_VALUE))) : [];
}

function reportPastedSpace(call: Value, sink: Sink): void {
  const line = fieldOf(call);
  const index = line?.text.search(/[^ \t\r\n\S](?=(?:path|name|src|fstype|opts|state)=)/) ?? -1;
  const pasted = line && index >= 0 && findLookalike(line.text, index);
  if (!pasted) return;
  const reason = `${pasted.name} is not a blank to Ansible, so two arguments run together`;
  sink.report({ severity: "error", code: "encoding", reason, ...placeOf(slice(line, index, index + 1)) });
}

/** The module's arguments, under its own name or after "action". */
function callIn(task: Dictionary): Value | undefined {
  for (const [key, value] of task.members) {
    if (MODULE.test(key)) return value ?? member(task, "args");
    if (key !== "action" && key !== "local_action") continue;
    const module = textOf(member(value, "module") ?? value)
      ?.trimStart()
      .split(/\s/, 1)[0];
    if (MODULE.test(module ?? "")) return value;
  }
  return undefined;
}

function argumentsOf(holders: readonly (Value | undefined)[]): Map<string, Field> {
  const found = new Map<string, Field>();
  for (const holder of holders) {
    for (const word of wordsOf(holder)) {
      const key = keyOf(word);
      if (key !== word.text) found.set(key, unquote(slice(word, key.length + 1)));
    }
    for (const key of ARGUMENTS) {
      const field = fieldOf(member(holder, key));
      // The line end that a block scalar keeps ends the fstab line early, which does the options no harm.
      if (field) found.set(key, field.text.endsWith("\n") ? slice(field, 0, field.text.trimEnd().length) : field);
    }
  }
  return found;
}

function readTask(task: Dictionary, sink: Sink): void {
  const call = callIn(task);
  if (!call) return;
  const found = argumentsOf([member(task, "args"), member(call, "args"), member(call, "module"), call]);
  const [type, options, state] = ["fstype", "opts", "state"].map((key) => found.get(key));
  // A variable may be called "mount" too, but would hardly have both of these.
  const isModule = (found.has("path") || found.has("name")) && (state !== undefined || (type && found.has("src")));
  if (!isModule || !(type || options) || /^(?:absent|unmounted)/.test(state?.text ?? "")) return;
  reportPastedSpace(call, sink);
  const listed = member(call, "opts");
  if (listed?.kind === "list" && state) {
    const reason = "opts must be one string with commas; Ansible would write the list's brackets into fstab";
    sink.report({ severity: "error", code: "syntax", reason, start: listed.start, end: listed.start + 1 });
  }
  sink.entry({
    start: call.start,
    route: "mount",
    source: found.get("src"),
    type,
    options: options ? [options] : [],
    placeholder: PLACEHOLDER_IN_VALUE,
    // module_defaults may supply the options, and a remount adds to those in fstab.
    partial: !options || state?.text === "remounted",
  });
}

export const ansible: Dialect = {
  name: "ansible",
  about: "Ansible's mount tasks, in a playbook or a task file",
  showsIn: (text) =>
    /\bmount["']?\s*:|(?:action|module)["']?:\s*\S{0,20}mount\b/.test(text) &&
    /\b(?:fstype|opts)["']?\s*[:=]/.test(text),
  read: readTask,
  encodingFinding: (source) => utf16Finding(source, "Ansible"),
};
