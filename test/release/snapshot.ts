import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";

export const git = (cwd, ...args) =>
  execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...args], {
    cwd,
    encoding: "utf8",
    stdio: "pipe",
  });

/** Makes a repository of the working tree as it stands, so that uncommitted changes are tested too. Gives its commit. */
export function snapshot(repository) {
  const files = git(".", "ls-files", "-co", "--exclude-standard").split("\n").filter(existsSync);
  for (const file of files) cpSync(file, join(repository, file));
  git(repository, "init");
  git(repository, "add", ".");
  git(repository, "commit", "-m", "snapshot");
  return git(repository, "rev-parse", "HEAD").trim();
}
