import type { Distribution } from "../distribution.js";

const RHEL = {
  vendor: "RHEL",
  ids: ["rhel", "alma", "almalinux", "rocky", "centos", "centos-stream"],
  backports: true,
};

const NEVER_BUILT =
  "f2fs ntfs3 jfs reiserfs hfs hfsplus nilfs2 ocfs2 bcachefs ufs minix jffs2 ubifs zonefs ecryptfs 9p";

export const rhel7: Distribution = {
  ...RHEL,
  version: "7",
  kernel: "3.10",
  uname: /\.0-(\d+)[\d.]*\.el7(?![a-z\d])/,
  utilLinux: "2.23",
  revisions: [{ minor: 9, build: 1160, read: "3.10.0-1160.59.1.el7", omits: NEVER_BUILT }],
};

export const rhel8: Distribution = {
  ...RHEL,
  version: "8",
  kernel: "4.18",
  uname: /\.0-(\d+)[\d.]*\.el8(?![a-z\d])/,
  utilLinux: "2.32",
  revisions: [{ minor: 10, build: 553, read: "4.18.0-553.el8_10", omits: `${NEVER_BUILT} btrfs` }],
};

export const rhel9: Distribution = {
  ...RHEL,
  version: "9",
  kernel: "5.14",
  uname: /\.0-(\d+)[\d.]*\.el9(?![a-z\d])/,
  utilLinux: "2.37",
  revisions: [
    { minor: 0, build: 70, read: "5.14.0-70.13.1.el9_0", omits: `${NEVER_BUILT} btrfs` },
    { minor: 2, build: 284, read: "5.14.0-284.11.1.el9_2" },
    { minor: 4, build: 427, read: "5.14.0-427.13.1.el9_4" },
    { minor: 6, build: 570, read: "5.14.0-570.12.1.el9_6" },
  ],
};

export const rhel10: Distribution = {
  ...RHEL,
  version: "10",
  kernel: "6.12",
  uname: /\.0-(\d+)[\d.]*\.el10(?![a-z\d])/,
  utilLinux: "2.40",
  revisions: [{ minor: 0, build: 55, read: "6.12.0-55.9.1.el10_0", omits: `${NEVER_BUILT} btrfs` }],
};
