import { tableFor } from "../filesystems/schema/table.js";
import type { MountEntry } from "../formats/format.js";
import { isAlive, type KernelView } from "../targets/release.js";
import { follow } from "./follow.js";
import { matchesAny, type Setup } from "./setup.js";
import type { Job, OptionFinding, Trace } from "./trace.js";

/** An entry without its positions. */
export interface Subject extends Pick<MountEntry, "route" | "partial" | "consumed"> {
  readonly type: string | undefined;
  readonly source?: string | undefined;
  readonly text: string;
}

export function jobFor(setup: Setup, kernel: KernelView, subject: Subject): Job {
  const { type, text, route, source, partial, consumed } = subject;
  const filesystem = type === undefined ? undefined : setup.filesystem(type);
  const allowed = setup.allowedKeys(type ?? "");
  const exempt = consumed ? [...consumed, ...allowed] : allowed;
  return {
    text,
    kernel,
    newLibmount: setup.target.newLibmount,
    route,
    table: filesystem && isAlive(filesystem, kernel) ? tableFor(filesystem, kernel) : undefined,
    source,
    partial,
    isExempt: exempt.length > 0 ? (key) => matchesAny(exempt, key) : undefined,
  };
}

const isError = ({ severity }: OptionFinding): boolean => severity === "error";

function soften(finding: OptionFinding, code: OptionFinding["code"], remark: string): OptionFinding {
  return { ...finding, severity: "warning", code, reason: `${finding.reason}${remark}`, certain: false };
}

/** Between two known kernels, an entry that fails on only one of them gets warnings. */
function reconcile(
  earlier: readonly OptionFinding[],
  later: readonly OptionFinding[],
  version: string,
): readonly OptionFinding[] {
  const [failsEarlier, failsLater] = [earlier.some(isError), later.some(isError)];
  if (!failsEarlier && !failsLater) {
    const starts = new Set(earlier.map(({ piece }) => piece?.start));
    return [...earlier, ...later.filter(({ piece }) => !starts.has(piece?.start))];
  }
  const [failing, other] = failsEarlier ? [earlier, later] : [later, earlier];
  const confirmed = new Set(other.filter(isError).map(({ piece }) => piece?.start));
  const sharesAny = failing.some((finding) => isError(finding) && confirmed.has(finding.piece?.start));
  const isSure = (finding: OptionFinding) => confirmed.has(finding.piece?.start) || (confirmed.size > 0 && !sharesAny);
  const remark = ` (uncertain for ${version}: it fails on the next ${failsEarlier ? "older" : "newer"} kernel that we know)`;
  return failing.map((finding) =>
    isError(finding) && !isSure(finding) ? soften(finding, "kernel-uncertain", remark) : finding,
  );
}

/** A kernel prints more than it accepts, so only what history says of the target is worth telling. */
const keepHistory = (findings: readonly OptionFinding[]): readonly OptionFinding[] =>
  findings
    .filter(({ code }) => code === "removed-option" || code === "future-option")
    .map((finding) => soften(finding, finding.code, " (printed by another kernel)"));

export interface Verdict {
  readonly trace: Trace;
  readonly findings: readonly OptionFinding[];
}

export function judge(setup: Setup, subject: Subject): Verdict {
  const { views, version } = setup.target.kernel;
  const trace = follow(jobFor(setup, views[0], subject));
  const other = views[1] && follow(jobFor(setup, views[1], subject));
  const findings = other ? reconcile(trace.findings, other.findings, version) : trace.findings;
  return { trace, findings: subject.route === "reported" ? keepHistory(findings) : findings };
}
