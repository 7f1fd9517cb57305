import type { Revision } from "./distribution.js";

/** What upstream's stable updates have changed since each release. */
export const STABLE_UPDATES: Readonly<Record<string, readonly Revision[]>> = {};
