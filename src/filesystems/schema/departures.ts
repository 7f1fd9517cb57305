// A table holds upstream's history. Vendors and stable updates depart from it option by option.
import type { Departure, KernelView } from "../../targets/release.js";
import type { Option, Standing, Traits } from "./option.js";

function standingOf(departure: Departure | undefined, { vendor }: KernelView): Standing | undefined {
  if (departure === "gains") return { since: undefined, until: undefined, absent: false };
  if (departure === "loses") return { absent: true };
  return departure && { refused: `${vendor} is built without it`, fragile: undefined };
}

/** The declaration, with the lifetimes and standings that one kernel gives it and its values. */
export function asShipped(option: Option, kernel: KernelView): Option {
  const { departures } = kernel;
  if (!departures) return option;
  const key = option.type === "flag" ? option.name : `${option.name}=`;
  const withValues = <T extends Traits>(traits: T): T => {
    const values = traits.values?.map((value) => {
      const choice = typeof value === "string" ? { name: value } : value;
      return { ...choice, ...standingOf(departures.get(key + choice.name), kernel) };
    });
    return values ? { ...traits, values } : traits;
  };
  const changes = Object.entries(option.changes ?? {}).map(([release, change]) => [release, withValues(change ?? {})]);
  return { ...withValues(option), ...standingOf(departures.get(key), kernel), changes: Object.fromEntries(changes) };
}
