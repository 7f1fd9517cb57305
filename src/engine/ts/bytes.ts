/** The heap is padded, so no read falls outside it. */
export const byteAt = (bytes: Uint8Array, at: number): number => bytes[at] as number;

/** The address of the NUL that ends a string. */
export function endOf(bytes: Uint8Array, string: number): number {
  let at = string;
  while (bytes[at] !== 0) at++;
  return at;
}
