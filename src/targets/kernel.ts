import type { Differences, Distribution, Revision } from "./distribution.js";
import { type KernelName, readKernelName } from "./names.js";
import { DEFAULT_KERNEL, type KernelView, MAIN_KERNELS, versionRank } from "./release.js";
import { STABLE_UPDATES } from "./stable.js";
import { createView } from "./view.js";

export interface KernelTarget extends KernelView {
  /** major.minor of the upstream release that is modelled, or that the vendor started from. */
  readonly version: string;
  readonly distribution?: Distribution | undefined;
  /** Set when we have not read the kernel asked for. */
  readonly note?: string | undefined;
  /** What it may have without our knowing: options of later releases, or ones that we have never seen. */
  readonly mayHave?: "backports" | "novelties" | undefined;
}

interface History {
  /** Tells these layers from others of the same series. */
  readonly id: string;
  readonly layers: readonly Differences[];
}

/** A build between two revisions has what either has: nobody says which update made the change. */
function historyAt(revisions: readonly Revision[], build = Number.POSITIVE_INFINITY, firstBuild = 0): History {
  const reached = revisions.filter((revision) => revision.build <= build);
  const next = revisions[reached.length];
  if (!next || (reached.at(-1)?.build ?? firstBuild) === build) return { id: `${reached.length}`, layers: reached };
  return {
    id: `${reached.length}+`,
    layers: [...reached, { like: next.like, gains: next.gains, builds: next.builds }],
  };
}

function upstreamKernel({ version: asked, build, isForeign }: KernelName): KernelTarget {
  const [oldest, newest] = [MAIN_KERNELS[0], MAIN_KERNELS.at(-1) as string];
  if (versionRank(asked) > versionRank(newest)) {
    const note = `Linux ${asked} is newer than any kernel we know; using ${newest}`;
    return { ...upstreamKernel({ version: newest }), note, mayHave: "novelties" };
  }
  const { id, layers } = historyAt(STABLE_UPDATES[asked] ?? [], build);
  const isOlder = versionRank(asked) < versionRank(oldest);
  return {
    ...createView(`${asked}/${id}`, asked, layers),
    version: asked,
    note: isOlder
      ? `Linux ${asked} is older than any kernel we know; it may lack options that ${oldest} has`
      : undefined,
    mayHave: isForeign ? "backports" : undefined,
  };
}

/** The build that a name stands for. A minor release that was not read lies before or after all those that were. */
function buildOf({ revisions }: Distribution, { build, minor }: KernelName): number | undefined {
  if (minor === undefined) return build;
  const revision = revisions.find((each) => each.minor === minor);
  return revision?.build ?? (minor < (revisions[0].minor ?? 0) ? 0 : Number.POSITIVE_INFINITY);
}

function vendorKernel(distribution: Distribution, name: KernelName): KernelTarget {
  const { revisions, followsStable, backports } = distribution;
  const { version } = name;
  const [first, last] = [revisions[0], revisions.at(-1) as Revision];
  const asked = buildOf(distribution, name) ?? last.build;
  const build = Math.max(asked, first.build);
  const revision = revisions.find((each) => each.build >= build) ?? last;
  const minor = revision.minor === undefined ? "" : `.${revision.minor}`;
  const vendor = `${distribution.vendor} ${distribution.version}${minor}`;

  const isOwn = version === distribution.kernel;
  // Of a later kernel we take only the configuration to be the same.
  const own = isOwn
    ? historyAt(revisions, build)
    : { id: "later", layers: [{ omits: first.omits, refuses: first.refuses }] };
  const updates = followsStable || !isOwn ? (STABLE_UPDATES[version] ?? []) : [];
  const view = createView(`${version}/${vendor}/${own.id}`, version, [...updates, ...own.layers], vendor);

  const target = { ...view, version, distribution };
  if (!backports || (revision.read && asked >= first.build && asked <= last.build)) return target;
  if (!revision.read) {
    return { ...target, mayHave: "backports", note: `The source of ${vendor} was not read; using Linux ${version}` };
  }
  const isNewer = asked > last.build;
  const note = `This ${distribution.vendor} ${distribution.version} is ${isNewer ? "newer" : "older"} than any we know; using ${vendor}`;
  return { ...target, note, mayHave: isNewer ? "backports" : undefined };
}

/** Takes "6.12", "rhel9" or what `uname -r` prints. Throws a RangeError on anything else. */
export function resolveKernel(text: string = DEFAULT_KERNEL): KernelTarget {
  const name = readKernelName(text);
  return name.distribution ? vendorKernel(name.distribution, name) : upstreamKernel(name);
}
