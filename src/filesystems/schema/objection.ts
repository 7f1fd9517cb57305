import type { Errno } from "../../parser/result.js";

export type RefusalCode =
  | "bad-value"
  | "missing-value"
  | "unexpected-value"
  | "removed-option"
  | "future-option"
  | "refused-option"
  | "conflict"
  | "missing-option";
export type CautionCode = "ignored-option" | "deprecated-option" | "fragile-option" | "misread-value" | "overridden";

interface Details {
  /** Text that replaces the whole option; "" removes it. */
  readonly suggestion?: string;
  /** The suggestion can only be what was meant, so `--fix` may apply it. */
  readonly certain?: boolean;
  /** The suggestion is what may have been meant, rather than advice. */
  readonly isGuess?: boolean;
}

/** The mount fails, whatever the disk, host, network or kernel build. */
export interface Refusal extends Details {
  readonly severity: "error";
  readonly code: RefusalCode;
  /** Completes "<option>: …", in lower case and without a full stop. It never quotes a secret. */
  readonly reason: string;
  /** EINVAL when absent. */
  readonly errno?: Errno;
  /** What the kernel writes to the context's log, prefix included: "tmpfs: Bad value for 'size'". */
  readonly log?: string;
  /** fsconfig takes the parameter, and the mount fails only when the superblock is created. */
  readonly atCreate?: boolean;
}

/** It mounts, but hardly as meant; or it fails only on some disks or builds. */
export interface Caution extends Details {
  readonly severity: "warning";
  readonly code: CautionCode;
  readonly reason: string;
}

export type Objection = Refusal | Caution;

export const refuse = (reason: string, details?: Partial<Omit<Refusal, "severity" | "reason">>): Refusal => ({
  severity: "error",
  code: "bad-value",
  reason,
  ...details,
});

export const caution = (code: CautionCode, reason: string, details?: Details): Caution => ({
  severity: "warning",
  code,
  reason,
  ...details,
});
