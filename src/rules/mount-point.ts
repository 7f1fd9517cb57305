import type { EntryRule } from "./rule.js";

/** systemd's fstab generator skips a mount point with no slash in it, and reads any other from the root. */
export const checkMountPoint: EntryRule = ({ entry, target, type }, found) => {
  if (target === undefined || target[0] === "/" || entry.mounter !== "fstab") return;
  if (/^[{$<@]/.test(target) || type === "swap" || found.some(({ code }) => code === "swapped-fields")) return;
  const remark = /^["']/.test(target)
    ? ", and quotes are part of it"
    : target[0] === "~"
      ? ', and "~" is not expanded'
      : "";
  const bySystemd = target.includes("/") ? "systemd reads it from /" : "systemd skips the line";
  const reason = `the mount point is not an absolute path${remark}: ${bySystemd}, and mount looks in its working directory`;
  found.push({ at: "target", severity: "warning", code: "bad-mount-point", layer: "file", reason });
};
