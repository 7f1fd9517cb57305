import { isDated, type KernelView, type Lifetime, type Release, releaseVersion } from "../../targets/release.js";
import type { Option, Standing, Traits } from "./option.js";
import { type Refusal, refuse } from "./refusal.js";

export const describeRelease = (release: Release): string =>
  `${isDated(release) ? "in" : "by"} Linux ${releaseVersion(release)}`;

/** Why something that is declared does not exist on a kernel. Of several lifetimes, one still to come speaks first. */
export function absenceOf(lifetimes: readonly Standing[], kernel: KernelView): Refusal | undefined {
  const coming = lifetimes.find(({ since }) => since !== undefined && !kernel.since(since))?.since;
  if (coming) return refuse(`not there yet; added ${describeRelease(coming)}`, { code: "future-option" });
  const gone = lifetimes.findLast(({ until }) => until !== undefined && kernel.since(until));
  const details = { code: "removed-option", suggestion: gone?.instead, certain: gone?.equivalent } as const;
  return gone?.until && refuse(`removed ${describeRelease(gone.until)}`, details);
}

/** When an option has a "no" form. */
export function negationLifetimes({ negWithNo, since, until, changes = {} }: Option): Lifetime[] {
  const lifetimes: Lifetime[] = [];
  let current: Lifetime | undefined = negWithNo ? { since } : undefined;
  for (const [release, change] of Object.entries(changes) as [Release, Traits][]) {
    if (!("negWithNo" in change) || Boolean(change.negWithNo) === Boolean(current)) continue;
    if (current) lifetimes.push({ ...current, until: release });
    current = change.negWithNo ? { since: release } : undefined;
  }
  return current ? [...lifetimes, { ...current, until }] : lifetimes;
}
