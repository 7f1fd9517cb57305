// The commonest fault by far is one misspelt word in a line that is otherwise in order. The engine has cleared the
// rest of such a line, so the host need look at that word alone.
import { GENERIC_WORDS } from "../filesystems/generic/index.js";
import { pieceOf } from "../filesystems/schema/split.js";
import type { Field } from "../formats/format.js";
import type { Job } from "./analysis.js";
import type { Fault } from "./fault.js";
import type { Setup } from "./setup.js";
import { unknownFinding } from "./unknown.js";
import { jobFor } from "./verdict.js";

/** Free of all that libmount, a splitter or a template would treat specially, and not an SELinux category. */
const PLAIN_OPTION = /^(?![xX]-|c\d|(?:[ug]id|source)(?:=|$))[A-Za-z][\w.:+-]*(?:=[\w.:+/@-]*)?$/;

/** The job for a type on which nothing but the table decides about an unknown word. */
export function jobForStrangers(setup: Setup, type: string): Job | undefined {
  const { views } = setup.target.kernel;
  const job = jobFor(setup, views[0], { type, text: "", route: "mount" });
  const filesystem = job.table?.filesystem;
  const isSpecial = !filesystem || filesystem.helper || filesystem.skipsUnknown || filesystem.rewrite || job.isExempt;
  return isSpecial || views.length > 1 ? undefined : job;
}

/** Undefined when some layer knows the option after all, so that the whole entry must be analysed. */
export function faultOfStranger(job: Job, type: string, { text, start }: Field, isAlone: boolean): Fault | undefined {
  const piece = pieceOf(text, 0, text.length);
  const { table } = job;
  if (!table || table.keys.has(piece.key) || GENERIC_WORDS.has(piece.key) || !PLAIN_OPTION.test(text)) return undefined;
  const { severity, code, layer, describe } = unknownFinding(job, table, piece, false);
  const covers = isAlone ? "field" : "option";
  return { start, end: start + text.length, severity, code, layer, type, subject: text, describe, covers };
}
