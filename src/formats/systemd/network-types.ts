const NETWORK_TYPES: ReadonlySet<string> = new Set(
  "afs ceph cifs davfs gfs gfs2 glusterfs lustre ncp ncpfs nfs nfs4 ocfs2 orangefs pvfs2 smb3 smbfs sshfs".split(" "),
);

/** fstype_is_network, the same in systemd 252 and 257. */
export const isNetworkToSystemd = (type: string): boolean =>
  NETWORK_TYPES.has(type.startsWith("fuse.") ? type.slice("fuse.".length) : type);
