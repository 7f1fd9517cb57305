import { type KernelTarget, resolveKernel, versionRank } from "./release.js";

export interface TargetOptions {
  /** "6.12", or what `uname -r` prints. Defaults to the newest long-term kernel that we know. */
  readonly kernel?: string | undefined;
  /** Defaults to 2.38 (mount(2)) up to kernel 6.1, and 2.41 (fsconfig) after it. */
  readonly utilLinux?: string | undefined;
}

export interface Target {
  readonly kernel: string;
  readonly utilLinux: string;
  /** Set when the kernel asked for lies outside the range that we know. */
  readonly note?: string;
}

export interface ResolvedTarget {
  readonly shown: Target;
  readonly kernel: KernelTarget;
  /** util-linux 2.39 or later, which prefers fsconfig and has other rules for quotes, commas and names. */
  readonly newLibmount: boolean;
}

/** Throws a RangeError when either is not a version. */
export function resolveTarget(options: TargetOptions = {}): ResolvedTarget {
  const kernel = resolveKernel(options.kernel);
  const fallback = versionRank(kernel.version) > versionRank("6.1") ? "2.41" : "2.38";
  const utilLinux = /^2\.\d+/.exec(options.utilLinux ?? fallback)?.[0];
  if (utilLinux === undefined) {
    throw new RangeError(`${JSON.stringify(options.utilLinux)} is not a util-linux version; give one like 2.41`);
  }
  const shown = { kernel: kernel.version, utilLinux, ...(kernel.note && { note: kernel.note }) };
  return { shown, kernel, newLibmount: versionRank(utilLinux) >= versionRank("2.39") };
}
