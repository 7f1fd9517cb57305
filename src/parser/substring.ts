import { decodeUtf8, encodeUtf8, type Input } from "../engine/heap.js";

/** A part of an input (substring_t). `from` and `to` count UTF-8 bytes. */
export interface Substring {
  readonly source: Input;
  readonly from: number;
  readonly to: number;
}

const bytesOf = ({ source, from, to }: Substring): Uint8Array =>
  (typeof source === "string" ? encodeUtf8(source) : source).subarray(from, to);

/** match_strdup. */
export function matchStrdup(substring: Substring): string {
  const { source, from, to } = substring;
  return typeof source === "string" && /^[ -~]*$/.test(source)
    ? source.slice(from, to)
    : decodeUtf8(bytesOf(substring));
}

/** match_strlcpy: copies what fits, then a NUL. Returns the substring's whole length. */
export function matchStrlcpy(destination: Uint8Array, substring: Substring): number {
  const bytes = bytesOf(substring);
  if (destination.length > 0) {
    const length = Math.min(bytes.length, destination.length - 1);
    destination.set(bytes.subarray(0, length));
    destination[length] = 0;
  }
  return bytes.length;
}
