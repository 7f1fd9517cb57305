import type { Engine } from "../engine/engine.js";
import { alignUp, type Heap, type Input } from "../engine/heap.js";
import { TOKEN_ARGUMENT_COUNT, TOKEN_ARGUMENTS, WORKSPACE } from "../engine/layout.js";
import type { Substring } from "./substring.js";

/** match_table_t. It needs no closing entry: no match gives undefined. */
export type TokenTable<T> = readonly (readonly [token: T, pattern: string])[];

export interface TokenMatch<T> {
  readonly token: T;
  readonly args: Substring[];
}

/** Writes the list of addresses at WORKSPACE, then the patterns. Returns the first free address. */
export function writePatterns(heap: Heap, table: TokenTable<unknown>): number {
  let free = WORKSPACE + 4 * table.length;
  let entry = WORKSPACE >> 2;
  for (const [, pattern] of table) {
    const start = free;
    free = heap.writeString(pattern, start);
    heap.words[entry++] = start;
  }
  return alignUp(free, 8);
}

export function findToken<T>({ heap, loops }: Engine, input: Input, table: TokenTable<T>): TokenMatch<T> | undefined {
  const text = writePatterns(heap, table);
  heap.writeString(input, text);
  const index = loops.matchToken(text, WORKSPACE, table.length);
  const entry = index < 0 ? undefined : table[index];
  if (!entry) return undefined;
  const args: Substring[] = [];
  for (let at = TOKEN_ARGUMENTS; args.length < heap.word(TOKEN_ARGUMENT_COUNT); at += 8) {
    args.push({ source: input, from: heap.word(at) - text, to: heap.word(at + 4) - text });
  }
  return { token: entry[0], args };
}

export function testWildcard({ heap, loops }: Engine, pattern: Input, input: Input): boolean {
  const text = heap.writeString(pattern, WORKSPACE);
  const out = heap.writeString(input, text);
  // Each NUL within the input starts another string, whose result is written too.
  heap.reserve(out + (out - text));
  loops.matchWildcards(text, out, WORKSPACE, out);
  return heap.bytes[out] === 1;
}
