// What lets code scanning know a result again after its line has moved.
import type { Diagnostic } from "../../report/diagnostic.js";

const KEY = '"primaryLocationLineHash":"';
/** Text from the input cannot match, since its quotes are escaped. */
const FINGERPRINT = /"primaryLocationLineHash":"[0-9a-f]{16}/g;
/** Bounds the memory. GitHub takes far fewer results than this. */
const MOST_REMEMBERED = 100_000;

/** Two lanes in the manner of FNV-1a. Loading node:crypto would slow every start. */
function hashOf(text: string): string {
  let high = 0x811c9dc5;
  let low = 0x9e3779b9;
  for (let at = 0; at < text.length; at++) {
    high = Math.imul(high ^ text.charCodeAt(at), 0x01000193);
    low = Math.imul(low ^ (low >>> 15) ^ text.charCodeAt(at), 0x85ebca6b);
  }
  return [high, low].map((lane) => (lane >>> 0).toString(16).padStart(8, "0")).join("");
}

/** Made of the masked line, without even the length of a secret, since a hash of a password can be guessed at. */
export function fingerprintText({ file, code, type = "", option = "", excerpt }: Diagnostic): string {
  const content = [code, type, option, excerpt]
    .join("\n")
    .replace(/\*+/g, "*")
    .replace(/[ \t]+/g, "");
  return `{${KEY}${hashOf(`${file}\n${content}`)}"}`;
}

/** Numbers the fingerprints in rendered results, so that equal lines of one file stay separate alerts. */
export function fingerprintNumbering(): (text: string) => string {
  const counts = new Map<number, number>();
  return (text) =>
    text.replace(FINGERPRINT, (found) => {
      if (counts.size >= MOST_REMEMBERED) counts.clear();
      // A piece of the text as the key would keep all of the text alive.
      const key = Number.parseInt(found.slice(-13), 16);
      const count = (counts.get(key) ?? 0) + 1;
      counts.set(key, count);
      return `${found}:${count}`;
    });
}
