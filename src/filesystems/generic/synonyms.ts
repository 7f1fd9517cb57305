/**
 * Names that different filesystems, and people, give to one thing. Whoever writes one where it is unknown is pointed to
 * another that is known there. It is never certain: units and values may differ.
 */
const SYNONYMS = `
  vers version nfsvers protocol_version smbvers smbversion;
  timeo timeout;
  x-systemd.mount-timeout timeout;
  proto protocol transport trans;
  sec security;
  retrans retries;
  iocharset nls charset encoding;
  uid userid user_id;
  gid groupid group_id;
  username login;
  password passwd pwd;
  credentials credfile credentials_file credentialsfile;
  domain workgroup;
  compress compress_algorithm compression;
  size maxsize max_size;
  nr_inodes inodes;
  mode perm perms permissions;
  pri prio priority;
  logbsize logbufsize;
  nouuid nouid;
  nouid32 nouid;
  discard trim;
  user_xattr xattr;
  acl posixacl posix_acl acls`;

let synonyms: Map<string, readonly string[]> | undefined;

export function synonymsOf(key: string): readonly string[] | undefined {
  if (!synonyms) {
    synonyms = new Map();
    for (const row of SYNONYMS.split(";")) {
      const words = row.trim().split(" ");
      for (const word of words) synonyms.set(word, [...(synonyms.get(word) ?? []), ...words]);
    }
  }
  return synonyms.get(key);
}
