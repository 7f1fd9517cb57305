/**
 * Keys whose value is a name, an address or a setting on every filesystem that has them, and so may be printed. Numbers,
 * paths and a table's listed values need no entry here. Any other text is hidden.
 */
const KEYS = `addr aname cache cachetag casefold check checkpoint clientaddr codepage compress compress-force compress_algorithm
  compress_extension compression datadir+ delegate_attachs delegate_cmds delegate_maps delegate_progs discard dom domain
  domain_id errors fragment fs fsc fsid fsname fstype gid grpjquota helper idmap iocharset ip locale lowerdir lowerdir+
  mds_namespace mon_addr mountaddr mounthost mountproto mpol name netbiosname nfsvers nls nocompress_extension prefixpath
  prjjquota proto redirect_dir rescue sec servern srcaddr subset subtype subvol trans uhelper uid uname unc upperdir user
  username usrjquota vers workdir workgroup`;

let keys: ReadonlySet<string> | undefined;

export function isHarmlessKey(key: string): boolean {
  keys ??= new Set(KEYS.split(/\s+/));
  return keys.has(key);
}
