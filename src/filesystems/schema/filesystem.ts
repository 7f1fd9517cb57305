import type { Parameter } from "../../parser/spec.js";
import type { Changes, KernelView, Lifetime, Release } from "../../targets/release.js";
import type { Option, Setting, Traits } from "./option.js";
import type { TableFinding } from "./refusal.js";
import type { Rule } from "./rule.js";
import type { SourceTraits } from "./source.js";

/** One option cut out of a comma-separated string, with its place in that string. */
export interface Piece extends Parameter {
  readonly start: number;
  readonly end: number;
}

/** A program such as mount.nfs, to which mount(8) hands the entry. It calls mount(2) itself. */
export interface Helper {
  readonly name: string;
  /** Options that the helper acts on. They hide the kernel's options of the same name. */
  readonly options: readonly Option[];
  /** Where the helper cuts the string otherwise than at every comma. */
  readonly split?: (options: string) => readonly Piece[];
  /** Words of mount(8) that it hands to the kernel as data. It drops the others. */
  readonly leaks?: (key: string, run: HelperRun) => boolean;
  /** What it does to the list as a whole, before `options` take theirs. An option that it leaves out counts as its own. */
  readonly revise?: (pieces: readonly Piece[], run: HelperRun) => readonly Piece[];
}

/** One run of a helper. */
export interface HelperRun {
  /** The helper is of an age with util-linux 2.39 or later. */
  readonly isNew: boolean;
  /** There may be more options than it is shown. */
  readonly partial: boolean;
  readonly source: string | undefined;
  report(piece: Piece, finding: TableFinding): void;
}

export interface Behaviour extends Pick<Traits, "log" | "addsFlags"> {
  /** Its own splitter for mount(2) data, where it does not use generic_parse_monolithic's. */
  readonly split?: (data: string, kernel: KernelView) => readonly Piece[];
  /** Maps a parameter to the one that is looked up, where the filesystem treats a key specially first. */
  readonly rewrite?: (parameter: Parameter) => Parameter;
  /** Whether an option that it does not know is skipped rather than refused. */
  readonly skipsUnknown?: (before: readonly Setting[], after: readonly Setting[]) => boolean;
  /** `skipsUnknown` also covers what fs_parse refuses, which it still logs. */
  readonly skipsMalformed?: boolean;
  /** Before this release it parsed with match_token, and fsconfig only collected its options for the create. */
  readonly matchTokenUntil?: Release;
  /** What fs_parse's messages start with, when not the filesystem's name. */
  readonly logPrefix?: string;
  /** How sget_fc finds a superblock to share. */
  readonly superblock: "single" | "keyed" | "independent" | "per-device";
  /** It is mounted read-only whatever was asked. */
  readonly readOnly?: boolean;
  /** It is read-only unless this option is given. */
  readonly writableWith?: string;
  /** Generic flags that it takes and then turns off. */
  readonly dropsFlags?: readonly string[];
  /** Though it parses with fs_parse, fsconfig only collects the options of a new mount for the create. */
  readonly collectsOptions?: boolean;
}

export interface Filesystem extends Behaviour, Lifetime, SourceTraits {
  readonly name: string;
  readonly about: string;
  /** Another program reads the options in place of mount(8) and the kernel: "swapon". */
  readonly readBy?: string;
  readonly helper?: Helper;
  /** Every option it ever had. One that is gone stays, with `until`, so that we can say what became of it. */
  readonly options: readonly Option[];
  readonly rules?: readonly Rule[];
  /** Options that every case for the real kernel needs, such as overlay's directories. */
  readonly baseline?: string;
  readonly changes?: Changes<Behaviour>;
}
