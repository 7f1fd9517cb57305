import { type Refusal, refuse } from "./objection.js";
import type { Standing } from "./option.js";
import { isDated, type KernelView, type Release, releaseVersion } from "./release.js";

export const describeRelease = (release: Release): string =>
  `${isDated(release) ? "in" : "by"} Linux ${releaseVersion(release)}`;

/** Why something that is declared does not exist on a kernel. Of several lifetimes, the last that ended speaks. */
export function absenceOf(lifetimes: readonly Standing[], kernel: KernelView): Refusal | undefined {
  const gone = lifetimes.findLast(({ until }) => until !== undefined && kernel.since(until));
  if (gone?.until) {
    const details = { code: "removed-option", suggestion: gone.instead, certain: gone.equivalent } as const;
    return refuse(`removed ${describeRelease(gone.until)}`, details);
  }
  const coming = lifetimes.find(({ since }) => since !== undefined && !kernel.since(since))?.since;
  return coming && refuse(`not there yet; added ${describeRelease(coming)}`, { code: "future-option" });
}
