import { expect, test } from "vitest";
import { findings } from "./findings.js";

test.each([
  ["root=/dev/a rootfstype=xfs rootflags=prjquota,nobarrier ro", ["1 error removed-option nobarrier"]],
  ['rootfstype=xfs rootflags="ro,nobarrier"', ["1 error removed-option nobarrier"]],
  ["rootfstype=xfs rootflags=nobarrier rootflags=ro -- rootflags=a", []],
  ["rootflags=subvol=@,compres=zstd", ["1 error unknown-option compres=zstd"]],
  ["rootflags=data=journal", ["1 note unchecked-type d"]],
  ["root=/dev/a rootfstype=ext4 rootflags=noatime,sync", ["1 warning needs-initramfs noatime"]],
  ["root=UUID=1 rootfstype=ext4 rootflags=noatime,x-systemd.device-timeout=0", []],
  ["initrd /initrd\noptions rootfstype=ext4\noptions rootflags=noatime,notime", ["3 error unknown-option notime"]],
  [
    '#A="rootflags=a"\nGRUB_CMDLINE_LINUX="rootfstype=ext4 rootflags=$A,notime"',
    ["2 note unchecked-template $A", "2 error unknown-option notime"],
  ],
  ['GRUB_CMDLINE_LINUX="rootfstype=ext4 rootflags=\\"notime\\""', ["1 error unknown-option notime"]],
  ['A="rootfstype=ext4 rootflags=" B="c"', []],
  ["linux /a root=/dev/a rootfstype=xfs\nlinux /b root=/dev/b rootflags=commit=5", ["2 note unchecked-type c"]],
  ["rootfstype=ext4\u00a0rootflags=ro", ["1 warning encoding"]],
])("%j", (text, expected) => expect(findings("cmdline", text)).toEqual(expected));
