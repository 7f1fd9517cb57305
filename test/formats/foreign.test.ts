import { expect, test } from "vitest";
import { detectFormat } from "../../src/formats/detect/index.js";
import { checkStream } from "../../src/index.js";
import { directoryWith } from "../cli/run.js";
import { checker, findings } from "./findings.js";

const FOREIGN = {
  "aix/fstab": "* disks\n/:\n\tdev\t\t= /dev/hd4\n\tvfs\t\t= jfs2\n",
  "aix/mount.fstab": "  /dev/hd4  /  jfs2  Mar 03 11:20 rw,log=/dev/hd8\n",
  "solaris/fstab": "/dev/dsk/c0t0d0s0 /dev/rdsk/c0t0d0s0 / ufs 1 no -\n/proc - /proc proc - no -\n",
  "solaris/nfs.fstab": "files:/a - /a nfs - yes rw,bg\n",
  "solaris/mnttab": "proc\t/proc\tproc\tdev=4a00000\t1300000000\nswap\t/tmp\ttmpfs\txattr,dev=4b00002\t1300000001\n",
  "solaris/mounted.txt": "proc\t/proc\tproc\tdev=4a00000\t1300000000\n",
  "solaris/mount.fstab": "/ on rpool/ROOT read/write/setuid/devices on Thu Jan  1 00:00:00 1970\n",
  "hpux/fstab": "/dev/vg00/lvol3 / vxfs delaylog 0 1\n",
  "freebsd/fstab": "/dev/ada0p2 / ufs rw 1 1\ntmpfs /tmp tmpfs rw,mode=01777,late 0 0\n",
  "freebsd/zfs.fstab": "/dev/gpt/swap0 none swap sw,trimonce 0 0\n",
  "freebsd/jail.fstab": "/usr/ports /jails/a/usr/ports nullfs ro 0 0\n",
  "freebsd/late.fstab": "files:/a /a nfs rw,nfsv4,late,failok 0 0\n",
  "freebsd/mount.fstab": "/dev/ada0p2 on / (ufs, local, soft-updates)\ndevfs on /dev (devfs)\n",
  "openbsd/fstab": "0123456789abcdef.b none swap sw\n0123456789abcdef.a / ffs rw,softdep 1 1\n",
  "openbsd/mtab": "/dev/sd0a on / type ffs (local)\n",
  "netbsd/fstab": "NAME=root / ffs rw,log 1 1\ntmpfs /var/shm tmpfs rw,-m1777,-sram%25\n",
  "macos/fstab": "LABEL=Data none ntfs rw,auto,nobrowse\n",
  "macos/nix.fstab": "UUID=0A1B /nix apfs rw,noauto,nobrowse,suid,owners\n",
  "macos/auto_master": "+auto_master\n/home auto_home -nobrowse,hidefromfinder\n/- -static\n",
  "etc/crypttab": "swap /dev/sda2 none swap\n",
  "etc/veritytab": "usr /dev/sda3 /dev/sda4 36e3f740 auto\n",
  "etc/integritytab": "home /dev/sda5 none allow-discards\n",
  "etc/volumes": "vault /dev/sda2 none luks,discard\n",
};

test("a walk is silent on other systems' tables, and on crypttab and its kin", () => {
  expect(directoryWith(FOREIGN).json("check . --verbose")).toMatchObject({ diagnostics: [], summary: { files: 0 } });
});

test("such a file gets a note when it is named", () => {
  const { status, diagnostics } = directoryWith(FOREIGN).json("check --verbose solaris/fstab etc/crypttab");
  expect(status).toBe(0);
  expect(diagnostics.map(({ code }) => code)).toEqual(["unsupported-dialect", "unsupported-dialect"]);
});

test.each([
  "UUID=1 / ext4 defaults 0 1\nproc /proc procfs rw 0 0\n",
  "/dev/sdb1 /mnt/bsd ufs ro,ufstype=ufs2 0 0\n",
  "/dev/sdb1 /mnt/stick msdosfs rw 0 0\n",
  "LABEL=Mac /mnt/mac hfsplus ro 0 0\n",
  "/dev/md0 /srv jfs defaults 0 2\n",
  "files:/a /Volumes/a nfs4 ro 0 0\n",
  "tmpfs /tmp tmpfs size=2GB 0 0\n",
])("%j is Linux's", (text) => expect(detectFormat("etc/fstab", text)).toBe("fstab"));

test("what a build fills in is not checked, and what stands beside it is", () => {
  const text =
    "UUID=@@ID@@ / ext4 @FLAGS@,commit=@@TIME@@,notime 0 @@PASS@@\n/dev/a /a btrfs subvol=@home,@extra@ 0 0\n";
  expect(findings("fstab", text).filter((each) => !each.includes("note"))).toEqual(["1 error unknown-option notime"]);
});

test.each(["utf8", "utf16le"])("a format is told after many comments in %s", async (encoding) => {
  const comments = "# a note on the layout of the disks\n".repeat(2000);
  const bytes = Buffer.from(`\ufeff${comments}type,options\next4,notime`, encoding);
  const fault = [{ line: 2002, option: "notime" }];
  expect([...checker.check(bytes, { name: "a.txt" }).diagnostics]).toMatchObject(fault);
  const streamed = [];
  for await (const { diagnostics } of checkStream(checker, new Blob([bytes]).stream())) streamed.push(...diagnostics);
  expect(streamed).toMatchObject(fault);
});
