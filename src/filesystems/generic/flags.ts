/** A switch that mount(8) turns into a flag of the system call rather than data for the filesystem. */
export interface MountFlag {
  /** The word that sets it. */
  readonly name: string;
  /** The word that clears it. */
  readonly opposite?: string;
  /** What setting it means. */
  readonly about: string;
  /** The kernel takes the word as a parameter too (vfs_parse_sb_flag), and likewise its opposite. */
  readonly onSuperblock?: boolean;
  /** Nothing is mounted anew, so the filesystem never sees its options. */
  readonly skipsFilesystem?: boolean;
  /** mount(8) does not show it to helpers. */
  readonly hiddenFromHelpers?: boolean;
  /** Only util-linux 2.39 and later know it. */
  readonly newLibmountOnly?: boolean;
}

const propagation = (name: string, about: string): MountFlag[] => [
  { name, about: `Mount events ${about}.`, hiddenFromHelpers: true },
  { name: `r${name}`, about: `As ${name}, for the mounts below too.`, hiddenFromHelpers: true },
];

export const MOUNT_FLAGS: readonly MountFlag[] = [
  { name: "ro", opposite: "rw", about: "Nothing can be written.", onSuperblock: true },
  { name: "nosuid", opposite: "suid", about: "Set-ID bits and file capabilities grant nothing." },
  { name: "nodev", opposite: "dev", about: "Device files cannot be opened." },
  { name: "noexec", opposite: "exec", about: "Programs cannot be run from it." },
  { name: "sync", opposite: "async", about: "Each write waits for the storage.", onSuperblock: true },
  { name: "dirsync", about: "Each change to a directory waits for the storage.", onSuperblock: true },
  { name: "mand", opposite: "nomand", about: "Locks are mandatory; no effect from Linux 5.15.", onSuperblock: true },
  { name: "lazytime", opposite: "nolazytime", about: "Timestamps stay in memory for a while.", onSuperblock: true },
  { name: "noatime", opposite: "atime", about: "Reading never updates access times." },
  { name: "nodiratime", opposite: "diratime", about: "Reading a directory never updates its access time." },
  { name: "relatime", opposite: "norelatime", about: "Access times are updated after a change, or once a day." },
  { name: "strictatime", opposite: "nostrictatime", about: "Every read updates the access time." },
  { name: "nosymfollow", opposite: "symfollow", about: "Paths do not follow symbolic links." },
  { name: "iversion", opposite: "noiversion", about: "Each change to an inode raises its change counter." },
  { name: "silent", opposite: "loud", about: "The kernel logs less while mounting." },
  { name: "remount", about: "Changes a mount that exists." },
  { name: "bind", about: "Shows a directory or file in a second place.", skipsFilesystem: true },
  { name: "rbind", about: "As bind, with the mounts below it.", skipsFilesystem: true },
  { name: "move", about: "Moves a mount that exists.", skipsFilesystem: true, newLibmountOnly: true },
  ...propagation("shared", "pass both ways between it and its copies"),
  ...propagation("slave", "reach it from its original, but not back"),
  ...propagation("private", "neither reach nor leave it"),
  ...propagation("unbindable", "neither reach nor leave it, and it cannot be bound"),
];

/** Only one of these is in force. Through mount(2) the first in this list wins, wherever it stands. */
export const ATIME_MODES = ["strictatime", "noatime", "relatime"] as const;
