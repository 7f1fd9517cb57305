// Whether the files of credentials and settings that the options name are there.
import { FILE_KEYS, filesOf, fuseCallOf } from "./names.js";
import { describeMissing, isMissing, type MachineRule } from "./rule.js";

/** Their programs go on without them, to other keys or to the environment. */
const DISPENSABLE = ["IdentityFile", "config"];

export const checkFiles: MachineRule = (attempt, verdicts) => {
  const reader = fuseCallOf(attempt)?.program ?? attempt.type ?? "";
  if (attempt.mount.trace.skipsFilesystem || attempt.mount.entry.route !== "mount") return;
  for (const { name, at } of filesOf(attempt)) {
    const isDispensable = DISPENSABLE.includes(at.key);
    // Those two expand "~" and variables.
    if (!FILE_KEYS[at.key]?.includes(reader) || (isDispensable && /^[^/]|[$%]/.test(name))) continue;
    const path = attempt.site.lookUp(name, attempt);
    if ("why" in path) {
      verdicts.pass(at, path);
    } else if (isMissing(path)) {
      const reason = /^[~$]/.test(name)
        ? `nothing expands "${name[0]}" here; give the whole path`
        : describeMissing(path);
      verdicts.tell(at, isDispensable ? "warning" : "error", "missing-path", reason);
    } else if (path.kind === "directory") {
      verdicts.tell(at, "warning", "unusable-path", "is a directory, so nothing is read from it");
    }
  }
};
