import { KNOWN_KERNELS, type KnownKernel, versionRank } from "../../src/targets/release.js";

const USERLANDS = ["2.38", "2.41"] as const;
export type Userland = (typeof USERLANDS)[number];

export interface Target {
  readonly kernel: KnownKernel;
  readonly utilLinux: Userland;
}

export const targetName = ({ kernel, utilLinux }: Target): string => `${kernel}/${utilLinux}`;

export const ALL_TARGETS: readonly Target[] = KNOWN_KERNELS.flatMap((kernel) =>
  USERLANDS.map((utilLinux) => ({ kernel, utilLinux })),
);

/** Debian ships this kernel with either util-linux. */
const TURNING_POINT = versionRank("6.12");

/** The pairs that distributions ship. */
export const USUAL_TARGETS = ALL_TARGETS.filter(({ kernel, utilLinux }) =>
  utilLinux === "2.38" ? versionRank(kernel) <= TURNING_POINT : versionRank(kernel) >= TURNING_POINT,
);

export function targetNamed(name: string): Target {
  const target = ALL_TARGETS.find((each) => targetName(each) === name);
  if (!target) throw new RangeError(`no target ${name} among ${ALL_TARGETS.map(targetName).join(", ")}`);
  return target;
}
