import { FORMAT_CODES } from "../formats/codes.js";

/** Every diagnostic code with its meaning. Codes are stable: add, but never rename or remove. */
export const CODES = {
  ...FORMAT_CODES,
  "unknown-option": "No layer knows this option.",
  "removed-option": "The option, or this value of it, was removed before the target kernel.",
  "future-option": "The option, or this value of it, arrived after the target kernel.",
  "missing-value": "The option needs a value.",
  "unexpected-value": "The option takes no value.",
  "bad-value": "The value is malformed, out of range or not one of the choices.",
  "refused-option": "The option is known, but the mount fails with it.",
  conflict: "Two options exclude each other.",
  "missing-option": "The mount needs an option that is not there.",
  "too-long": "A key, a value or the whole string is more than the system call takes.",
  "unknown-type": "The filesystem type looks misspelt, or the target kernel does not have it.",
  "ignored-option": "The option is accepted and has no effect.",
  "deprecated-option": "The option works but is on its way out.",
  "fragile-option": "The mount fails on most disks, hosts or kernel builds.",
  "misread-value": "The value is read otherwise than it looks: as octal, say, or only in part.",
  overridden: "A later option undoes this one.",
  "unclosed-quote": "A quote is never closed, so the options from there on are dropped.",
  "misspelt-extension": "An x-systemd or X-mount option that its reader does not know.",
  "kernel-uncertain": "The target lies between two known kernels that disagree here.",
  "unchecked-type": "There is no table for this filesystem, so its own options were not checked.",
  "unchecked-template": "A template fills this in, so it was not checked.",
} as const;

export type Code = keyof typeof CODES;
