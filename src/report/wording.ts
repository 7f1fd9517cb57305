import type { Description } from "../findings/finding.js";
import { maskSecrets } from "./secrets.js";

const LONGEST_QUOTE = 60;

export const shorten = (text: string): string =>
  text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text;

export interface Wording {
  readonly message: string;
  /** Withheld when it would repeat a secret. */
  readonly suggestion: string | undefined;
}

/** "subject: reason; advice". `subject` must be masked already, and `holdsSecret` says that it had to be. */
export function wordFinding(subject: string | undefined, description: Description, holdsSecret: boolean): Wording {
  const { reason, suggestion: proposed, certain, isGuess } = description;
  const masked = proposed && maskSecrets(proposed);
  const isWithheld = holdsSecret || masked !== proposed;
  const suggestion = isWithheld ? undefined : proposed;
  if (subject === undefined) return { message: reason, suggestion };

  const message = `${shorten(subject)}: ${reason}`;
  if (masked === undefined) return { message, suggestion };
  if (masked === "") return { message: `${message}; remove it`, suggestion };
  const advice = shorten(isWithheld ? masked.replace(/=.*/s, "=…") : masked);
  if (certain) return { message: `${message}; write ${advice}`, suggestion };
  return { message: isGuess ? `${message}; did you mean ${advice}?` : `${message}; try ${advice}`, suggestion };
}
