import { GENERIC_WORDS, shapeOf } from "../../src/filesystems/generic/index.js";
import type { Case } from "./answers.js";
import { SELINUX } from "./types.js";

/** These need a mount, a device or a file that the guest does not set up. */
const UNTRIED = /^(remount|r?bind|move|loop|offset|sizelimit|encryption|verity\..*|X-mount\.(subdir|idmap))$/;
const VALUES: Readonly<Record<string, string>> = {
  "X-mount.owner": "alice",
  "X-mount.group": "alice",
  "X-mount.mode": "0755",
  "X-mount.auto-fstypes": "tmpfs",
};

function wordCases(): string[] {
  return [...GENERIC_WORDS].flatMap(([name, word]) => {
    if (UNTRIED.test(name)) return [];
    const valued = `${name}=${VALUES[name] ?? "1"}`;
    if (word.kind === "extension") return [shapeOf(word) === "required" ? valued : name];
    return [name, valued];
  });
}

const LABEL = "system_u:object_r:tmp_t:s0";
const padded = (length: number): string => "1".padStart(length, "0");

/** Tried on filesystems that parse in different ways. */
const SHAPES = [
  ...["ro=", "ro=0", "noatime=", "nofail=", "defaults=", "RO", "nonoexec", "x-", "x-any=1", "X-any", "xany"],
  ...[",ro", "ro,", "ro,,noexec", ",", "ro,=", "ro,=1", "ro, noexec", "ro ,noexec", "source=x", "source"],
  ...['"ro"', '"ro,noexec"', 'ro,"', 'ro,"bogus', 'comment="a,b"', 'comment="a,bogus', "comment=a,b", "comment='a,b'"],
  ...['x-any="a,b",ro', "x-any=a\\,b", 'bogus="a,b"', 'bogus,comment="', `x-any=${padded(300)}`],
  ...[`context=${LABEL}`, `context="${LABEL}:c1,c2"`, `context=${LABEL}:c1,c2`, "context=", 'context=""'],
];
const OWNERS = [
  ...["uid=alice", "gid=alice", "uid=root", "uid=useruid", "gid=usergid", "uid=", "uid", "gid="],
  ...['uid="1000"', 'uid="alice"', "uid=1000x", "uid=-1", "uid=+7", "uid=0x10", "uid=4294967295", "uid=4294967296"],
  ...[`uid=${padded(255)}`, `uid=${padded(256)}`],
];
const BINDS = [
  ...["bind", "rbind", "bind,ro", "bind,bogus", "bind,size=1", "bind=1", "bind,rprivate", "rbind,rslave", "defaults"],
  ...["bind,uid=alice", "bind,nofail,x-any", "bind,noexec=1", "bind,ro=1", "rbind,ro=recursive", "bind,sync"],
];

const on = (type: string, strings: readonly string[]): Case[] => strings.map((options) => ({ type, options }));

/** What mount(8) and the system calls do with any filesystem's options. */
export const genericCases = (): Case[] => [
  ...on("tmpfs", [...new Set([...wordCases(), ...SHAPES, ...OWNERS])]),
  ...on("vfat", [...SHAPES, ...OWNERS]),
  ...on("ext4", SHAPES),
  ...on("none", BINDS),
];

const LABELS = [
  ...[
    LABEL,
    `"${LABEL}"`,
    `"${LABEL}:c1,c2"`,
    `${LABEL}:c1,c2`,
    `${LABEL}:c1.c5`,
    `${LABEL}-s0:c0.c1023`,
    `'${LABEL}'`,
  ],
  ...["", '""', "tmp_t", "object_r:tmp_t", "system_u:object_r:tmp_t", "system_u:object_r:nosuch_t:s0", `${LABEL}:`],
  ...["system_u:object_r::s0", "system_u.object_r.tmp_t.s0"],
];
const KEYS = ["context", "fscontext", "defcontext", "rootcontext"];

/** What SELinux does with its options once it has a policy. */
export const selinuxCases = (): Case[] =>
  on(SELINUX, [
    ...new Set([
      "seclabel",
      ...LABELS.map((label) => `context=${label}`),
      ...KEYS.flatMap((key) => [key, `${key}=${LABEL}`, `${key}=tmp_t`]),
      ...KEYS.flatMap((key) => KEYS.map((other) => `${key}=${LABEL},${other}=system_u:object_r:var_t:s0`)),
      `context=${LABEL},context=${LABEL}`,
    ]),
  ]);
