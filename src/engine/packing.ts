// Bytes as printable text: mostly one character each, so that it gzips better than hexadecimal or base64.

/** A byte's remainder is a character from "(" to "~". Its quotient, unless 0, goes in front, counted down from "(". */
const ZERO = 0x28;
const RADIX = 87;

function packByte(byte: number): string {
  const quotient = Math.floor(byte / RADIX);
  return (quotient > 0 ? String.fromCharCode(ZERO - quotient) : "") + String.fromCharCode(ZERO + (byte % RADIX));
}

export const pack = (bytes: Uint8Array): string => Array.from(bytes, packByte).join("");

export function unpack(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let index = 0; index < text.length; ) {
    const digit = text.charCodeAt(index++) - ZERO;
    bytes[length++] = digit < 0 ? text.charCodeAt(index++) - ZERO - digit * RADIX : digit;
  }
  return bytes.subarray(0, length);
}
