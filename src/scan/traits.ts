// What rules about a whole entry look for among its options, so that a verdict is kept apart by it.
import { NETWORK_KEYS } from "../rules/netdev.js";
import { markAlways } from "./groups.js";

export function traitsOf(key: string, groups: number[]): number {
  if (NETWORK_KEYS.includes(key)) markAlways(groups);
  return 0;
}
