import { expect, test } from "vitest";
import { directoryWith, FAULTY } from "./run.js";

const { run } = directoryWith({ fstab: FAULTY });
const outcomeOf = (args) => {
  const { status, stdout, stderr } = run(args);
  return { status, stdout, stderr };
};

test.each([
  ["fstab", "check fstab"],
  ["--kernel 6.1 fstab", "check --kernel 6.1 fstab"],
  ["parse -t ext4 -o noatime -o ro", "parse -t ext4 noatime,ro"],
  ["-t ext4 -o noatime", "parse ext4 noatime"],
  ["explain noatime", "explain generic noatime"],
  ["explain commit=5 ext4", "explain -t ext4 commit"],
])("fsparam %s does what fsparam %s does", (typed, meant) => {
  const outcome = outcomeOf(typed);
  expect(outcome).toEqual(outcomeOf(meant));
  expect(outcome.stderr).toBe("");
});

test.each([
  ["parse noatime", "fsparam parse -t ext4 -o"],
  ["parse -t ext4 -o ro /dev/a /mnt", "no source or mount point"],
  ["--fix", "fsparam check --fix"],
  ["explain noatmie", "did you mean noatime?"],
  ["explain nobarrier --format json", "fsparam explain ext4 nobarrier"],
])("fsparam %s says what to type", (typed, advice) => {
  expect(outcomeOf(typed)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(advice) });
});

test("explain tells of an option on each type that has it, and of a code", () => {
  expect(run("explain nobarrier").stdout).toMatch(/^On ext4, .*On xfs:.*removed in Linux 4\.19/s);
  expect(run("explain overridden").stdout).toBe("overridden: A later option undoes this one.\n");
});

test("a fix is told once, after the fault in a few words", () => {
  const { stdout } = run("check -", { input: "tmpfs /tmp tmpfs size=2GB\n" });
  expect(stdout).toContain("size=2GB: the unit is G, not GB (layer");
  expect(stdout.match(/size=2G\b/g)).toHaveLength(1);
});
