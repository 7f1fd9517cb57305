// Cases that no table was written against: odd values, and options mixed at random.
import { Random } from "../../bench/random.js";
import type { Filesystem } from "../../src/filesystems/schema/filesystem.js";
import { baselineOf, casesFor } from "./cases.js";
import { USUAL_TARGETS } from "./targets.js";

const ODD_VALUES =
  `0 1 2 3 4 7 8 16 64 100 512 1000 4096 32768 65536 1048576 4294967295 4294967296 -1 +7 010 08 0755 1777 0x10
  64k 256K 2M 1G 2GB 1.5G 5s 50% yes no on off true none auto foo`.split(/\s+/);
const GENERIC_WORDS = ["ro", "rw", "noatime", "nofail", "sync", "defaults", "nosuid"];

/** The same strings for every target: as many as the filesystem has options. */
export function randomCasesFor(filesystem: Filesystem, seed: number): string[] {
  const random = new Random(seed);
  const { options, helper } = filesystem;
  const baseline = baselineOf(filesystem);
  const declared = [...options, ...(helper?.options ?? [])];
  const own = (text: string): string =>
    text.startsWith(baseline) ? text.slice(baseline.length).replace(/^,/, "") : "";
  const usual = USUAL_TARGETS.flatMap((target) => casesFor(filesystem, target).map(own)).filter(Boolean);
  const valued = declared.filter(({ type }) => type !== "flag");
  const oddValue = (): string =>
    `${random.pick(valued.length > 0 ? valued : declared).name}=${random.pick(ODD_VALUES)}`;
  const part = (): string => random.pick(random.below(5) === 0 || usual.length === 0 ? GENERIC_WORDS : usual);
  const mix = (): string => Array.from({ length: 2 + random.below(2) }, part).join();
  return [
    ...new Set(declared.map(() => [baseline, random.below(2) === 0 ? oddValue() : mix()].filter(Boolean).join())),
  ];
}
