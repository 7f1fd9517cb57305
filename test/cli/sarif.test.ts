import { expect, test } from "vitest";
import { CLEAN, directoryWith, FAULTY } from "./run.js";

const runOf = (fstab) => JSON.parse(directoryWith({ fstab }).run("check fstab --format sarif").stdout).runs[0];
const fingerprintsOf = (fstab) =>
  runOf(fstab)
    .results.filter(({ level }) => level === "error")
    .map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);

test("every rule has the texts that GitHub asks for, within its limit", () => {
  const { rules } = runOf(CLEAN).tool.driver;
  expect(rules.length).toBeGreaterThan(40);
  for (const { id, shortDescription, fullDescription, help } of rules) {
    expect(fullDescription.text).toContain(shortDescription.text);
    expect(fullDescription.text.length).toBeLessThanOrEqual(1024);
    expect(help.text).toContain(`fsparam-ignore: ${id}`);
  }
});

test("a fingerprint survives a move and new blanks, but not another fault", () => {
  const [fingerprint] = fingerprintsOf(FAULTY);
  expect(fingerprint).toMatch(/^[0-9a-f]{16}:1$/);
  expect(fingerprintsOf(`# moved\n${FAULTY.replaceAll(" ", " \t")}`)).toEqual([fingerprint]);
  expect(fingerprintsOf(FAULTY.replace("realtime", "noatme"))).not.toEqual([fingerprint]);
});

test("equal lines have different fingerprints, across batches", () => {
  expect(new Set(fingerprintsOf(FAULTY.repeat(500))).size).toBe(500);
});

test.each(["//h/s /m cifs password=SECRET,realtime 0 0\n", "//me:SECRET@h/s /m cifs realtime 0 0\n"])(
  "a fingerprint does not depend on the password in %j",
  (line) => {
    const [one, other] = ["hunter2", "correcthorse"].map((secret) => fingerprintsOf(line.replace("SECRET", secret)));
    expect(one).not.toEqual([]);
    expect(one).toEqual(other);
  },
);
