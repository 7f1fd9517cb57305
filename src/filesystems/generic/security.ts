/** An option of a security module. Where the module is off, mount(8) drops the option. */
export interface SecurityOption {
  readonly name: string;
  readonly module: "SELinux" | "Smack";
  readonly about: string;
  readonly takesLabel: boolean;
  /** The module refuses the two together. */
  readonly excludes?: string;
}

const labelled = (
  name: string,
  module: SecurityOption["module"],
  about: string,
  excludes?: string,
): SecurityOption => ({
  name,
  module,
  about,
  takesLabel: true,
  excludes,
});

export const SECURITY_OPTIONS: readonly SecurityOption[] = [
  labelled("context", "SELinux", "One label for every file.", "defcontext"),
  labelled("fscontext", "SELinux", "The label of the filesystem itself."),
  labelled("defcontext", "SELinux", "The label of files that have none.", "context"),
  labelled("rootcontext", "SELinux", "The label of the root directory."),
  { name: "seclabel", module: "SELinux", about: "Shows that files carry labels.", takesLabel: false },
  labelled("smackfsdef", "Smack", "The label of files that have none."),
  labelled("smackfsfloor", "Smack", "A label that every label on the filesystem may read."),
  labelled("smackfshat", "Smack", "A label that may read every label on the filesystem."),
  labelled("smackfsroot", "Smack", "The label of the root directory."),
  labelled("smackfstransmute", "Smack", "As smackfsroot, and new files inherit it."),
];
