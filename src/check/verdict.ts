import { isAlive, type KernelView } from "../filesystems/schema/release.js";
import { tableFor } from "../filesystems/schema/table.js";
import type { MountEntry } from "../formats/format.js";
import { analyse } from "./analyse.js";
import type { Analysis, Finding, Job } from "./analysis.js";
import { matchesAny, type Setup } from "./setup.js";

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

const isError = ({ severity }: Finding): boolean => severity === "error";

function soften(finding: Finding, code: Finding["code"], remark: string): Finding {
  const describe = () => {
    const description = finding.describe();
    return { ...description, reason: `${description.reason}${remark}`, certain: false };
  };
  return { ...finding, severity: "warning", code, describe };
}

/** Between two known kernels, an entry that fails on only one of them gets warnings. */
function reconcile(earlier: readonly Finding[], later: readonly Finding[], version: string): readonly Finding[] {
  const [failsEarlier, failsLater] = [earlier.some(isError), later.some(isError)];
  if (!failsEarlier && !failsLater) {
    const starts = new Set(earlier.map(({ piece }) => piece?.start));
    return [...earlier, ...later.filter(({ piece }) => !starts.has(piece?.start))];
  }
  const [failing, other] = failsEarlier ? [earlier, later] : [later, earlier];
  const confirmed = new Set(other.filter(isError).map(({ piece }) => piece?.start));
  const sharesAny = failing.some((finding) => isError(finding) && confirmed.has(finding.piece?.start));
  const isSure = (finding: Finding) => confirmed.has(finding.piece?.start) || (confirmed.size > 0 && !sharesAny);
  const remark = ` (uncertain for ${version}: it fails on the next ${failsEarlier ? "older" : "newer"} kernel that we know)`;
  return failing.map((finding) =>
    isError(finding) && !isSure(finding) ? soften(finding, "kernel-uncertain", remark) : finding,
  );
}

/** A kernel prints more than it accepts, so only what history says of the target is worth telling. */
const keepHistory = (findings: readonly Finding[]): readonly Finding[] =>
  findings
    .filter(({ code }) => code === "removed-option" || code === "future-option")
    .map((finding) => soften(finding, finding.code, " (printed by another kernel)"));

export interface Verdict {
  readonly analysis: Analysis;
  readonly findings: readonly Finding[];
}

export function judge(setup: Setup, subject: Subject): Verdict {
  const { views, version } = setup.target.kernel;
  const analysis = analyse(jobFor(setup, views[0], subject));
  const other = views[1] && analyse(jobFor(setup, views[1], subject));
  const findings = other ? reconcile(analysis.findings, other.findings, version) : analysis.findings;
  return { analysis, findings: subject.route === "reported" ? keepHistory(findings) : findings };
}
