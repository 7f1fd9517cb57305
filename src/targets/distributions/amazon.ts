import type { Distribution } from "../distribution.js";

export const amazon2023: Distribution = {
  vendor: "Amazon Linux",
  version: "2023",
  ids: ["al", "amzn", "amazon", "amazonlinux"],
  kernel: "6.1",
  uname: /\.amzn2023\b/,
  utilLinux: "2.37",
  followsStable: true,
  backports: true,
  revisions: [{ build: 0 }],
};
