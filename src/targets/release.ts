/** The kernels whose source was read and whose answers were recorded, oldest first. */
export const KNOWN_KERNELS = ["5.10", "6.1", "6.12", "6.18", "7.3"] as const;
export type KnownKernel = (typeof KNOWN_KERNELS)[number];

export const DEFAULT_KERNEL: KnownKernel = "6.18";

/**
 * When something changed. "5.15" names the very release. "by 6.1" says only that 6.1 has the change and the known
 * kernel before it does not, which makes the verdict uncertain for the releases in between.
 */
export type Release = `${number}.${number}` | `by ${KnownKernel}`;

/** `since` is the first release that has the thing, `until` the first that no longer does. */
export interface Lifetime {
  readonly since?: Release;
  readonly until?: Release;
}

/** Overrides, oldest first: each applies from its release on. */
export type Changes<T> = { readonly [release in Release]?: { readonly [key in keyof T]?: T[key] | undefined } };

/** One reading of history. A release between two known kernels has two: before and after the undated changes. */
export interface KernelView {
  /** Distinguishes this reading from every other, for caches. */
  readonly id: string;
  since(release: Release): boolean;
}

export interface KernelTarget {
  /** major.minor of the kernel that is modelled. */
  readonly version: string;
  readonly views: readonly [KernelView] | readonly [earlier: KernelView, later: KernelView];
  /** Set when the kernel asked for lies outside the known range. */
  readonly note?: string;
}

const BY = "by ";

/** Orders major.minor versions. NaN when the text does not start with one. */
export function versionRank(text: string): number {
  const parts = /^v?(\d{1,3})\.(\d{1,3})(?!\d)/.exec(text);
  return parts ? Number(parts[1]) * 1000 + Number(parts[2]) : Number.NaN;
}

export const isDated = (release: Release): boolean => !release.startsWith(BY);

export const releaseVersion = (release: Release): string => (isDated(release) ? release : release.slice(BY.length));

function kernelView(rank: number, undatedRank: number): KernelView {
  const answers = new Map<Release, boolean>();
  return {
    id: `${rank}/${undatedRank}`,
    since(release) {
      let answer = answers.get(release);
      if (answer === undefined) {
        answer = versionRank(releaseVersion(release)) <= (isDated(release) ? rank : undatedRank);
        answers.set(release, answer);
      }
      return answer;
    },
  };
}

/** Takes "6.12" or what `uname -r` prints. Throws a RangeError on anything else. */
export function resolveKernel(name: string = DEFAULT_KERNEL): KernelTarget {
  const asked = versionRank(name.trim());
  if (Number.isNaN(asked)) {
    throw new RangeError(
      `${JSON.stringify(name)} is not a kernel version; give one like 6.12, or what uname -r prints`,
    );
  }
  const ranks = KNOWN_KERNELS.map(versionRank);
  const rank = Math.min(Math.max(asked, Math.min(...ranks)), Math.max(...ranks));
  const next = Math.min(...ranks.filter((known) => known >= rank));
  const spell = (of: number): string => `${Math.floor(of / 1000)}.${of % 1000}`;
  const version = spell(rank);
  const view = kernelView(rank, rank);
  if (next !== rank) return { version, views: [view, kernelView(rank, next)] };
  if (asked === rank) return { version, views: [view] };
  const side = asked < rank ? "older" : "newer";
  return { version, views: [view], note: `Linux ${spell(asked)} is ${side} than any kernel we know; using ${version}` };
}

export const isAlive = ({ since, until }: Lifetime, kernel: KernelView): boolean =>
  (since === undefined || kernel.since(since)) && (until === undefined || !kernel.since(until));

/** The declaration as it stands on one kernel. */
export function withChanges<T extends { readonly changes?: Changes<object> }>(declared: T, kernel: KernelView): T {
  let current = declared;
  for (const [release, change] of Object.entries(declared.changes ?? {})) {
    if (kernel.since(release as Release)) current = { ...current, ...change };
  }
  return current;
}
