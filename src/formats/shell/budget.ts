import { inMebibytes } from "../limits.js";

export const MAX_SCRIPT_LENGTH = 1 << 20;
/** What variables, functions, printf and scripts within scripts add to a file. */
const MAX_EXPANDED = 4 << 20;
const MAX_SCRIPT_DEPTH = 16;

export class BudgetError extends Error {}

/** Bounds the work on one file, since a few lines can stand for any amount of text. */
export class Budget {
  #left = MAX_EXPANDED;
  #depth = 0;

  spend(length: number): void {
    this.#left -= length;
    if (this.#left < 0) throw new BudgetError(`the script stands for more than ${inMebibytes(MAX_EXPANDED)} of text`);
  }

  nested<Result>(work: () => Result): Result {
    if (++this.#depth > MAX_SCRIPT_DEPTH) throw new BudgetError(`scripts nest deeper than ${MAX_SCRIPT_DEPTH} levels`);
    const result = work();
    this.#depth--;
    return result;
  }
}
