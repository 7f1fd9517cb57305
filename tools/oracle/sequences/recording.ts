// The fixture: a line for each sequence, then one for each of its steps with what the kernels answered.
import { readFileSync } from "node:fs";
import type { Sequence, Step } from "./steps.js";

export const RECORDING = new URL("../../../test/fixtures/sequences.jsonl", import.meta.url);

/** One answer where the kernels agree, and else each answer under the kernels that gave it: "5.10 6.1". */
type Answers = string | Readonly<Record<string, string>>;

export interface Recorded extends Sequence {
  readonly answers: readonly Answers[];
}

function merge(answers: readonly (readonly [kernel: string, answer: string])[]): Answers {
  const kernelsFor = new Map<string, string[]>();
  for (const [kernel, answer] of answers) kernelsFor.set(answer, [...(kernelsFor.get(answer) ?? []), kernel]);
  const groups = [...kernelsFor].map(([answer, kernels]) => [kernels.join(" "), answer] as const);
  return groups.length === 1 && groups[0] ? groups[0][1] : Object.fromEntries(groups);
}

export function formatRecording(
  sequences: readonly Sequence[],
  byKernel: readonly (readonly [kernel: string, answers: ReadonlyMap<string, readonly string[]>])[],
): string {
  const lines = sequences.flatMap(({ steps, ...heading }) => [
    heading,
    ...steps.map((step, index) => [
      step,
      merge(byKernel.map(([kernel, all]) => [kernel, all.get(heading.name)?.[index] ?? ""])),
    ]),
  ]);
  return lines.map((line) => `${JSON.stringify(line)}\n`).join("");
}

export function readRecording(): Recorded[] {
  const sequences: (Recorded & { steps: Step[]; answers: Answers[] })[] = [];
  for (const line of readFileSync(RECORDING, "utf8").trimEnd().split("\n")) {
    const parsed = JSON.parse(line) as Omit<Sequence, "steps"> | [Step, Answers];
    if (Array.isArray(parsed)) {
      sequences.at(-1)?.steps.push(parsed[0]);
      sequences.at(-1)?.answers.push(parsed[1]);
    } else {
      sequences.push({ ...parsed, steps: [], answers: [] });
    }
  }
  return sequences;
}

/** An empty answer is one that has not been recorded. */
export const answersOn = ({ answers }: Recorded, kernel: string): string[] =>
  answers.map((each) =>
    typeof each === "string"
      ? each
      : (Object.entries(each).find(([kernels]) => kernels.split(" ").includes(kernel))?.[1] ?? ""),
  );
