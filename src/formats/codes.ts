/** The diagnostic codes of the file layer, each with its meaning. */
export const FORMAT_CODES = {
  syntax: "The file's consumer cannot read this, and skips it or stops.",
  encoding: "A byte-order mark, UTF-16 or a look-alike character trips the file's consumer.",
  "limit-exceeded": "The input is beyond one of the stated limits, and was not checked.",
  "missing-field": "A field is missing, so the fields after it are read in the wrong places.",
  "stray-space": "A space cuts a path or the options in two.",
  "joined-lines": "Two entries share a line.",
  "extra-field": "Text after the last field is ignored.",
  "bad-mount-point": "The mount point is not an absolute path.",
  "duplicate-mount-point": "An earlier entry has the same mount point.",
  "mount-order": "An entry is listed before the entry of a directory above it, which then hides it.",
  "ignored-setting": "The file's consumer ignores this setting, or a later one takes its place.",
  "unsupported-option":
    "Linux has the option, but the file's consumer refuses it, or does not prepare it for the kernel.",
  "needs-initramfs": "An option in rootflags= works only if an initramfs, not the kernel, mounts the root.",
  "unsupported-dialect": "The file is in a dialect that is not checked.",
  "unreadable-template": "A template that cannot be parsed until it is filled in.",
} as const;

export type FormatCode = keyof typeof FORMAT_CODES;
