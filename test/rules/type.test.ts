import { expect, test } from "vitest";
import { diagnosticsOf } from "../formats/findings.js";
import { codesOf, findingsFor } from "../support/check.js";

test.each([
  ["etx4", "ext4"],
  ["EXT4", "ext4"],
  ["Auto", "auto"],
  ['"ext4"', "ext4"],
  ["ext4fs", "ext4"],
  ["brtfs", "btrfs"],
  ["fxs", "xfs"],
  ["FAT32", "vfat"],
  ["cephfs", "ceph"],
  ["ntfs3g", "ntfs-3g"],
  ["ntfs-3G", "ntfs-3g"],
  ["nfsv4", "nfs"],
  ["smb2", "cifs"],
  ["fuse-sshfs", "fuse.sshfs"],
  ["udf,iso9960", "udf,iso9660"],
  ["fstype", "auto"],
  ["<type>", "auto"],
  ["LVM2_member", undefined],
  ["ignore", undefined],
  ["bind", undefined],
])("%s is no type: try %s", (type, suggestion) => {
  const findings = findingsFor(type, "defaults");
  expect(codesOf(findings)).toEqual(["warning unknown-type"]);
  expect(findings[0]).toMatchObject({ suggestion, fix: undefined });
});

test.each(["btfs", "wekafs", "panfs", "crypto_LUKS", "fuse.anything", "ext4,"])("%s may be a type", (type) => {
  expect(findingsFor(type, "defaults")).toEqual([]);
});

test.each([
  ["glusterfs", true],
  ["fuse.sshfs", true],
  ["ntfs-3g", true],
  ["auto", true],
  ["ext4", false],
  ["zfs", false],
])("in a Docker volume, %s lacks its helper: %s", (type, lacks) => {
  const text = `volumes:\n  a:\n    driver_opts: {type: ${type}, device: /dev/sdb1}\n`;
  expect(diagnosticsOf("compose", text).some(({ code }) => code === "needs-helper")).toBe(lacks);
});
