import type { Diagnostic } from "../../report/diagnostic.js";
import type { Target } from "../../targets/target.js";
import type { Group } from "../groups.js";
import type { Counts, Job } from "../job.js";

export interface Targets {
  readonly target: Target;
  /** Where an upgrade starts. */
  readonly from: Target | undefined;
}

export interface Outcome extends Targets, Pick<Job, "mode" | "verbose"> {
  readonly counts: Counts;
  readonly groups: readonly Group[] | undefined;
}

/** An output format. It keeps no state, so any thread can render any diagnostic. */
export interface Renderer {
  /** Every diagnostic's text starts with this, and the first one printed loses it. */
  readonly separator: string;
  start(targets: Targets): string;
  /** `line` stands in for the diagnostic's own, and must go into the text untouched. */
  diagnostic(diagnostic: Diagnostic, line: string): string;
  end(outcome: Outcome): string;
}
