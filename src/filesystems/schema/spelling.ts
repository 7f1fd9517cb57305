export interface Guess {
  readonly word: string;
  /** No other word is as near, and a slip of one key explains it. */
  readonly certain: boolean;
}

interface Known {
  readonly word: string;
  readonly folded: string;
  readonly letters: number;
}

const LONGEST_WORD = 40;
/** Among shorter words one slip too easily makes another word. */
const SHORTEST_CERTAIN = 5;

const fold = (word: string): string => word.toLowerCase().replaceAll("-", "_");

function lettersOf(word: string): number {
  let letters = 0;
  for (let index = 0; index < word.length; index++) letters |= 1 << word.charCodeAt(index);
  return letters;
}

/** Whether more than `limit` (1 or 2) bits are set. */
function exceeds(bits: number, limit: number): boolean {
  const rest = bits & (bits - 1);
  return (limit === 1 ? rest : rest & (rest - 1)) !== 0;
}

/** Whether at most `edits` insertions, deletions, changes or swaps turn the rest of one word into the other's. */
function isWithin(a: string, b: string, edits: number, fromA = 0, fromB = 0): boolean {
  let [i, j] = [fromA, fromB];
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(j)) [i, j] = [i + 1, j + 1];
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
  readonly #known: readonly Known[];

  constructor(words: Iterable<string>) {
    this.#known = [...new Set(words)].map((word) => ({ word, folded: fold(word), letters: lettersOf(fold(word)) }));
  }

  guess(written: string): Guess | undefined {
    if (written === "" || written.length > LONGEST_WORD) return undefined;
    const folded = fold(written);
    const letters = lettersOf(folded);
    const limit = folded.length > SHORTEST_CERTAIN ? 2 : 1;
    let best: string | undefined;
    let bestEdits = limit;
    let rivals = 0;
    for (const known of this.#known) {
      if (Math.abs(known.folded.length - folded.length) > bestEdits) continue;
      if (exceeds(letters & ~known.letters, limit) || exceeds(known.letters & ~letters, limit)) continue;
      if (known.word === written || !isWithin(folded, known.folded, bestEdits)) continue;
      let edits = bestEdits;
      while (edits > 0 && isWithin(folded, known.folded, edits - 1)) edits--;
      if (best !== undefined && edits === bestEdits) rivals++;
      else [best, bestEdits, rivals] = [known.word, edits, 0];
    }
    if (best === undefined || bestEdits >= Math.max(best.length, written.length)) return undefined;
    // "ntlmv3" is no slip for "ntlmv2", nor "4.3" for "4.2".
    const keepsDigits = best.replace(/\D/g, "") === written.replace(/\D/g, "");
    const isSlip = bestEdits === 0 || (bestEdits === 1 && written.length >= SHORTEST_CERTAIN && keepsDigits);
    return { word: best, certain: rivals === 0 && isSlip };
  }
}
