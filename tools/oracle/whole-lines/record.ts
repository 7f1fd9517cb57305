// Mounts the lines of the machine's fixture in QEMU, and keeps the answers and the facts that the script collects there.
// usage: tsx tools/oracle/whole-lines/record.ts [--all]    Without --all, only new lines are tried.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { factsScript } from "../../../src/check/facts-script.js";
import { bootGuest } from "../boot.js";

interface Answer {
  readonly line: string;
}

interface Collected {
  readonly user: number;
  readonly status: number;
  readonly facts: string;
  readonly stderr: string;
  readonly changed: readonly string[];
}

/** Asked about but never tried: /mnt/dead does not answer while the script runs, and /etc/creds must not be read. */
const TRAPS = "/mnt/dead/disk.img /mnt/dead/below ext4\n/mnt/dead/../a /mnt/dead none bind\n/etc/creds /mnt/a ext4\n";

const { values } = parseArgs({ options: { all: { type: "boolean" } } });
const fixture = (name: string): URL => new URL(`../../../test/fixtures/machine/${name}`, import.meta.url);
const read = (file: URL): string => readFileSync(file, "utf8");
const source = (name: string): string => read(new URL(name, import.meta.url));

const fstab = read(fixture("lines.fstab"));
const lines = fstab.split("\n").filter((line) => /^[^#]/.test(line));
const kept = values.all || !existsSync(fixture("answers.jsonl")) ? [] : read(fixture("answers.jsonl")).split("\n");
const answers = new Map(kept.filter(Boolean).map((row) => [(JSON.parse(row) as Answer).line, row]));

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

function onLine(row: string): void {
  const value = JSON.parse(row) as Answer | Collected | { readonly failure: string };
  if ("failure" in value) {
    fail(`The guest could not be set up:\n${value.failure}`);
  } else if ("line" in value) {
    answers.set(value.line, JSON.stringify(value));
    writeFileSync(
      fixture("answers.jsonl"),
      lines.map((line) => (answers.has(line) ? `${answers.get(line)}\n` : "")).join(""),
    );
  } else {
    writeFileSync(fixture(value.user === 0 ? "root.facts" : "user.facts"), value.facts);
    if (value.status !== 0 || value.stderr !== "") fail(`The script exits with ${value.status}: ${value.stderr}`);
    if (value.changed.length > 0) fail(`The script left traces: ${value.changed.join(", ")}`);
  }
}

const screen = await bootGuest({
  target: { kernel: "6.18", utilLinux: "2.41" },
  files: {
    init: source("guest.py"),
    "setup.sh": source("setup.sh"),
    script: factsScript([{ input: fstab + TRAPS, format: "fstab" }]),
    lines: lines.filter((line) => !answers.has(line)).join("\n"),
  },
  onLine,
});
const unanswered = lines.find((line) => !answers.has(line));
if (unanswered) fail(`${screen.slice(-3000)}\nThe first line without an answer is: ${unanswered}`);
