import type { Distribution } from "./distribution.js";
import { type KernelTarget, resolveKernel } from "./kernel.js";
import { findDistribution } from "./names.js";
import { versionRank } from "./release.js";

export interface TargetOptions {
  /** "6.12", "rhel9", or what `uname -r` prints. Defaults to the newest long-term kernel that we know. */
  readonly kernel?: string | undefined;
  /**
   * "2.41", a distribution's name, or what `mount --version` prints. Defaults to that of the kernel's distribution;
   * without one, to 2.38 (mount(2)) up to kernel 6.1, and 2.41 (fsconfig) after it.
   */
  readonly utilLinux?: string | undefined;
}

export interface Target {
  readonly kernel: string;
  readonly utilLinux: string;
  /** Whose kernel it is, as in "RHEL 9.4". */
  readonly distribution?: string;
  /** Set when util-linux is new enough for fsconfig, but is built to call mount(2). */
  readonly legacyMount?: true;
  /** Set when the kernel asked for is not one that we know. */
  readonly note?: string;
}

export interface ResolvedTarget {
  readonly shown: Target;
  readonly kernel: KernelTarget;
  /** util-linux 2.39 or later, which has other rules for quotes, commas and names. */
  readonly newLibmount: boolean;
  /** It prefers fsconfig to mount(2). */
  readonly hasFsconfig: boolean;
}

type MountProgram = Pick<Distribution, "legacyMount"> & { readonly utilLinux: string };

function mountProgram(text: string | undefined, { distribution, version }: KernelTarget): MountProgram {
  if (text === undefined)
    return distribution ?? { utilLinux: versionRank(version) > versionRank("6.1") ? "2.41" : "2.38" };
  const utilLinux = /(?:^|util-linux )(2\.\d+)/.exec(text)?.[1];
  if (utilLinux === undefined) {
    const named = findDistribution(text)?.distribution;
    if (named) return named;
    throw new RangeError(`${JSON.stringify(text)} is not a util-linux version; give one like 2.41, or a distribution`);
  }
  // mount --version lists what libmount was built with.
  if (text.includes("(libmount")) return { utilLinux, legacyMount: !text.includes("fd-based-mount") };
  return utilLinux === distribution?.utilLinux ? distribution : { utilLinux };
}

/** Throws a RangeError when either is unknown. */
export function resolveTarget(options: TargetOptions = {}): ResolvedTarget {
  const kernel = resolveKernel(options.kernel);
  const { utilLinux, legacyMount } = mountProgram(options.utilLinux, kernel);
  const newLibmount = versionRank(utilLinux) >= versionRank("2.39");
  const shown: Target = {
    kernel: kernel.version,
    utilLinux,
    ...(kernel.vendor && { distribution: kernel.vendor }),
    ...(newLibmount && legacyMount && { legacyMount }),
    ...(kernel.note && { note: kernel.note }),
  };
  return { shown, kernel, newLibmount, hasFsconfig: newLibmount && !legacyMount && kernel.since("5.2") };
}
