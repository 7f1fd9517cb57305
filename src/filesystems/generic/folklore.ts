/** A word that still circulates, though neither mount(8) nor a filesystem takes it. */
export interface Folklore {
  readonly reason: string;
  readonly instead?: string;
  /** `instead` keeps the meaning. */
  readonly equivalent?: boolean;
}

const MOUNTALL = "only Ubuntu's mountall knew it, which went with Upstart in 15.04";

export const FOLKLORE: ReadonlyMap<string, Folklore> = new Map([
  ["nobootwait", { reason: MOUNTALL, instead: "nofail", equivalent: true }],
  ["optional", { reason: MOUNTALL, instead: "nofail" }],
  ["bootwait", { reason: MOUNTALL, instead: "", equivalent: true }],
  ["showthrough", { reason: MOUNTALL, instead: "" }],
  ["kudzu", { reason: "only Red Hat's old mount knew it", instead: "", equivalent: true }],
  ["pamconsole", { reason: "only Red Hat's old mount knew it", instead: "user" }],
  ["readonly", { reason: "no layer knows this word", instead: "ro", equivalent: true }],
  ["readwrite", { reason: "no layer knows this word", instead: "rw", equivalent: true }],
  ["automount", { reason: "it is an option of systemd's, with a prefix", instead: "x-systemd.automount" }],
  ["rootflags", { reason: "it belongs on the kernel's command line" }],
]);

/** Types that are real but have no table, so that none is taken for a misspelling. */
export const OTHER_TYPES: ReadonlySet<string> = new Set(
  `auto none bind ignore adfs affs afs apfs aufs autofs bcachefs beegfs befs bfs binder binfmt_misc ceph cgroup coda
  configfs cpuset cramfs cvmfs davfs drvfs ecryptfs efs functionfs fuse fuseblk fusectl gcsfuse gfs gfs2 glusterfs gpfs
  hfs hfsplus hostfs hpfs jffs2 jfs lofs lowntfs-3g lustre minix mfs ncpfs nfsd nilfs2 nsfs ntfs ntfs-3g ocfs2 omfs
  orangefs prl_fs procfs pstore reiserfs romfs rootfs rpc_pipefs s3fs securityfs selinuxfs shm sshfs sysv ubifs ufs
  usbfs vboxsf vmhgfs vxfs xenfs yaffs yaffs2 zfs zonefs`.split(/\s+/),
);

/** What people call a filesystem, and what Linux calls it. */
export const TYPE_NICKNAMES: ReadonlyMap<string, string> = new Map([
  ["fat", "vfat"],
  ["fat16", "vfat"],
  ["fat32", "vfat"],
  ["nfs3", "nfs"],
  ["overlayfs", "overlay"],
  ["samba", "cifs"],
  ["smb", "cifs"],
  ["smbfs", "cifs"],
]);
