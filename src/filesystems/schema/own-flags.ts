import type { Filesystem } from "./filesystem.js";
import type { Setting } from "./option.js";
import { choicesOf } from "./table.js";

function flagsAddedBy({ option, negated, value }: Setting): readonly string[] {
  if (negated) return option.negationAddsFlags ?? [];
  return choicesOf(option)?.find(({ name }) => name === value)?.addsFlags ?? option.addsFlags ?? [];
}

/** The generic flags that a filesystem turns on by itself, given the settings in force. */
export function ownFlags(
  { readOnly, writableWith, addsFlags = [] }: Filesystem,
  settings: readonly Setting[],
): string[] {
  const isReadOnly = writableWith ? !settings.some(({ key }) => key === writableWith) : readOnly;
  return [...(isReadOnly ? ["ro"] : []), ...addsFlags, ...settings.flatMap(flagsAddedBy)];
}
