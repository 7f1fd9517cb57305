import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";

export const git = (cwd, ...args) =>
  execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...args], {
    cwd,
    encoding: "utf8",
    stdio: "pipe",
  });

/** With this, a build need not compile the engine again, which is its slowest step. */
export const COMPILED_ENGINE = "src/engine/binary.ts";

/** Makes a repository of the working tree as it stands, so that uncommitted changes are tested too. Gives its commit. */
export function snapshot(repository, ignoredFiles = []) {
  const files = git(".", "ls-files", "-co", "--exclude-standard").split("\n").filter(existsSync);
  for (const file of [...files, ...ignoredFiles]) cpSync(file, join(repository, file));
  git(repository, "init");
  git(repository, "add", "--force", ".");
  git(repository, "commit", "-m", "snapshot");
  return git(repository, "rev-parse", "HEAD").trim();
}
