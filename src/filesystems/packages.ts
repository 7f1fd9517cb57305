// What a machine must have installed for a type. Apart from the tables, since a bundled checker has no use for it.
import { findFilesystem } from "./index.js";
import type { Filesystem } from "./schema/filesystem.js";

/** A program that mount(8) cannot do without, and the packages that hold it. */
export interface Program {
  /** One that starts with "mount." lies in /sbin. mount.fuse starts any other from the PATH. */
  readonly name: string;
  readonly debian: string;
  /** Absent where neither RHEL nor EPEL has it. */
  readonly redhat?: string;
  /** The kernel mounts some entries without it. */
  readonly optional?: boolean;
}

const PROGRAMS: Readonly<Record<string, Program>> = {
  nfs: { name: "mount.nfs", debian: "nfs-common", redhat: "nfs-utils", optional: true },
  nfs4: { name: "mount.nfs4", debian: "nfs-common", redhat: "nfs-utils", optional: true },
  cifs: { name: "mount.cifs", debian: "cifs-utils", redhat: "cifs-utils", optional: true },
  smb3: { name: "mount.smb3", debian: "cifs-utils", redhat: "cifs-utils", optional: true },
  vboxsf: { name: "mount.vboxsf", debian: "virtualbox-guest-utils", optional: true },
  "ntfs-3g": { name: "mount.ntfs-3g", debian: "ntfs-3g", redhat: "ntfs-3g" },
  fuse: { name: "mount.fuse", debian: "fuse3", redhat: "fuse" },
  sshfs: { name: "sshfs", debian: "sshfs", redhat: "fuse-sshfs" },
  mergerfs: { name: "mergerfs", debian: "mergerfs" },
  rclone: { name: "mount.rclone", debian: "rclone", redhat: "rclone" },
  s3fs: { name: "s3fs", debian: "s3fs", redhat: "s3fs-fuse" },
  davfs: { name: "mount.davfs", debian: "davfs2", redhat: "davfs2" },
  glusterfs: { name: "mount.glusterfs", debian: "glusterfs-client", redhat: "glusterfs-fuse" },
  bindfs: { name: "bindfs", debian: "bindfs", redhat: "bindfs" },
  gocryptfs: { name: "gocryptfs", debian: "gocryptfs" },
  ntfs: { name: "mount.ntfs", debian: "ntfs-3g", redhat: "ntfs-3g", optional: true },
  "lowntfs-3g": { name: "mount.lowntfs-3g", debian: "ntfs-3g", redhat: "ntfs-3g" },
  ceph: { name: "mount.ceph", debian: "ceph-common", redhat: "ceph-common", optional: true },
  ocfs2: { name: "mount.ocfs2", debian: "ocfs2-tools" },
  zfs: { name: "mount.zfs", debian: "zfsutils-linux" },
  nilfs2: { name: "mount.nilfs2", debian: "nilfs-tools", optional: true },
};

/** A user's own table has none, and neither has a `fallback`. */
export const programOf = (filesystem: Filesystem | undefined): Program | undefined =>
  filesystem && findFilesystem(filesystem.name) === filesystem ? PROGRAMS[filesystem.name] : undefined;
