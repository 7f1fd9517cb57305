// For text that no format has read: an argument, a path, the message of an exception.
import type { Span } from "../../findings/finding.js";
import { hiddenInOptions } from "./options.js";
import { hiddenInSource } from "./source.js";
import { maskSpans, NO_SPANS } from "./spans.js";

const TAG = /^["']?(?:PART)?(?:UUID|LABEL)=/;
/** A password may hold blanks, so all that follows one is hidden. */
const PASSWORD = /pass|pwd|secret|token|user(?:name)?=/i;

function hiddenInWord(word: string): readonly Span[] {
  const inSource = /^[^:%]*[:%].*@|:\/\/./.test(word) ? hiddenInSource(word) : NO_SPANS;
  const holdsOptions = (word.includes("=") && !TAG.test(word)) || /(?:password|secret|token):./i.test(word);
  return holdsOptions ? [...inSource, ...hiddenInOptions(undefined, word)] : inSource;
}

/** Masks each word that looks like a source or like options, as it would be masked in a file. */
export function maskText(text: string): string {
  const hidden: Span[] = [];
  for (const { index, 0: word } of text.matchAll(/\S+/g)) {
    for (const { start, end } of hiddenInWord(word)) {
      hidden.push({
        start: index + start,
        end: end === word.length && PASSWORD.test(word) ? text.length : index + end,
      });
    }
  }
  return maskSpans(text, hidden);
}
