import { EXTENSION_OPTIONS } from "../filesystems/generic/userspace.js";
import type { Piece } from "../filesystems/schema/filesystem.js";
import { Vocabulary } from "../filesystems/schema/spelling.js";
import { spell, type Trace } from "./trace.js";

let vocabulary: Vocabulary | undefined;

/** Anyone may invent an "x-" option, so only near misses and systemd's own namespace draw a warning. */
export function checkExtension(trace: Trace, piece: Piece): void {
  vocabulary ??= new Vocabulary(EXTENSION_OPTIONS.map(({ name }) => name));
  const guess = vocabulary.guess(piece.key);
  const isSystemd = /^x-systemd\b/i.test(piece.key);
  if (!isSystemd && !(guess && !guess.word.startsWith("x-gvfs"))) return;
  trace.report(piece, "warning", "misspelt-extension", "mount", {
    reason: `${isSystemd ? "systemd does not know" : "nothing reads"} this option, so it has no effect`,
    suggestion: guess && spell({ key: guess.word, value: piece.value }),
    certain: guess?.certain && !EXTENSION_OPTIONS.some(({ name, isDrastic }) => isDrastic && name === guess.word),
    isGuess: true,
  });
}
