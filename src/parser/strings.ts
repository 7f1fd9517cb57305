import { decodeUtf8, type Input } from "../engine/heap.js";

/** A NUL ends a string. */
export function cString(input: Input): string {
  const text = typeof input === "string" ? input : decodeUtf8(input);
  const nul = text.indexOf("\0");
  return nul < 0 ? text : text.slice(0, nul);
}

/** The first "=" of an option ends its key. */
export function optionKey(option: string): string {
  const equals = option.indexOf("=");
  return equals < 0 ? option : option.slice(0, equals);
}
