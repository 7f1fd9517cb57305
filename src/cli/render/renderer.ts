import type { Diagnostic } from "../../report/diagnostic.js";
import type { Target } from "../../targets/target.js";
import type { Group } from "../groups.js";
import type { Counts, Job } from "../job.js";
import type { UsedTarget } from "../used-targets.js";

export interface Targets {
  /** Undefined where settings decide, since then only the end of the run can tell. */
  readonly target: Target | undefined;
  /** Where an upgrade starts. */
  readonly from: Target | undefined;
}

export interface Outcome extends Targets, Pick<Job, "mode" | "verbose"> {
  /** That of the first path given; if no file had that one, the first that was used. */
  readonly target: Target;
  /** With settings: every target that was used. */
  readonly targets: readonly UsedTarget[] | undefined;
  readonly counts: Counts;
  readonly groups: readonly Group[] | undefined;
}

/** An output format. Only `inOrder` keeps state, so any thread can render any diagnostic. */
export interface Renderer {
  /** Every diagnostic's text starts with this, and the first one printed loses it. */
  readonly separator: string;
  start(targets: Targets): string;
  /** `line` stands in for the diagnostic's own, and must go into the text untouched. */
  diagnostic(diagnostic: Diagnostic, line: string): string;
  /** Completes rendered diagnostics on the main thread, in the order in which they are printed. */
  readonly inOrder?: (text: string) => string;
  end(outcome: Outcome): string;
}
