// Options that the tables suspect because they depend on how the kernel was built, or on the hardware.
import type { BuildOption, Facts } from "../../facts/facts.js";
import { spell } from "../../mount/trace.js";
import type { MachineRule } from "./rule.js";

/** Each pattern matches "TYPE OPTION". */
const NEEDS: readonly (readonly [RegExp, BuildOption])[] = [
  [/^tmpfs (?:usr|grp)?quota/, "TMPFS_QUOTA"],
  [/^ntfs3 acl$/, "NTFS3_FS_POSIX_ACL"],
  [/^squashfs threads=\d/, "SQUASHFS_MOUNT_DECOMP_THREADS"],
  [/^nfs (?:v2|(?:nfs)?vers=2)$/, "NFS_V2"],
  [/^(?:cifs|smb3) compress$/, "CIFS_COMPRESSION"],
  [/^(?:cifs|smb3) rdma$/, "CIFS_SMB_DIRECT"],
  [/^(?:cifs|smb3) rootfs$/, "CIFS_ROOT"],
  [/^ext2 (?:noacl|nouser_xattr|xip)$/, "EXT2_FS"],
];

const KIB_IN = { k: 1, m: 1024, g: 1024 * 1024 };

/** The ranges of a list such as "0-3,8". */
const rangesOf = (list: string): (readonly [first: number, last: number])[] =>
  Array.from(list.matchAll(/(\d+)(?:-(\d+))?/g), ([, first, last = first]) => [Number(first), Number(last)]);

/** Why an option fails, "" if it does not, and undefined where the facts do not tell. */
function faultOf({ build, nodes, hugePages }: Facts, text: string): string | undefined {
  const needed = NEEDS.find(([pattern]) => pattern.test(text))?.[1];
  if (needed) return build && (build.has(needed) ? "" : `the kernel is built without CONFIG_${needed}`);
  if (/^nfs4? (?:udp6?|proto=udp6?)$/.test(text)) {
    return build && (build.has("NFS_DISABLE_UDP_SUPPORT") ? "the kernel is built without NFS over UDP" : "");
  }
  const [, size, unit = "k"] = /^hugetlbfs pagesize=(\d+)([kmg])$/.exec(text.toLowerCase()) ?? [];
  if (size && hugePages.length > 0) {
    const isThere = hugePages.includes(Number(size) * KIB_IN[unit as keyof typeof KIB_IN]);
    return isThere ? "" : `the machine's huge pages are ${hugePages.map((each) => `${each}k`).join(" and ")}`;
  }
  const wanted = /^tmpfs mpol=[^:]*:([\d,-]+)$/.exec(text)?.[1];
  if (!wanted || !nodes) return undefined;
  const hasAll = rangesOf(wanted).every(([a, b]) => rangesOf(nodes).some(([first, last]) => first <= a && b <= last));
  return hasAll ? "" : `the machine has memory only on NUMA node ${nodes}`;
}

export const checkBuild: MachineRule = ({ facts, type, options, disk }, verdicts) => {
  for (const at of options) {
    const isPageSize = type === "hugetlbfs" && at.key === "pagesize";
    const reason = verdicts.suspicion(at) || isPageSize ? faultOf(facts, `${type} ${spell(at)}`) : undefined;
    if (reason !== undefined) verdicts.settle(at, reason !== "", { code: "missing-feature", reason });
  }
  // The option is as old as Linux 5.10, and older kernels have no other format to prefer.
  const dropsV4 = facts.build && !facts.build.has("XFS_SUPPORT_V4") && !/^[2-4]\.|^5\.\d\./.test(facts.kernel);
  if (type === "xfs" && disk?.features?.has("v4") && dropsV4) {
    verdicts.fail("type", "missing-feature", `${disk.path} has the V4 format, which this kernel is built without`);
  }
};
