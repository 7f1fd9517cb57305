/** Types that are real but have no table, so that none is taken for a misspelling. */
export const OTHER_TYPES: ReadonlySet<string> = new Set(
  `none bind ignore adfs affs afs apfs aufs bcachefs beegfs befs bfs binder coda cpuset cramfs cvmfs drvfs ecryptfs
  efs functionfs gcsfuse gfs gpfs hfs hostfs hpfs lofs lustre minix mfs ncpfs omfs orangefs prl_fs procfs reiserfs
  romfs rootfs shm sysv ufs usbfs vmhgfs vxfs xenfs yaffs yaffs2 zonefs`.split(/\s+/),
);

const wordsIn = (text: string): string[] => text.split(/\s+/);

/** What Linux calls a filesystem, and what people, packages and other systems call it. */
const NICKNAMES: Readonly<Record<string, string>> = {
  "9p": "9pfs virtfs plan9",
  auto: "automatic autodetect default any",
  ceph: "cephfs",
  cifs: "samba smb smbfs cifs-utils",
  davfs: "dav davfs2 webdav",
  exfat: "exfat-utils ex-fat fat64",
  ext4: "ext linux ext4dev",
  glusterfs: "gluster",
  hfsplus: "hfs+ hfsx",
  iso9660: "iso iso9600 iso9960 cdfs cd9660 cdrom hsfs",
  "ntfs-3g": "ntfs3g ntfs-3 ntfs-fuse",
  overlay: "overlayfs overlay2",
  ramfs: "ramdisk",
  swap: "linux-swap swapfile swapfs sw",
  tmpfs: "tempfs",
  udf: "udfs",
  vboxsf: "vboxfs vbox",
  vfat: "fat fat12 fat16 fat32 vfat32 dos msdosfs umsdos efi esp",
  virtiofs: "virtio-fs virtio",
};

export const TYPE_NICKNAMES: ReadonlyMap<string, string> = new Map(
  Object.entries(NICKNAMES).flatMap(([type, nicknames]) => wordsIn(nicknames).map((nickname) => [nickname, type])),
);

/** What blkid and lsblk print as a type, though it holds filesystems rather than being one. pam_mount opens LUKS. */
export const CONTAINER_TYPES: ReadonlyMap<string, string> = new Map([
  ["lvm", "an LVM volume"],
  ["lvm2_member", "an LVM disk"],
  ["linux_raid_member", "a RAID disk"],
  ["zfs_member", "a disk of a ZFS pool"],
  ["luks", "an encrypted volume"],
  ["bitlocker", "an encrypted volume"],
  ["gpt", "a partition table"],
  ["mbr", "a partition table"],
]);

/** Types and FUSE programs that reach a server, though systemd does not know that they do. */
export const REMOTE_TYPES: ReadonlySet<string> = new Set(
  wordsIn(`beegfs blobfuse blobfuse2 ceph-fuse curlftpfs cvmfs efs gcsfuse geesefs glusterfs goofys juicefs mfsmount
  moosefs mount-s3 ossfs rclone s3fs s3ql sshfs`),
);

/** Types that no kernel has, and that may have no table to say so. */
export const HELPER_TYPES: ReadonlySet<string> = new Set(
  wordsIn("cvmfs davfs efs gcsfuse glusterfs juicefs lowntfs-3g mergerfs moosefs ntfs-3g rclone s3fs sshfs"),
);
