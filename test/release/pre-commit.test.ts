// Runs the hook with the real pre-commit: the one on PATH, or that named by PRE_COMMIT_PROGRAM. It needs the npm registry.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { directoryWith, FAULTY, MENDED } from "../cli/run.js";
import { COMPILED_ENGINE, git, snapshot } from "./snapshot.js";

const INSTALLING = 300_000;
const scratch = mkdtempSync(join(tmpdir(), "fsparam-hook-"));
const repo = join(scratch, "repository");
// As in a user's shell, rather than in a script of npm's.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache)$)/.test(name)),
  ),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  PRE_COMMIT_HOME: join(scratch, "home"),
};
let rev;

beforeAll(() => {
  rev = snapshot(repo, [COMPILED_ENGINE]);
});

afterAll(() => rmSync(scratch, { recursive: true }));

function runHook(files, args = [], id = "fsparam") {
  const config = { repos: [{ repo, rev, hooks: [{ id, args, language_version: "system" }] }] };
  const { path } = directoryWith({ ...files, ".pre-commit-config.yaml": JSON.stringify(config) });
  git(path("."), "init");
  git(path("."), "add", ".");
  const program = process.env.PRE_COMMIT_PROGRAM ?? "pre-commit";
  return { path, ...spawnSync(program, ["run"], { cwd: path("."), env, encoding: "utf8" }) };
}

test("it installs, and stops a commit for a fault in any format", { timeout: INSTALLING }, () => {
  const faulty = {
    fstab: FAULTY,
    "windows/fstab": Buffer.from(`\ufeff${FAULTY}`, "utf16le"),
    "templates/fstab.j2": "{% if a %}\n/dev/a /a ext4 realtime 0 0\n{% endif %}\n",
    "a.mount": "[Mount]\nWhat=/dev/a\nWhere=/a\nType=ext4\nOptions=realtime\n",
    "auto.misc": "a -fstype=ext4,realtime :/dev/a\n",
    "compose.yaml": "services:\n  a:\n    tmpfs: /t:size=2GB\n",
    "host.bu":
      "variant: fcos\nversion: 1.5.0\nstorage:\n  filesystems:\n    - device: /dev/a\n      path: /var/a\n      format: ext4\n      with_mount_unit: true\n      mount_options: [realtime]\n",
    "mount.sh": "mount -t xfs -o nobarrier /dev/a /a\n",
    "bin/setup": "#!/bin/sh\nmount -t xfs -o nobarrier /dev/a /a\n",
    Dockerfile: "FROM a\nRUN mount -t xfs -o nobarrier /dev/a /a\n",
    "os.nix": '{ fileSystems."/" = { fsType = "btrfs"; options = [ "subvolume=a" ]; }; }',
    "fleet.jsonl": '{"fstype":"ext4","options":"realtime"}\n',
  };
  const { status, stdout } = runHook(faulty);
  const reported = new Set(Array.from(stdout.matchAll(/^(\S+):\d+:\d+: error/gm), ([, file]) => file));
  expect(reported, stdout).toEqual(new Set(Object.keys(faulty)));
  expect(status).toBe(1);
});

test("it reads the settings, and passes over what is none of its business", () => {
  const { status, stdout } = runHook({
    ".fsparam.yaml": "version: 1\nexclude: [vendor/]\noverrides:\n  - paths: [old/]\n    kernel: rhel7\n",
    "old/fstab": "/dev/a /a xfs nobarrier 0 0\n",
    "vendor/fstab": FAULTY,
    "notes.txt": "Buy milk.\n",
    "logo.png": Buffer.from([0x89, 0x50, 0, 0]),
    empty: "",
  });
  expect(stdout).toMatch(/fsparam\.+Passed/);
  expect(status).toBe(0);
});

test("it takes the command's flags", () => {
  const { stdout, path } = runHook({ fstab: FAULTY }, ["--fix"]);
  expect(stdout).toContain("files were modified by this hook");
  expect(readFileSync(path("fstab"), "utf8")).toBe(MENDED);
});

test("it takes on Markdown only when asked", () => {
  const files = { "README.md": `\`\`\`fstab\n${FAULTY}\`\`\`\n` };
  expect(runHook(files).status).toBe(0);
  expect(runHook(files, [], "fsparam-markdown").stdout).toContain("README.md:2:22: error");
});

test("it also installs as pre-commit does it from 4.6.2 on", { timeout: INSTALLING }, () => {
  const prefix = join(scratch, "prefix");
  execFileSync("npm", ["install", "--allow-git=root", "--install-links", "-g", `git+${pathToFileURL(repo)}`], {
    cwd: repo,
    env: { ...env, npm_config_prefix: prefix },
    stdio: "pipe",
  });
  const input = "services:\n  a:\n    tmpfs: /t:size=2GB\n";
  const args = ["check", "--input-format", "compose", "-"];
  expect(spawnSync(join(prefix, "bin/fsparam"), args, { input, encoding: "utf8" }).stdout).toContain("fix: size=2G");
});
