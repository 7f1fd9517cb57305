import type { GenericWord } from "../filesystems/generic/index.js";
import type { Piece } from "../filesystems/schema/filesystem.js";
import type { Setting } from "../filesystems/schema/option.js";
import type { Table } from "../filesystems/schema/table.js";
import type { Code } from "../findings/codes.js";
import type { Description, Finding, Layer, Severity } from "../findings/finding.js";
import type { Route } from "../formats/format.js";
import type { KernelView } from "../targets/release.js";

/** One option string, and everything that decides its fate. */
export interface Job {
  /** Placeholders are hidden behind FILLER. */
  readonly text: string;
  readonly kernel: KernelView;
  readonly newLibmount: boolean;
  /** The version of mount(8), where there is one. */
  readonly utilLinux?: string | undefined;
  /** mount(8) prefers fsconfig to mount(2). */
  readonly hasFsconfig?: boolean | undefined;
  readonly route: Route;
  readonly table: Table | undefined;
  readonly source?: string | undefined;
  /** Options may be added that the text does not show. */
  readonly partial?: boolean | undefined;
  /** Keys that the file's consumer takes for itself, or that the user vouches for. */
  readonly isExempt?: ((key: string) => boolean) | undefined;
}

export interface OptionFinding extends Finding {
  /** Absent when it is about the options as a whole. */
  readonly piece: Piece | undefined;
  readonly layer: Layer;
}

/** An option that some layer took. */
export interface Use {
  readonly piece: Piece;
  readonly layer: Layer;
  readonly word?: GenericWord | undefined;
  readonly setting?: Setting | undefined;
}

/** What the layers have made of a job so far. */
export class Trace {
  readonly job: Job;
  readonly findings: OptionFinding[] = [];
  readonly uses: Use[] = [];
  /** The names of the mount flags that are set. */
  readonly flags = new Set<string>();
  /** Some option was not understood, so nothing can be called missing. */
  incomplete = false;
  viaHelper = false;
  /** Some option belongs to a program that has no table. */
  leftUnchecked = false;
  /** It is a bind mount or a move. */
  skipsFilesystem = false;

  constructor(job: Job) {
    this.job = job;
  }

  get settings(): Setting[] {
    const settings: Setting[] = [];
    for (const { setting } of this.uses) if (setting) settings.push(setting);
    return settings;
  }

  report(piece: Piece | undefined, severity: Severity, code: Code, layer: Layer, description: Description): void {
    const { reason, suggestion, certain, isGuess } = description;
    this.findings.push({ piece, severity, code, layer, reason, suggestion, certain, isGuess });
  }

  add(piece: Piece | undefined, layer: Layer, finding: Finding): void {
    this.report(piece, finding.severity, finding.code, layer, finding);
  }
}

/** An option as it would be written. */
export const spell = ({ key, value }: Pick<Piece, "key" | "value">): string =>
  value === undefined ? key : `${key}=${value}`;
