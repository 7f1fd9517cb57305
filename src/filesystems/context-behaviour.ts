// What filesystems do that only a sequence of calls can show. Apart from their tables, so that checkers do not carry it.

import { type Changes, type KernelView, withChanges } from "../targets/release.js";
import type { Setting } from "./schema/option.js";
import { type Refusal, refuse } from "./schema/refusal.js";
import type { Table } from "./schema/table.js";
import { CONVERTED, layersOf } from "./virtual/overlay-layers.js";

export interface ContextBehaviour {
  /** FS_USERNS_MOUNT. */
  readonly inUserNamespace?: boolean;
  /** Its superblocks are keyed by a namespace of the caller's, rather than by the source. */
  readonly perNamespace?: boolean;
  /** Its one superblock is made at boot, and handed out even to an exclusive create. */
  readonly madeAtBoot?: boolean;
  /** A create that finds the superblock reconfigures it. */
  readonly reconfiguresOnReuse?: boolean;

  /** Keys that its table lacks unless the kernel is built with `config`. */
  readonly optional?: { readonly config: string; readonly keys: RegExp };

  /** It skips `source` like any option that it does not know. */
  readonly skipsSource?: boolean;
  /** A second source replaces the first. */
  readonly replacesSource?: boolean;
  /** What it logs for a second source, in place of the usual message. */
  readonly secondSourceLog?: string;
  /** It looks its device up by itself, and logs no failure. */
  readonly findsDeviceQuietly?: boolean;
  /** The source may be an image file, which gets a superblock of its own. */
  readonly takesImageFile?: boolean;
  readonly takesSourceFd?: boolean;
  /** One device may be mounted read-only and read-write at once. */
  readonly mixesModes?: boolean;
  /** Though `readOnly`, it does not set ro by itself, and fails without it. */
  readonly demandsReadOnly?: boolean;

  /** The directories that an option names, where that is not simply its value. */
  readonly directories?: (setting: Setting, kernel: KernelView) => readonly string[] | undefined;

  /** Options whose earlier uses this one clears, beside its own. */
  readonly clears?: Readonly<Record<string, readonly string[]>>;

  /** While reconfiguring it takes any parameter unread, or refuses any with this message. */
  readonly onReconfigure?: "skips" | { readonly refuses: string };
  /** It refuses an option that a remount cannot have as soon as it is given, in this way. */
  readonly refusesEarly?: Pick<Refusal, "errno" | "log">;
  /** What it logs when it refuses to change an option. */
  readonly remountLog?: (key: string) => string;
  /** A change that it refuses only from some values. */
  readonly refuseChange?: (setting: Setting, before: Setting | undefined) => Refusal | undefined;
  /** A remount's options must pass its rules by themselves, even those that it then ignores. */
  readonly judgesRemountAlone?: boolean;
  /** A remount without ro makes it writable, even when the mask leaves that flag alone. */
  readonly forgetsReadOnly?: boolean;
  readonly changes?: Changes<ContextBehaviour>;
}

function overlayDirectories({ key, text = "" }: Setting, kernel: KernelView): string[] | undefined {
  if (key === "lowerdir") return text ? layersOf(text, kernel).map(({ path }) => path) : [];
  return key === "upperdir" || key === "workdir" ? [text.replace(/\\(.?)/gs, "$1")] : undefined;
}

function tmpfsRemountLog(key: string): string {
  if (key === "noswap") return "tmpfs: Cannot disable swap on remount";
  return `tmpfs: Cannot ${key.endsWith("limit") ? "change global quota limit" : "enable quota"} on remount`;
}

const isUnlimited = ({ text = "" }: Setting): boolean => /^0+[a-z%]?$/i.test(text);

function refuseNewLimit(setting: Setting, before: Setting | undefined): Refusal | undefined {
  const isLimit = ["size", "nr_blocks", "nr_inodes"].includes(setting.key);
  if (!isLimit || !before || !isUnlimited(before) || isUnlimited(setting)) return undefined;
  const log = `tmpfs: Cannot retroactively limit ${setting.key === "nr_inodes" ? "inodes" : "size"}`;
  return refuse("what was mounted without a limit cannot get one", { code: "refused-option", log });
}

