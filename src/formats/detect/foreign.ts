// Files that look like Linux's tables of mounts and are not: other systems', and crypttab and its kin.
import type { Name } from "./name.js";
import type { Sample } from "./sample.js";

/** A whole fstab entry with a type, or on a disk, that only Linux has. */
const LINUX_ENTRY =
  /^[ \t]*(?:[^\s#]+[ \t]+\S+[ \t]+(?:ext[234]|xfs|btrfs|f2fs|vfat|proc|sysfs|devpts|devtmpfs|cifs|overlay|squashfs|ubifs|jffs2|iso9660|ntfs-3g|ntfs3|nfs4|fuse\.\S+)|\/dev\/(?:[shv]d[a-z]|xvd|nvme\dn|mmcblk|mapper\/|disk\/by-)\S*[ \t]+(?!\/dev\/)\S+[ \t]+[a-z]\S*)[ \t]+\S+(?:[ \t]+\d\b|[ \t]*$)/m;

export const isPlainlyLinux = (text: string): boolean => LINUX_ENTRY.test(text);

const FOREIGN_NAME = /(?:^|[._-])(?:(?:crypt|verity|integrity|mnt|vfs)tab)(?:$|[._-])/;

export const isForeignName = ({ base }: Name): boolean => FOREIGN_NAME.test(base);

/** Each matches a trimmed line that Linux's tools neither write nor read. */
const FOREIGN_LINES = [
  // AIX: a stanza of /etc/filesystems, and what mount and lsfs print.
  /^(?:dev|vfs|nodename)\s+=\s+\S+$|^node\s+mounted\s+mounted over|^Name\s+Nodename\s+Mount Pt/,
  /\s(?:jfs2?|procfs|nfs[34]?|namefs|cdrfs)\s+[A-Z][a-z]{2} +\d+ \d\d:\d\d\b/,
  // Solaris: vfstab, mnttab, and what mount prints.
  /^\S+\s+(?:-|\/dev\/\S+)\s+[/-]\S*\s+\w+\s+[\d-]\s+(?:yes|no|iscsi)\b/,
  /^\S+\s+\/\S*\s+\w+\s+(?:\S+\s+)?(?:\d \d )?\d{9,10}$|^\/dev\/r?dsk\//,
  /^\S+ on \S+ (?:type \w+ )?(?:remote\/)?read(?:\/write|[ -]only)\b/,
  // HP-UX and Tru64.
  /^\S+\s+\/(?:stand)?\s+(?:vxfs|advfs)\s|^\S+\s+\/stand\s+hfs\s/,
  // The BSDs: their disks, their types, a root on UFS, and their options.
  /^(?:\/dev\/(?:(?:ada?|a?cd|da|nvd|nda|vtbd|xbd|[ws]d|ld|dk|mmcsd|mfid)\d|(?:gpt|gptid|ufs|ufsid|label|mirror|diskid|serno)\/)|[\da-f]{16}\.[a-p]\s|ROOT\.[a-p]\s)\S*\s*\S+\s+\w+\s/,
  /^\S+\s+\S+\s+(?:ffs|nullfs|(?:lin)?procfs|linsysfs|fdescfs|fdesc|devfs|kernfs|ptyfs|cd9660|msdosfs|ext2fs|hammer2?)\s+\S|^\S+\s+\/\s+ufs\s|^(?:md|swap)\s+\S+\s+mfs\s/,
  /^\S+\s+\S+\s+\w+\s+(?:\S+,)?(?:late|failok|trimonce|softdep|wxallowed)(?:[,\s]|$)/,
  // macOS: a volume that is mounted wherever the system likes, or under its own folders.
  /^(?:UUID|LABEL)=\S+\s+none\s+(?:apfs|hfs|ntfs|msdos|exfat|auto)\s|^\S+\s+\/(?:System\/)?Volumes\/\S+\s+\w+\s|^\/dev\/disk\d|^\S+\s+\S+\s+(?:apfs|hfs)\s+\S*nobrowse/,
  // What mount prints on the BSDs and macOS, and their automounters' own maps.
  /^\S.* on \/.* \((?:\w+, )?(?:local|NFS exported|asynchronous|nodev, )|^\S.* on \/\S* \(\w+\)$(?<! type .*)/,
  /^\/\S*\s+(?:-(?:static|fstab|media|noauto)\b|\S+\s+-\S*hidefromfinder)/,
  // crypttab: a name, a device, a key and options that only it has.
  /^[\w.-]+\s+(?:\/|(?:PART)?(?:UUID|LABEL)=)\S+\s+(?:none|-|\/\S+)\s+(?:\S+,)?(?:luks|plain|tcrypt|bitlk|(?:cipher|keyscript|tpm2-device|fido2-device)=)/,
];

/** One line that only Linux can have outweighs the rest: there they are mistakes. */
export const isForeign = ({ text, lines }: Sample): boolean =>
  !isPlainlyLinux(text) &&
  lines.some((line) => line.length < 1024 && FOREIGN_LINES.some((pattern) => pattern.test(line)));
