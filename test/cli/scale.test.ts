import { describe, expect, test } from "vitest";
import { CLEAN, directoryWith, FAULTY } from "./run.js";

/** Node tells on standard error when it starts a thread. */
const WATCH_THREADS = { env: { NODE_DEBUG: "worker" } };
const STARTED = /create(?:d)? (?:new )?worker/i;
const FILLER = `# ${"-".repeat(4000)}\n`;

describe("one large file", () => {
  const lines = Array.from({ length: 20_000 }, (_, at) => {
    const faulty = `/dev/a /a ext4 realtime,qq${at % 1500}zz 0 0\n`;
    return [FILLER, at % 7 === 0 ? "# fsparam-ignore\n" : CLEAN, at % 3 === 0 ? faulty : CLEAN].join("");
  });
  const expected = lines.flatMap((_, at) => (at % 3 === 0 && at % 7 !== 0 ? [3 * at + 3, 3 * at + 3] : []));
  const { shell } = directoryWith({ fstab: lines.join("") });
  const alone = shell("fsparam check - --format json --jobs 1 < fstab", WATCH_THREADS);

  test("has its faults on the right lines", () => {
    expect(alone.stderr).not.toMatch(STARTED);
    expect(JSON.parse(alone.stdout).diagnostics.map(({ line }) => line)).toEqual(expected);
  });

  test.each([
    ["a file", "fsparam check - --format json --jobs 3 < fstab"],
    ["a pipe", "cat fstab | fsparam check - --format json --jobs 2"],
  ])("gives the same from %s with workers", (_, script) => {
    const shared = shell(script, WATCH_THREADS);
    expect(shared.stderr).toMatch(STARTED);
    expect(shared.status).toBe(1);
    expect(shared.stdout === alone.stdout).toBe(true);
  });

  test("ends quietly when its reader leaves", () => {
    const result = shell("set -o pipefail; fsparam check fstab --jobs 2 | head -1");
    expect(result).toMatchObject({ status: 1, stderr: "", stdout: expect.stringMatching(/^fstab:12:16: error.*\n$/) });
  });
});

test("many small files give the same with workers", () => {
  const contentOf = (at) => (at % 2 === 0 ? `${CLEAN}/dev/a /a ext4 qq${at % 2500}zz 0 0\n` : CLEAN);
  const { run } = directoryWith(
    Object.fromEntries(Array.from({ length: 4200 }, (_, at) => [`${at}.fstab`, contentOf(at)])),
  );
  const shared = run("check . --summary --format json --jobs 2", WATCH_THREADS);
  expect(shared.stderr).toMatch(STARTED);
  expect(shared.stdout).toBe(run("check . --summary --format json --jobs 1").stdout);
  const { groups, summary } = JSON.parse(shared.stdout);
  expect(summary).toMatchObject({ files: 4200, errors: 2100 });
  // A thousand faults by name, and one group for the rest.
  expect(groups).toHaveLength(1001);
  expect(groups.reduce((sum, { count }) => sum + count, 0)).toBe(2100);
});

test("a small job starts no thread", () => {
  const { stderr, status } = directoryWith({ fstab: FAULTY }).run("check fstab --jobs 4", WATCH_THREADS);
  expect(status).toBe(1);
  expect(stderr).not.toMatch(STARTED);
});

test("a line larger than the bound on memory is one error", () => {
  const { shell } = directoryWith({
    fstab: FAULTY,
    "peak.cjs": "process.on('exit', () => console.error(process.resourceUsage().maxRSS))",
  });
  const { stdout, stderr } = shell(
    "{ head -c 250000000 /dev/zero | tr '\\0' a; echo; cat fstab; } | fsparam check - --format json",
    { env: { NODE_OPTIONS: "--require ./peak.cjs" } },
  );
  expect(JSON.parse(stdout).diagnostics).toMatchObject([
    { line: 1, code: "limit-exceeded" },
    { line: 2, code: "unknown-option" },
  ]);
  expect(Number(stderr.trim().split("\n").at(-1))).toBeLessThan(195_000);
});