const UNPRIVILEGED: ContextBehaviour = { inUserNamespace: true };
const SHMEM: ContextBehaviour = {
  optional: { config: "TMPFS_QUOTA", keys: /quota/ },
  remountLog: tmpfsRemountLog,
  refuseChange: refuseNewLimit,
};
const EXT: ContextBehaviour = { refusesEarly: {}, forgetsReadOnly: true };
const FAT: ContextBehaviour = { onReconfigure: "skips" };
const NFS: ContextBehaviour = { secondSourceLog: "NFS: Multiple sources not supported" };
const SMB: ContextBehaviour = { replacesSource: true };

const BEHAVIOURS: Readonly<Record<string, ContextBehaviour>> = {
  btrfs: { mixesModes: true, findsDeviceQuietly: true, forgetsReadOnly: true },
  cgroup2: UNPRIVILEGED,
  cifs: SMB,
  debugfs: {
    reconfiguresOnReuse: true,
    changes: { "6.10": { secondSourceLog: "debugfs: Multiple sources specified" } },
  },
  devpts: UNPRIVILEGED,
  devtmpfs: {
    ...SHMEM,
    madeAtBoot: true,
    reconfiguresOnReuse: true,
    changes: { "6.15": { reconfiguresOnReuse: false }, "7.3": { reconfiguresOnReuse: true } },
  },
  erofs: { changes: { "6.12": { takesImageFile: true }, "7.3": { takesSourceFd: true } } },
  ext2: EXT,
  ext3: EXT,
  ext4: EXT,
  f2fs: { forgetsReadOnly: true },
  iso9660: { demandsReadOnly: true, onReconfigure: "skips" },
  mqueue: { inUserNamespace: true, perNamespace: true },
  msdos: FAT,
  nfs: NFS,
  nfs4: NFS,
  overlay: {
    directories: overlayDirectories,
    clears: { lowerdir: ["lowerdir+", "datadir+"] },
    onReconfigure: "skips",
    changes: {
      "5.11": UNPRIVILEGED,
      [CONVERTED]: { onReconfigure: { refuses: "overlay: No changes allowed in reconfigure" } },
    },
  },
  proc: {
    ...UNPRIVILEGED,
    refusesEarly: { errno: "EBUSY", log: "proc: cannot reconfigure pidns for existing procfs" },
    remountLog: () => "proc: subset=pid cannot be changed",
  },
  ramfs: { ...UNPRIVILEGED, skipsSource: true, changes: { "by 6.1": { skipsSource: false } } },
  smb3: SMB,
  sysfs: { inUserNamespace: true, perNamespace: true },
  tmpfs: { ...SHMEM, ...UNPRIVILEGED },
  tracefs: { reconfiguresOnReuse: true },
  vfat: FAT,
  xfs: { judgesRemountAlone: true },
};

export const contextBehaviourOf = ({ filesystem, kernel }: Table): ContextBehaviour =>
  withChanges(BEHAVIOURS[filesystem.name] ?? {}, kernel);

const SHARERS = {
  single: "cgroup2 devtmpfs debugfs tracefs efivarfs pstore securityfs selinuxfs configfs fusectl nsfs",
  keyed: "sysfs mqueue cgroup binfmt_misc rpc_pipefs nfsd nfs nfs4 cifs smb3 virtiofs ceph zfs ubifs jffs2",
  independent: `tmpfs proc overlay ramfs hugetlbfs devpts bpf autofs 9p vboxsf
    fuse sshfs mergerfs rclone s3fs davfs glusterfs bindfs gocryptfs`,
};

/** How sget_fc finds a superblock to share. */
export const sharingOf = ({ filesystem }: Table): keyof typeof SHARERS | "per-device" =>
  (["single", "keyed", "independent"] as const).find((way) => SHARERS[way].split(/\s+/).includes(filesystem.name)) ??
  "per-device";
