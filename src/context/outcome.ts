import type { Code } from "../findings/codes.js";
import type { Description } from "../findings/finding.js";
import { spell } from "../mount/trace.js";
import type { Errno, Failure } from "../parser/result.js";
import type { Parameter } from "../parser/spec.js";
import { maskSecrets } from "../report/secrets.js";
import { wordFinding } from "../report/wording.js";

/** The checker's codes, and those for faults that only a sequence of calls can have. */
export type CallCode =
  Code | "bad-argument" | "wrong-phase" | "not-permitted" | "not-supported" | "lookup-failed" | "superblock-in-use";

/** Why a call failed, which an errno seldom tells. */
export interface CallDiagnostic {
  readonly code: CallCode;
  /** Never holds a password. */
  readonly message: string;
  /** Text that replaces the faulty option; "" removes it. */
  readonly suggestion?: string | undefined;
}

export interface CallFailure<E extends Errno = Errno> extends Failure<E> {
  readonly diagnostic: CallDiagnostic;
}

export type CallResult<T = void> = { readonly ok: true; readonly value: T } | CallFailure;

export const done = (): CallResult => ({ ok: true, value: undefined });

export const failure = (errno: Errno, code: CallCode, message: string): CallFailure => ({
  ok: false,
  errno,
  diagnostic: { code, message: maskSecrets(message) },
});

/** The option that a failure is about. */
export interface Subject extends Pick<Parameter, "key" | "value"> {
  readonly secret?: boolean | undefined;
}

const HIDDEN = "***";

/** fsconfig's values may hold commas and blanks, so a secret is hidden whole rather than up to the next option. */
export function showOption(subject: Subject): string {
  const written = spell(subject);
  if (!subject.secret && maskSecrets(written) === written) return written;
  return subject.value === undefined ? maskSecrets(written) : `${maskSecrets(subject.key)}=${HIDDEN}`;
}

/** Words a fault in one option as the checker does. */
export function faultIn(subject: Subject, errno: Errno, code: CallCode, description: Description): CallFailure {
  const shown = showOption(subject);
  return { ok: false, errno, diagnostic: { code, ...wordFinding(shown, description, shown !== spell(subject)) } };
}
