// What the formats that hold shell commands share: limits, line ends, and reading the files that they write.
import type { Field, Sink } from "../format.js";
import { inMebibytes } from "../limits.js";
import { rewrite } from "../text/fields.js";
import { withoutRepeats } from "../text/repeats.js";
import { typeAsMeant } from "../text/saved.js";
import { Budget, BudgetError, MAX_SCRIPT_LENGTH } from "./budget.js";
import { type Context, UNTOLD } from "./commands.js";
import { signOfOtherSystem } from "./other-systems.js";
import { followScript, SIGN_OF_MOUNT } from "./script.js";
import { WrittenFiles } from "./written-files.js";

/** Hands `follow` the text with plain line ends, unless it shows no sign of a mount or is beyond a limit. */
export function readCommands(text: Field, outer: Sink, follow: (text: Field, context: Context) => void): void {
  if (!SIGN_OF_MOUNT.test(text.text)) return;
  const once = withoutRepeats(outer);
  const sink: Sink = { ...once, entry: (entry) => once.entry({ ...entry, type: typeAsMeant(entry.type, once) }) };
  const place = { start: text.start, end: text.start + 1 };
  const context = { sink, files: new WrittenFiles(), budget: new Budget() };
  try {
    if (text.text.length > MAX_SCRIPT_LENGTH) {
      throw new BudgetError(`the script is larger than ${inMebibytes(MAX_SCRIPT_LENGTH)}`);
    }
    if (signOfOtherSystem(text.text) >= 0) {
      const reason = "this script seems to be for another system than Linux, and was not checked";
      sink.report({ severity: "note", code: "unsupported-dialect", reason, ...place });
      return;
    }
    follow(
      rewrite(text, /\r(?=\n)/g, () => ""),
      context,
    );
    context.files.read(sink);
  } catch (error) {
    if (!(error instanceof BudgetError)) throw error;
    const reason = `${error.message}, so not all of it was checked`;
    sink.report({ severity: "note", code: "limit-exceeded", reason, ...place });
  }
}

/** Reads a script, which may be a string within a file of another format. */
export const readShell = (script: Field, sink: Sink): void =>
  readCommands(script, sink, (text, context) => followScript(text, UNTOLD, context));
