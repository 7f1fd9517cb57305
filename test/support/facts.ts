import { spawnSync } from "node:child_process";
import { chmodSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { checksumOf } from "../../src/facts/records.js";

export const machineFixture = (name) => readFileSync(`test/fixtures/machine/${name}`, "utf8");

/** A whole facts file with these records. */
export function factsWith(records) {
  const lines = ["fsparam-facts 1", ...records.split("\n").map((line) => line.trim())].filter(Boolean);
  return `${lines.join("\n")}\nend ${checksumOf(lines)}\n`;
}

/** As root the script would read this machine's disks, and nothing would be closed to it. */
export const UNPRIVILEGED = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

export const runUnprivileged = (shell, script, cwd = "/") =>
  spawnSync(shell[0], shell.slice(1), { input: script, encoding: "utf8", cwd, timeout: 100_000, ...UNPRIVILEGED });

/** A directory in which that user may write. It goes when the file's tests have run. */
export function openDirectory() {
  const path = mkdtempSync(join(tmpdir(), "fsparam-facts-"));
  chmodSync(path, 0o777);
  afterAll(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

/** Names that a shell, printf, awk, a terminal or the format itself might act on. */
export const HOSTILE_NAMES = [
  "$(touch pwned)",
  "`touch pwned`",
  "'; touch pwned; '",
  '"; touch pwned; "',
  "a\ntouch pwned\n",
  "a\nend 00000000",
  "trailing\n",
  "back\\slash\\c\\0101\\x41",
  "%s%n",
  "*",
  "[a-z]?",
  "-rf",
  "~tilde",
  " two  spaces ",
  "tab\there",
  "\x1b[2J\x07",
  "kind=directory",
  "café ☃ 𝄞",
  "$HOME",
];

export const asFstabField = (name) =>
  name.replace(/[ \t\n\\]/g, (blank) => `\\${blank.charCodeAt(0).toString(8).padStart(3, "0")}`);
