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
