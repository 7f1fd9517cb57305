import type { Description } from "./analysis.js";
import type { Fault } from "./fault.js";

const CAPACITY = 1024;
const LONGEST_LINE = 512;

function moved(
  { start, end, severity, code, layer, type, subject, covers }: Fault,
  by: number,
  describe: Fault["describe"],
): Fault {
  return { start: start + by, end: end + by, severity, code, layer, type, subject, describe, covers };
}

function once(describe: Fault["describe"]): Fault["describe"] {
  let description: Description | undefined;
  return () => {
    description ??= describe();
    return description;
  };
}

/** A fleet makes the same mistake on many machines. This keeps the faults of recent lines, from their type on. */
export class RecentFaults {
  readonly #faults = new Map<string, readonly Fault[]>();

  recall(line: string, typeStart: number): Fault[] | undefined {
    return this.#faults.get(line.slice(typeStart))?.map((fault) => moved(fault, typeStart, fault.describe));
  }

  note(line: string, typeStart: number, faults: readonly Fault[]): void {
    if (line.length > LONGEST_LINE || faults.some(({ start }) => start < typeStart)) return;
    if (this.#faults.size === CAPACITY) this.#faults.clear();
    this.#faults.set(
      line.slice(typeStart),
      faults.map((fault) => moved(fault, -typeStart, once(fault.describe))),
    );
  }
}
