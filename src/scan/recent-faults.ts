import type { PlacedFinding } from "../report/placed.js";

const CAPACITY = 1024;
const LONGEST_LINE = 512;
/** Noting a line costs this much credit. Each look-up earns 1, and each hit pays for another line. */
const COST = 32;

const moved = (fault: PlacedFinding, by: number): PlacedFinding => ({
  ...fault,
  start: fault.start + by,
  end: fault.end + by,
});

/** A fleet makes the same mistake on many machines. This keeps the faults of recent lines, from their type on. */
export class RecentFaults {
  readonly #faults = new Map<string, readonly PlacedFinding[]>();
  /** Where faults seldom repeat, few are noted: what is kept and then dropped is costly to collect. */
  #credit = CAPACITY * COST;

  recall(line: string, typeStart: number): PlacedFinding[] | undefined {
    const faults = this.#faults.get(line.slice(typeStart));
    this.#credit = Math.min(this.#credit + (faults ? COST : 1), CAPACITY * COST);
    return faults?.map((fault) => moved(fault, typeStart));
  }

  note(line: string, typeStart: number, faults: readonly PlacedFinding[]): void {
    if (this.#credit < COST || line.length > LONGEST_LINE || faults.some(({ start }) => start < typeStart)) return;
    this.#credit -= COST;
    if (this.#faults.size === CAPACITY) this.#faults.clear();
    this.#faults.set(
      line.slice(typeStart),
      faults.map((fault) => moved(fault, -typeStart)),
    );
  }
}
