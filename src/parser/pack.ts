import { encodeUtf8, type Input } from "../engine/heap.js";

/** Copies text that is all ASCII and has no NUL. On false, part of it may have been written. */
function copyAscii(text: string, bytes: Uint8Array, at: number): boolean {
  let outside = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    bytes[at + index] = code;
    outside |= (code - 1) | code;
  }
  return outside >>> 7 === 0;
}

/** The kernel's strings stop at a NUL. */
function upToNul(bytes: Uint8Array): Uint8Array {
  const nul = bytes.indexOf(0);
  return nul < 0 ? bytes : bytes.subarray(0, nul);
}

/** Many inputs as one buffer for the batch functions. Packing costs more than matching, so do it once for all patterns. */
export function packStrings(inputs: readonly Input[]): Uint8Array {
  let bytes = new Uint8Array(16 * inputs.length);
  let at = 0;
  for (const input of inputs) {
    const needed = at + 3 * input.length + 1;
    if (needed > bytes.length) {
      const grown = new Uint8Array(2 * needed);
      grown.set(bytes);
      bytes = grown;
    }
    if (typeof input === "string" && copyAscii(input, bytes, at)) {
      at += input.length;
    } else {
      const own = upToNul(typeof input === "string" ? encodeUtf8(input) : input);
      bytes.set(own, at);
      at += own.length;
    }
    bytes[at++] = 0;
  }
  return bytes.subarray(0, at);
}
