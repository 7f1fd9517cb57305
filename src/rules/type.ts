// What to say of a filesystem type that has no table on the target.
import { TYPE_NICKNAMES } from "../filesystems/generic/type-names.js";
import { isKnownType, typeNames } from "../filesystems/index.js";
import type { Filesystem } from "../filesystems/schema/filesystem.js";
import { absenceOf } from "../filesystems/schema/history.js";
import { Vocabulary } from "../filesystems/schema/spelling.js";
import type { Description } from "../findings/finding.js";
import type { KernelView } from "../targets/release.js";
import type { EntryRule } from "./rule.js";

let vocabulary: Vocabulary | undefined;

/** Never an error: a module or a helper program can add any type. */
export function doubtType(
  type: string,
  filesystem: Filesystem | undefined,
  kernel: KernelView,
): Description | undefined {
  if (!kernel.builds(type)) return { reason: `${kernel.vendor} is built without this filesystem` };
  if (filesystem) return absenceOf([filesystem], kernel.of(type));
  if (type === "none") return { reason: "this type mounts nothing without the bind option" };
  if (isKnownType(type) || type.includes(",")) return undefined;
  vocabulary ??= new Vocabulary(typeNames());
  const suggestion = TYPE_NICKNAMES.get(type.toLowerCase()) ?? vocabulary.guess(type)?.word;
  const isNear =
    suggestion &&
    (TYPE_NICKNAMES.has(type.toLowerCase()) ||
      (type.length <= 5 && !type.endsWith("fs")) ||
      vocabulary.guess(type)?.certain);
  return isNear ? { reason: "not a filesystem type that we know", suggestion, isGuess: true } : undefined;
}

export const checkType: EntryRule = ({ setup, entry, type, trace }, found) => {
  if (trace.leftUnchecked) {
    const reason = "there is no table for this program, so only FUSE's and generic options were checked";
    found.push({ at: "type", severity: "note", code: "unchecked-type", layer: "filesystem", reason });
  }
  if (trace.job.table || trace.skipsFilesystem) return;
  // With flags such as remount or private, "none" only fills the field.
  const isBeyondDoubt = entry.route === "reported" || (type === "none" && trace.flags.size > 0);
  const doubt = type && !isBeyondDoubt && doubtType(type, setup.filesystem(type), trace.job.kernel);
  if (doubt) found.push({ ...doubt, at: "type", severity: "warning", code: "unknown-type", layer: "filesystem" });
  const why = type === undefined ? "the filesystem type is not known here" : "there is no table for this type";
  const reason = `${why}, so only generic options were checked`;
  found.push({ at: "type", severity: "note", code: "unchecked-type", layer: "filesystem", reason });
};
