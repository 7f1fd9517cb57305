// The modules that write files or run commands, which may hold mounts in another format.
import type { Field, Sink } from "../../format.js";
import { fieldOf, member, textOf, type Value } from "../document/value.js";
import { readCommand, readFile, readScript } from "../embedded.js";
import { Assembly } from "./assembly.js";
import type { Arguments, Call } from "./call.js";
import { booleanOf, literalOf, textOfParts } from "./known.js";
import type { Round } from "./rounds.js";

export const FILE_MODULES = /^(?:lineinfile|blockinfile|copy)$/;
export const COMMAND_MODULES = /^(?:shell|command|raw)$/;

/** Returns whether the round is run. */
function readText(written: Value | undefined, round: Round, sink: Sink, read: (text: Field, sink: Sink) => void) {
  if (written?.kind !== "text") return true;
  const [known, names] = round.look(written, true);
  const runs = round.runs(names);
  if (runs === false) return false;
  const field = written.locate();
  const assembly = new Assembly(runs && known.kind === "parts" && known.parts.length > 0 ? known.parts : [field]);
  read(assembly.whole, assembly.sink(sink, field.start));
  return true;
}

export function readFileModule({ module }: Call, { values }: Arguments, round: Round, sink: Sink): boolean {
  const first = (...keys: string[]) => keys.map((key) => values.get(key)).find(Boolean);
  const argument = (...keys: string[]): string | undefined => {
    const [known] = round.look(first(...keys), true);
    return known.kind === "parts" ? textOfParts(known.parts) : textOf(first(...keys));
  };
  const content = first("line", "value", "block", "content");
  const path = argument("path", "dest", "destfile", "name");
  const state = literalOf(round.look(values.get("state"), false)[0]) ?? textOf(values.get("state"));
  if (!path || state === "absent") return true;
  // Such a line takes parts from the one that it replaces.
  if (booleanOf(argument("backrefs") ?? "no") !== false && /\\(?:\d|g<)/.test(textOf(content) ?? "")) return true;
  return readText(content, round, sink, (text, inner) => readFile({ path, isWhole: module === "copy" }, text, inner));
}

export function readCommandModule({ key, body }: Call, { values }: Arguments, round: Round, sink: Sink): boolean {
  if (key.text.endsWith("action")) return true;
  readCommand(values.get("argv"), sink);
  const script = body?.kind === "text" ? body : (member(body, "cmd") ?? values.get("cmd"));
  if (!/mount|fstab/.test(fieldOf(script)?.text ?? "")) return true;
  return readText(script, round, sink, readScript);
}
