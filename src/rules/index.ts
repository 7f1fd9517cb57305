import type { EntryRule } from "./rule.js";
import { checkType } from "./type.js";

/** In the order in which they run: first those that need only the text. */
export const entryRules: readonly EntryRule[] = [
  // Each on a line of its own.
  checkType,
];
