// What built-in filesystems do that only a sequence of calls can show. Their options are in src/filesystems.
import type { Setting } from "../filesystems/schema/option.js";
import { type Changes, type KernelView, withChanges } from "../filesystems/schema/release.js";
import type { Table } from "../filesystems/schema/table.js";
import { CONVERTED, layersOf } from "../filesystems/virtual/overlay-layers.js";
import type { Errno } from "../parser/result.js";

export interface Habits {
  /** FS_USERNS_MOUNT. */
  readonly inUserNamespace?: boolean;
  /** Its superblocks are keyed by a namespace of the caller's, rather than by the source. */
  readonly perNamespace?: boolean;
  /** A create that finds the superblock reconfigures it. */
  readonly reconfiguresOnReuse?: boolean;

  /** A second source replaces the first. */
  readonly replacesSource?: boolean;
  /** What it logs for a second source, in place of the usual message. */
  readonly secondSourceLog?: string;
  /** The source may be an image file, which gets a superblock of its own. */
  readonly takesImageFile?: boolean;
  readonly takesSourceFd?: boolean;
  /** One device may be mounted read-only and read-write at once. */
  readonly mixesModes?: boolean;
  /** Though `readOnly`, it does not set ro by itself, and fails without it. */
  readonly demandsReadOnly?: boolean;
  /** It is read-only unless this option is given. */
  readonly writableWith?: string;

  /** The directories that an option names, where that is not simply its value. */
  readonly directories?: (setting: Setting, kernel: KernelView) => readonly string[] | undefined;
  /** The errno for every failure of fs_lookup_param. */
  readonly lookupErrno?: Errno;
  /** Options whose earlier uses this one clears, beside its own. */
  readonly clears?: Readonly<Record<string, readonly string[]>>;

  /** While reconfiguring it takes any parameter unread, or refuses any with this message. */
  readonly onReconfigure?: "skips" | { readonly refuses: string };
  /** What it logs when it refuses to change an option. */
  readonly remountLog?: (key: string) => string | undefined;
  readonly changes?: Changes<Habits>;
}

function overlayDirectories({ key, text = "" }: Setting, kernel: KernelView): string[] | undefined {
  if (key === "lowerdir") return text ? layersOf(text, kernel).map(({ path }) => path) : [];
  return key === "upperdir" || key === "workdir" ? [text.replace(/\\(.?)/gs, "$1")] : undefined;
}

function tmpfsRemountLog(key: string): string {
  if (key === "noswap") return "tmpfs: Cannot disable swap on remount";
  return `tmpfs: Cannot ${key.endsWith("limit") ? "change global quota limit" : "enable quota"} on remount`;
}

const UNPRIVILEGED: Habits = { inUserNamespace: true };
const EXT: Habits = { lookupErrno: "EINVAL" };
const FAT: Habits = { onReconfigure: "skips" };
const NFS: Habits = { secondSourceLog: "NFS: Multiple sources not supported" };
const SMB: Habits = { replacesSource: true };

const HABITS: Readonly<Record<string, Habits>> = {
  btrfs: { mixesModes: true },
  cgroup2: UNPRIVILEGED,
  cifs: SMB,
  debugfs: {
    reconfiguresOnReuse: true,
    changes: { "6.10": { secondSourceLog: "debugfs: Multiple sources specified" } },
  },
  devpts: UNPRIVILEGED,
  erofs: { changes: { "6.12": { takesImageFile: true }, "by 7.3": { takesSourceFd: true } } },
  ext2: EXT,
  ext3: EXT,
  ext4: EXT,
  iso9660: { demandsReadOnly: true, onReconfigure: "skips" },
  mqueue: { inUserNamespace: true, perNamespace: true },
  msdos: FAT,
  nfs: NFS,
  nfs4: NFS,
  overlay: {
    writableWith: "upperdir",
    directories: overlayDirectories,
    clears: { lowerdir: ["lowerdir+", "datadir+"] },
    onReconfigure: "skips",
    changes: {
      "5.11": UNPRIVILEGED,
      [CONVERTED]: { onReconfigure: { refuses: "overlay: No changes allowed in reconfigure" } },
    },
  },
  proc: UNPRIVILEGED,
  ramfs: UNPRIVILEGED,
  smb3: SMB,
  sysfs: { inUserNamespace: true, perNamespace: true },
  tmpfs: { inUserNamespace: true, remountLog: tmpfsRemountLog },
  tracefs: { reconfiguresOnReuse: true },
  vfat: FAT,
};

export const habitsOf = ({ filesystem, kernel }: Table): Habits => withChanges(HABITS[filesystem.name] ?? {}, kernel);
