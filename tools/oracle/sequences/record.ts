// Makes the calls of the sequences on each known kernel, in QEMU, and writes the answers to the fixture.
// usage: tsx tools/oracle/sequences/record.ts [--all]    Without --all, only new and changed sequences are asked.
import { readFileSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { KNOWN_KERNELS, type KnownKernel } from "../../../src/targets/release.js";
import { bootGuest } from "../boot.js";
import { calls } from "./calls.js";
import { filesystems } from "./filesystems.js";
import { answersOn, formatRecording, RECORDING, readRecording } from "./recording.js";
import { FILES } from "./steps.js";

const { values } = parseArgs({ options: { all: { type: "boolean" } } });
const sequences = [...calls, ...filesystems];
const source = (path: string): string => readFileSync(new URL(path, import.meta.url), "utf8");

const unchanged = (values.all ? [] : readRecording()).filter(({ answers: _, ...recorded }) =>
  sequences.some((sequence) => isDeepStrictEqual(sequence, recorded)),
);
const byKernel = KNOWN_KERNELS.map((kernel) => {
  const known = unchanged.map((recorded) => [recorded.name, answersOn(recorded, kernel)] as const);
  return [kernel, new Map(known.filter(([, answers]) => !answers.includes("")))] as const;
});

async function ask(kernel: KnownKernel, answers: Map<string, string[]>): Promise<void> {
  const asked = sequences.filter(({ name }) => !answers.has(name));
  if (asked.length === 0) return;
  const screen = await bootGuest({
    target: { kernel, utilLinux: kernel === "5.10" || kernel === "6.1" ? "2.38" : "2.41" },
    files: {
      init: source("guest.py"),
      "sources.py": source("../guest/sources.py"),
      "job.json": JSON.stringify({ files: FILES, sequences: asked }),
    },
    onLine: (line) => answers.set(...(JSON.parse(line) as [string, string[]])),
  });
  writeFileSync(RECORDING, formatRecording(sequences, byKernel));
  const unanswered = asked.filter(({ name }) => !answers.has(name));
  console.log(`Linux ${kernel} answered ${asked.length - unanswered.length} of ${asked.length} sequences`);
  if (!unanswered[0]) return;
  console.error(`${screen.slice(-3000)}\nThe first without an answer is "${unanswered[0].name}".`);
  process.exitCode = 1;
}

await Promise.all(byKernel.toReversed().map(([kernel, answers]) => ask(kernel, answers)));
writeFileSync(RECORDING, formatRecording(sequences, byKernel));
