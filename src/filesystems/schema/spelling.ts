export interface Guess {
  readonly word: string;
  /** No other word is as near, and a slip of one key explains it. */
  readonly certain: boolean;
}

interface Known {
  readonly word: string;
  readonly folded: string;
  readonly letters: number;
  readonly rank: number;
}

const LONGEST_WORD = 40;
/** Among shorter words one slip too easily makes another word. */
const SHORTEST_CERTAIN = 5;

const fold = (word: string): string => (word.includes("-") ? word.replaceAll("-", "_") : word).toLowerCase();

function lettersOf(word: string): number {
  let letters = 0;
  for (let index = 0; index < word.length; index++) letters |= 1 << word.charCodeAt(index);
  return letters;
}

function hasMoreBits(bits: number, limit: number): boolean {
  let rest = bits;
  for (let count = 0; count < limit; count++) rest &= rest - 1;
  return rest !== 0;
}

const digitsOf = (word: string): string => (/\d/.test(word) ? word.replace(/\D/g, "") : "");

/** Whether at most `edits` insertions, deletions, changes or swaps turn the rest of one word into the other's. */
function isWithin(a: string, b: string, edits: number, fromA = 0, fromB = 0): boolean {
  let i = fromA;
  let j = fromB;
  for (; i < a.length && j < b.length && a.charCodeAt(i) === b.charCodeAt(j); j++) i++;
  if (i >= a.length || j >= b.length) return Math.max(a.length - i, b.length - j) <= edits;
  if (edits === 0) return false;
  return (
    isWithin(a, b, edits - 1, i + 1, j + 1) ||
    isWithin(a, b, edits - 1, i + 1, j) ||
    isWithin(a, b, edits - 1, i, j + 1) ||
    (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(a, b, edits - 1, i + 2, j + 2))
  );
}

/** Words among which to find what was meant. Earlier words win ties. */
export class Vocabulary {
  readonly #byLength: Known[][] = Array.from({ length: LONGEST_WORD + 3 }, () => []);

  constructor(words: Iterable<string>) {
    let rank = 0;
    for (const word of new Set(words)) {
      const folded = fold(word);
      this.#byLength[folded.length]?.push({ word, folded, letters: lettersOf(folded), rank: rank++ });
    }
  }

  guess(written: string): Guess | undefined {
    if (written === "" || written.length > LONGEST_WORD) return undefined;
    const folded = fold(written);
    const limit = folded.length > SHORTEST_CERTAIN ? 2 : 1;
    for (let edits = 0; edits <= limit; edits++) {
      const guess = this.#guessWithin(written, folded, edits);
      if (guess) return guess;
    }
    return undefined;
  }

  #guessWithin(written: string, folded: string, edits: number): Guess | undefined {
    const letters = lettersOf(folded);
    let best: Known | undefined;
    let count = 0;
    for (let length = Math.max(folded.length - edits, 1); length <= folded.length + edits; length++) {
      for (const known of this.#byLength[length] ?? []) {
        // An edit adds at most one letter and takes at most one away.
        if (hasMoreBits(letters ^ known.letters, 2 * edits) || known.word === written) continue;
        if (edits >= Math.max(length, folded.length) || !isWithin(folded, known.folded, edits)) continue;
        if (!best || known.rank < best.rank) best = known;
        count++;
      }
    }
    if (!best) return undefined;
    // "ntlmv3" is no slip for "ntlmv2", nor "4.3" for "4.2".
    const isSlip = edits === 1 && written.length >= SHORTEST_CERTAIN && digitsOf(best.word) === digitsOf(written);
    return { word: best.word, certain: count === 1 && (edits === 0 || isSlip) };
  }
}
