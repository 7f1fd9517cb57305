import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { directoryWith, FAULTY, placesOf, WARNED } from "./run.js";

const NEW = "tmpfs /t tmpfs noswap 0 0\n";
const SETTINGS = `version: 1
kernel: ubuntu24.04
exclude: [vendor/]
overrides:
  - paths: [legacy/]
    kernel: rhel7
    ignore: [overridden]
`;
const { run, json, path } = directoryWith({
  ".fsparam.yaml": SETTINGS,
  "other.yaml": "version: 1\nkernel: 5.10\n",
  "a/fstab": NEW + WARNED,
  "b/fstab": NEW,
  "legacy/fstab": NEW + WARNED,
  "vendor/fstab": FAULTY,
  "module/.git": "",
  "module/note": "",
});
const usesOf = ({ targets }) => targets.map(({ target, files, firstFile }) => [target.kernel, files, firstFile]);

describe("each path has its settings", () => {
  test.each(["check .", "check a/fstab b/fstab legacy/fstab vendor/fstab", "check a b legacy vendor"])("%s", (args) => {
    const result = json(args);
    expect(placesOf(result)).toEqual(["a/fstab:2", "legacy/fstab:1"]);
    expect(result.target.distribution).toBe("Ubuntu 24.04");
    expect(usesOf(result)).toEqual([
      ["6.8", 2, "a/fstab"],
      ["3.10", 1, "legacy/fstab"],
    ]);
  });

  test("wherever the command runs", () => {
    expect(placesOf(json("check fstab", { cwd: path("legacy") }))).toEqual(["fstab:1"]);
    expect(json(`check ${path("legacy/fstab")}`, { cwd: "/" }).target.kernel).toBe("3.10");
  });

  test("standard input, parse and explain have those of the working directory", () => {
    const cwd = path("legacy");
    expect(json("check -", { cwd, input: NEW })).toMatchObject({ status: 1, target: { kernel: "3.10" } });
    expect(json("parse tmpfs noswap", { cwd })).toMatchObject({ status: 1, target: { kernel: "3.10" } });
    expect(json("explain tmpfs noswap", { cwd }).kernel).toBe("3.10");
  });

  test("but not those from outside its repository", () => {
    expect(json("check -", { cwd: path("module"), input: NEW }).target.kernel).toBe("6.18");
  });

  test("also on threads, and in the parts of a large file", () => {
    const files = { ".fsparam.yaml": SETTINGS, "legacy/large.fstab": WARNED.repeat(40_000) + NEW };
    for (let host = 0; host < 4200; host++) files[`${host % 1000 ? "a" : "legacy"}/${host}.fstab`] = NEW;
    const result = directoryWith(files).json("check . --jobs 2");
    expect(result.summary).toMatchObject({ errors: 6, warnings: 0 });
    expect(result.targets.map(({ files }) => files)).toEqual([4195, 6]);
  });
});

describe("the output names the targets that were used", () => {
  test("all of them", () => {
    expect(run("check .").stdout).toMatch(
      /for 2 targets: .*\n {2}Ubuntu 24.04 .*: a\/fstab and 1 more\n {2}RHEL 7.* legacy\/fstab\n/,
    );
    expect(usesOf(json("check a legacy"))).toEqual(
      usesOf(JSON.parse(run("check a legacy --format sarif").stdout).runs[0].properties),
    );
  });

  test("and no other", () => {
    const only = "check . --exclude a --exclude b";
    expect(run(only).stdout).toMatch(/in 1 file for RHEL 7/);
    expect(json(only).target.kernel).toBe("3.10");
  });
});

describe("what wins", () => {
  test("a flag's target replaces all others, and its lists add", () => {
    const result = json("check . --kernel 6.1 --ignore future-option");
    expect(result.targets).toMatchObject([{ target: { kernel: "6.1", utilLinux: "2.38" }, files: 3 }]);
    expect(placesOf(result)).toEqual(["a/fstab:2"]);
  });

  test("upgrade takes its ends from the flags, and the rest from the file", () => {
    expect(placesOf(json("upgrade --from 6.12 --to 6.1 . --exclude a"))).toEqual(["b/fstab:1", "legacy/fstab:1"]);
    expect(json("upgrade --from 6.12 --to 6.1 .").summary.files).toBe(3);
  });

  test.runIf(process.platform === "linux")("facts replace the target", () => {
    const input = run("facts b/fstab").stdout;
    const { target } = json("check --facts - --no-settings legacy", { input });
    expect(json("check --facts - legacy", { input }).target).toEqual(target);
    expect(target.kernel).not.toBe("3.10");
  });

  test("--settings and --no-settings replace the file", () => {
    expect(usesOf(json("check . --settings other.yaml"))).toEqual([["5.10", 4, "a/fstab"]]);
    expect(json("check . --no-settings")).toMatchObject({ target: { kernel: "6.18" }, summary: { files: 4 } });
  });
});

test("allows and spec files hold for their paths only", () => {
  const line = "/dev/a /a ext4 vendor_x 0 0\nfiles /b fuse.examplefs timeout=soon 0 0\n";
  const { json } = directoryWith({
    ".fsparam.yml": "version: 1\noverrides:\n  - paths: [a]\n    allow: ['ext4:vendor_*']\n    spec: [spec.json]\n",
    "spec.json": readFileSync("examples/examplefs.json"),
    "a/fstab": line,
    "b/fstab": line,
  });
  expect(placesOf(json("check a b"))).toEqual(["a/fstab:2", "b/fstab:1"]);
});

test("--fix leaves an excluded file alone, even when it is named", () => {
  expect(run("check --fix vendor/fstab").status).toBe(0);
  expect(readFileSync(path("vendor/fstab"), "utf8")).toBe(FAULTY);
});

test("a walk tells of settings below its start, which it does not read", () => {
  const { run } = directoryWith({ "a/.fsparam.yaml": "version: 1\nkernel: 6.1\n", "a/fstab": NEW });
  expect(run("check .")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("a/.fsparam.yaml: these settings"),
  });
  expect(run("check a")).toMatchObject({ status: 1, stderr: "" });
  expect(run("check . --no-settings").stderr).toBe("");
});

test("a mistake stops the run before anything is checked", () => {
  const { run } = directoryWith({ ".fsparam.yaml": "version: 1\nexclud: [fstab]\n", fstab: FAULTY });
  expect(run("check --fix .")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: "fsparam: .fsparam.yaml:2:1: no such setting here; did you mean exclude?\n",
  });
});

test("the parser is loaded only when there is a file", () => {
  const spy = "process.on('exit', () => console.error(Object.keys(require.cache).join()));";
  const loadsParser = (files) =>
    /node_modules\/yaml\//.test(
      directoryWith({ ...files, "spy.cjs": spy, fstab: NEW }).run("check fstab", {
        env: { NODE_OPTIONS: "-r ./spy.cjs" },
      }).stderr,
    );
  expect([loadsParser({}), loadsParser({ ".fsparam.yaml": SETTINGS })]).toEqual([false, true]);
});
