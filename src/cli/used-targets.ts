// Settings can give each path a target of its own, so a run keeps count of those that it has used.
import type { Target } from "../targets/target.js";

export interface UsedTarget {
  readonly target: Target;
  files: number;
  readonly firstFile: string;
}

export const isSameTarget = (a: Target, b: Target): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** Adds to a list that is in the order of first use. */
export function addUse(list: UsedTarget[], use: UsedTarget): void {
  const known = list.find(({ target }) => isSameTarget(target, use.target));
  if (known) known.files += use.files;
  else list.push(use);
}
