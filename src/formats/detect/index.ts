// Tells a file's format. A new format is one line in one of the lists here.
import { holdsStatement } from "../templates/statements.js";
import {
  isAndroidFstab,
  isAutofsMap,
  isAutofsMapByItself,
  isAutofsMaster,
  isCloudConfig,
  isCmdline,
  isFstab,
  isFstabInPart,
  isManifest,
  isUnit,
  isUnitInPart,
} from "./content.js";
import { isForeign, isForeignName, isPlainlyLinux } from "./foreign.js";
import { HEAD_SIZE } from "./head.js";
import { inventoryFormat } from "./inventories.js";
import { isFindmnt, isKernelListing, isMountinfo, isUnnamedListing } from "./listings.js";
import { isTemplateName, isUnrelated, type Name, nameOf } from "./name.js";
import {
  endsShellBlock,
  isDockerfileName,
  isMarkdownName,
  isShellName,
  programByContent,
  SHELL_INTERPRETER,
} from "./programs.js";
import { Sample } from "./sample.js";

/** Gives a format, or null for a file that is none of ours, or else leaves it to the next sign. */
type Sign = (sample: Sample, name: Name) => string | null | false | undefined;

const CMDLINE_PATH =
  /(?:^|\/)(?:cmdline|default\/grub|grub\.d\/[^/]+\.cfg|grub\.cfg|(?:loader\/entries|cmdline\.d)\/[^/]+\.conf|extlinux\.conf|syslinux\.cfg|refind_linux\.conf)$/;

/** The name alone decides, even where it is that of source code or a document, and whatever the file starts with. */
const BY_NAME_ALONE: readonly ((name: Name) => string | false)[] = [
  ({ extension }) => (extension === "yaml" || extension === "yml") && "yaml",
  ({ extension }) => (extension === "bu" || extension === "fcc" || extension === "ign") && "yaml",
  (name) => isShellName(name) && "shell",
  (name) => isDockerfileName(name) && "dockerfile",
  ({ extension }) => extension === "nix" && "nix",
];

/** The formats of files that start with "#!", by that line. Any other program is none of ours. */
const BY_INTERPRETER: readonly (readonly [line: RegExp, format: string])[] = [[SHELL_INTERPRETER, "shell"]];

const isNearFstab = ({ path }: Name): boolean => /fstab(?!le)[^/]*(?:\/[^/]*)?$/.test(path);

/** The first that answers wins: names, then content. */
const SIGNS: readonly Sign[] = [
  (_, { path }) => /(?:^|\/)cloud\.cfg(?:\.d\/[^/]+\.cfg)?$/.test(path) && "cloud-init",
  (sample, { path }) =>
    /\.(?:(?:auto)?mount|swap)$|(?:^|[/.])(?:(?:auto)?mount|swap)\.d\/[^/]+\.conf$/.test(path) &&
    isUnitInPart(sample) &&
    "systemd",
  (_, { base, extension }) => (/^auto[._]master$/.test(base) || extension === "autofs") && "autofs-master",
  (sample, { base }) => /^auto[._-]/.test(base) && isAutofsMap(sample) && "autofs",
  (sample, { path, base }) =>
    (CMDLINE_PATH.test(path) || (base === "cmdline.txt" && sample.lines.length <= 3)) && "cmdline",
  (_, { base }) => base === "mountinfo" && "mountinfo",
  (sample, { base }) =>
    /(?:^|[._-])(?:mounts|mtab|proc_mount\w*)(?:\.txt)?$/.test(base) && isKernelListing(sample) && "proc-mounts",
  (sample, name) => isNearFstab(name) && isAndroidFstab(sample) && "android-fstab",
  ({ text }, { base, extension }) =>
    (base === "fstab" || extension === "fstab") && !text.startsWith("\x7fELF") && "fstab",
  (_, name) => isForeignName(name) && "foreign",
  (sample, name) =>
    name.base.includes("fstab") &&
    isNearFstab(name) &&
    !isFindmnt(sample) &&
    !/^[ct]sv$/.test(name.extension) &&
    isFstabInPart(sample) &&
    "fstab",

  ({ text }) => text.includes("\0") && null,
  ({ text }) => isCloudConfig(text) && "cloud-init",
  (sample) => isUnit(sample) && "systemd",
  (sample) => isMountinfo(sample) && "mountinfo",
  (sample) => isFindmnt(sample) && "findmnt",
  (sample) => isUnnamedListing(sample) && "proc-mounts",
  inventoryFormat,
  (sample, { isUnnamed }) => isManifest(sample, isUnnamed) && "yaml",
  (sample) => isAndroidFstab(sample) && "android-fstab",
  (sample) => isFstab(sample) && "fstab",
  (sample) => isAutofsMapByItself(sample) && "autofs",
  (sample) => isAutofsMaster(sample) && "autofs-master",
  (sample) => isCmdline(sample) && "cmdline",
  (sample, { isUnnamed }) => isUnnamed && programByContent(sample),
];

/** Other systems have files of the same names and much the same look. */
const LOOKALIKES = ["fstab", "proc-mounts", "autofs-master"];

function formatByNameAlone(name: Name): string | undefined {
  for (const sign of BY_NAME_ALONE) {
    const format = sign(name);
    if (format) return format;
  }
  return undefined;
}

function formatBySigns(sample: Sample, name: Name): string | undefined {
  for (const sign of SIGNS) {
    const format = sign(sample, name);
    if (format || format === null) return format ?? undefined;
  }
  return undefined;
}

/** A script that edits fstab may be named after it. A long template may have its first statement beyond the head. */
function fstabFormat(path: string, head: string): string {
  if (holdsStatement(head) || (head.length >= HEAD_SIZE / 2 && isTemplateName(path))) return "fstab-template";
  return endsShellBlock(head) ? "shell" : "fstab";
}

/** False when the name alone shows that `detectFormat` will find nothing but a document, so that a walk need not open the file. */
export function mayHoldMounts(path: string): boolean {
  if (isNamedFstab(path)) return true;
  const name = nameOf(path);
  return !isUnrelated(name) || formatByNameAlone(name) !== undefined;
}

const isNamedFstab = (path: string): boolean => path.endsWith("/fstab") || path.endsWith(".fstab") || path === "fstab";

/** The name of the format that a file's path and its head (see head.ts) suggest. The path may be empty. */
export function detectFormat(path: string, head: string): string | undefined {
  const isProgram = head.startsWith("#!");
  // A fleet is thousands of these, so they are told without a look at each line.
  if (!isProgram && isNamedFstab(path) && isPlainlyLinux(head)) return fstabFormat(path, head);
  const name = nameOf(path);
  const named = isMarkdownName(name) ? "markdown" : formatByNameAlone(name);
  if (named || isUnrelated(name)) return named;
  if (isProgram) return BY_INTERPRETER.find(([line]) => line.test(head))?.[1];
  const sample = new Sample(head);
  const format = formatBySigns(sample, name);
  if ((format ? LOOKALIKES.includes(format) : name.isUnnamed) && isForeign(sample)) return "foreign";
  return format === "fstab" ? fstabFormat(path, head) : format;
}
