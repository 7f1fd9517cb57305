import type { EngineName } from "../engine/engine.js";
import type { Format } from "../formats/format.js";
import type { SpecTable } from "../parser/spec.js";
import type { Report } from "./diagnostic.js";

export interface CheckerOptions {
  /** "6.12", or what `uname -r` prints. Defaults to the newest long-term kernel that we know. */
  readonly kernel?: string | undefined;
  /** Defaults to 2.38 (mount(2)) up to kernel 6.1, and 2.41 (fsconfig) after it. */
  readonly utilLinux?: string | undefined;
  readonly engine?: EngineName | undefined;
  /** Tables of your own, by filesystem type. One named like a built-in table replaces it. */
  readonly tables?: readonly SpecTable[] | undefined;
  /** Further formats, such as those of "fsparam/yaml". */
  readonly formats?: readonly Format[] | undefined;
  /** Diagnostic codes to leave out. */
  readonly ignore?: readonly string[] | undefined;
  /** Options to take on trust, as "TYPE:KEY" with wildcards: "ext4:vendor_*". */
  readonly allow?: readonly string[] | undefined;
}

export interface CheckOptions {
  /** Defaults to what `name` and the content suggest, and failing that to "fstab". */
  readonly format?: string | undefined;
  readonly name?: string | undefined;
  /** The input is whole lines cut from a longer one, so nothing is checked across lines. */
  readonly fragment?: boolean | undefined;
}

export interface Target {
  readonly kernel: string;
  readonly utilLinux: string;
  /** Set when the kernel asked for lies outside the range that we know. */
  readonly note?: string;
}

export interface Checker {
  readonly target: Target;
  readonly engine: EngineName;
  check(input: string | Uint8Array, options?: CheckOptions): Report;
}
