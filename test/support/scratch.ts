import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const made = [];

/** A new directory, which lasts until the test file ends. */
export function scratchDirectory() {
  const directory = mkdtempSync(join(tmpdir(), "fsparam-cli-"));
  made.push(directory);
  return directory;
}

export function removeScratch() {
  for (const directory of made.splice(0)) rmSync(directory, { recursive: true, force: true });
}
