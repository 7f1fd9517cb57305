// What the start of a file shows. A walk trusts these on any file, so each asks for more than a passing likeness.
import { GENERIC_WORDS } from "../../filesystems/generic/index.js";
import { isKnownType } from "../../filesystems/index.js";
import { formatForHeader } from "../inventories/tsv.js";
import { withPlainSpaces } from "../text/lookalikes.js";
import { hidePlaceholders, PLACEHOLDER } from "../text/templates.js";

/** 8 KiB decode to at least this many characters, so a shorter head is the whole file. */
const SHORTEST_CUT_HEAD = 2730;

export const isCloudConfig = (text: string): boolean => /^\s*(?:## *template: *jinja\s+)?#cloud-config\s/i.test(text);

export class Sample {
  readonly text: string;
  /** Trimmed, without comments, template statements and a last line that may be cut short. */
  readonly lines: readonly string[];

  constructor(head: string) {
    this.text = withPlainSpaces(head);
    const lines = this.text.split(/\r\n?|\n/);
    if (head.length >= SHORTEST_CUT_HEAD && lines.length > 1) lines.pop();
    this.lines = lines
      .map((line) => line.trim())
      .filter((line) => !/^(?:$|[#;]|\{[%#]|<%[^=]|\{\{[^{]*\}\}$)/.test(line));
  }

  /** The part of the lines, from 0 to 1, that pass a test. */
  share(test: (line: string) => boolean): number {
    return this.lines.length === 0 ? 0 : this.lines.filter(test).length / this.lines.length;
  }
}

function isFstabEntry(line: string): boolean {
  const [, target = "", type = "", , dump = "0"] = hidePlaceholders(line, PLACEHOLDER).split(/[ \t]+/, 5);
  return /^(?:[/\ue000]|none$|swap$)/.test(target) && type.split(",").every(isKnownType) && /^[\d\ue000]+$/.test(dump);
}

/** What findmnt and the like print has a header, and its columns in another order. */
const isTable = ({ lines: [first = ""] }: Sample): boolean => /^[A-Z][A-Z:-]+(?:\s+[A-Z][A-Z:%-]+){2,}$/.test(first);

export const isFstabInPart = (sample: Sample): boolean => sample.share(isFstabEntry) >= 0.25;

/** fs_mgr's flags stand where dump and pass would. A recovery's older table has the type second and the device third. */
const ANDROID_ENTRY =
  /^(?:\S+\s+){4}(?:\S*,)?(?:wait|check|voldmanaged|first_stage_mount|slotselect\w*|recoveryonly|logical|formattable|latemount|zramsize|encryptable|avb)(?:[,=]\S*)?$|^\/dev\/block\/(?:\S+\s+){4}defaults$|^\/\S+\s+\w+\s+\/dev\/block\//;

export const isAndroidFstab = (sample: Sample): boolean => sample.share((line) => ANDROID_ENTRY.test(line)) >= 0.3;

const MOUNTS_LINE = /^\S+ \/\S* \S+ r[ow](?:,.*)? 0 0$/;
const MOUNT_OUTPUT_LINE = /^\S.* on \/.* type \S+ \(r[ow][,)]/;
const MOUNTINFO_LINE = /^\d+ \d+ \d+:\d+ \S+ \S+ r[ow]\b/;

export const isKernelListing = (sample: Sample): boolean =>
  sample.share((line) => MOUNTS_LINE.test(line) || MOUNT_OUTPUT_LINE.test(line)) > 0.6;

/** An fstab can look just like /proc/mounts, but hardly spells out the kernel's defaults for the kernel's own mounts. */
const isUnnamedListing = (sample: Sample): boolean =>
  isKernelListing(sample) &&
  !/^#|\bdefaults\b|^(?:UUID|LABEL)=/m.test(sample.text) &&
  sample.lines.some(
    (line) => /^\S+ \/(?:proc proc|sys sysfs) r[ow]\S*,relatime/.test(line) || MOUNT_OUTPUT_LINE.test(line),
  );

const MAP_ENTRY = /^\S+\s+(?:-\w\S*\s+)*(?:\/\S*\s+(?:-\w\S*\s+)*)?"?[^\s/=]*:[/&$]|^\S+\s+-(?:\S+,)?fstype=/;

const MASTER_ENTRY = /^\/\S*\s+(?:-hosts\b|(?:file:)?\/etc\/(?:autofs\/)?auto[._])/;

export const isAutofsMap = (sample: Sample): boolean => sample.share((line) => MAP_ENTRY.test(line)) >= 0.3;

const BOOT_SETTING =
  /^(?:(?:export +)?GRUB_CMDLINE_LINUX\w*\+?=|(?:options|linux\w*|append|kernel)\s.*\broot=|(?:extra|boot)args=)/i;

function isCmdline({ lines }: Sample): boolean {
  const withFlags = lines.filter((line) => /(?:^|[\s"'=])rootflags=/.test(line));
  const isBare = lines.length === 1 && /^(?:\S+=|r[ow] |quiet )/.test(lines[0] as string);
  return withFlags.some((line) => isBare || BOOT_SETTING.test(line));
}

function isJsonRecord(line: string): boolean {
  const type = /"(?:fs|fs_vfs)?type"\s*:\s*"([^"]*)"/i.exec(line)?.[1];
  return /^\{.*\}$/.test(line) && isKnownType(type ?? "") && /"(?:options|opts|fs_mntops)"\s*:/i.test(line);
}

function isRow(line: string): boolean {
  const [type = "", options = ""] = line.replaceAll('"', "").split("\t", 2);
  return isKnownType(type) && /^[\w-]\S*$/.test(options) && (/[,=]/.test(options) || GENERIC_WORDS.has(options));
}

function inventoryFormat(sample: Sample): string | undefined {
  // One line of JSON may be a whole manifest that holds such a record.
  if (sample.share(isJsonRecord) >= 0.3 && !/"(?:apiVersion|services)"/.test(sample.text)) return "jsonl";
  // A spreadsheet may have a title above the header.
  const header = sample.text
    .split(/[\r\n]+/, 5)
    .map(formatForHeader)
    .find(Boolean);
  const namesType = (line: string) => line.split("\t").some((cell) => isKnownType(cell.replaceAll('"', "")));
  // Other tables have columns called type and options too.
  if (header) return sample.share(namesType) >= 0.3 ? header : undefined;
  return sample.share(isRow) >= 0.5 ? "tsv" : undefined;
}

const YAML_START = /^(?:---|%YAML|(?:apiVersion|kind|metadata|version|services|volumes|name):|- +[\w.]+:)/;
const YAML_SIGN =
  /\b(?:mountOptions|driver_opts|tmpfs|fstype)["']?[:=]|\bkind: *["']?(?:PersistentVolume|StorageClass)/;

function isManifest({ lines: [first = ""], text }: Sample, isUnnamed: boolean): boolean {
  if (/^(?:\{|\[\s*(?:\{|$))/.test(first))
    return /"(?:apiVersion|mountOptions|driver_opts)"\s*:|"services"\s*:[\s\S]*"tmpfs"/.test(text);
  return YAML_START.test(first) && (isUnnamed || YAML_SIGN.test(text));
}

/** `isUnnamed` is for standard input, which somebody meant to have checked. */
export function formatByContent(sample: Sample, isUnnamed: boolean): string | undefined {
  const { lines, text } = sample;
  if (text.includes("\0")) return undefined;
  if (isCloudConfig(text)) return "cloud-init";
  if (lines[0]?.startsWith("[") && lines.includes("[Mount]")) return "systemd";
  if (sample.share((line) => MOUNTINFO_LINE.test(line)) > 0.6) return "mountinfo";
  if (isUnnamedListing(sample)) return "proc-mounts";
  const inventory = inventoryFormat(sample);
  if (inventory) return inventory;
  if (isManifest(sample, isUnnamed)) return "yaml";
  if (isAndroidFstab(sample)) return "android-fstab";
  if (!isTable(sample) && sample.share(isFstabEntry) >= 0.5) return "fstab";
  if (sample.share((line) => MAP_ENTRY.test(line) && /\s-\w/.test(line)) >= 0.5) return "autofs";
  if (sample.share((line) => MASTER_ENTRY.test(line)) >= 0.5) return "autofs-master";
  return isCmdline(sample) ? "cmdline" : undefined;
}
