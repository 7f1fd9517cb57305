// The commonest fault by far is one misspelt word in a line that is otherwise in order. The engine has cleared the
// rest of such a line, so the host need look at that word alone.
import { GENERIC_WORDS } from "../filesystems/generic/index.js";
import { pieceOf } from "../filesystems/schema/split.js";
import { jobFor } from "../mount/judge.js";
import type { Setup } from "../mount/setup.js";
import type { Job } from "../mount/trace.js";
import { unknownFinding } from "../mount/unknown-option.js";
import type { PlacedFinding } from "../report/placed.js";

/** Free of all that libmount, a splitter or a template would treat specially, and not an SELinux category. */
const PLAIN_OPTION = /^(?![xX]-|c\d|(?:[ug]id|source)(?:=|$))[A-Za-z][\w.:+-]*(?:=[\w.:+/@-]*)?$/;

/** The job for a type on which nothing but the table decides about an unknown word. */
function jobForStrangers(setup: Setup, type: string): Job | null {
  const { kernel } = setup.target;
  const job = jobFor(setup, kernel, { type, text: "", route: "mount" });
  const filesystem = job.table?.filesystem;
  const isSpecial = !filesystem || filesystem.helper || filesystem.skipsUnknown || filesystem.rewrite || job.isExempt;
  return isSpecial || kernel.mayHave ? null : job;
}

export class Strangers {
  readonly #setup: Setup;
  readonly #jobs = new Map<string, Job | null>();

  constructor(setup: Setup) {
    this.#setup = setup;
  }

  /** Undefined when some layer knows the option at start..end after all, so that the entry must be analysed whole. */
  faultOf(type: string, line: string, start: number, end: number): PlacedFinding | undefined {
    let job = this.#jobs.get(type);
    if (job === undefined) {
      job = jobForStrangers(this.#setup, type);
      this.#jobs.set(type, job);
    }
    const subject = line.slice(start, end);
    const piece = pieceOf(subject, 0, subject.length);
    if (!job?.table || job.table.keys.has(piece.key) || GENERIC_WORDS.has(piece.key)) return undefined;
    if (!PLAIN_OPTION.test(subject)) return undefined;
    const finding = unknownFinding(job, job.table, piece, false);
    const covers = line[start - 1] === "," || line[end] === "," ? "option" : "field";
    return { ...finding, start, end, type, subject, covers };
  }
}
