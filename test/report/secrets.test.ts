import { expect, test } from "vitest";
import { parseMountOptions } from "../../src/index.js";
import { maskSecrets } from "../../src/report/secrets.js";
import { findingsIn } from "../support/check.js";

test.each([
  "//s/a /m cifs password=Xq7horse,bogus=1,ro,bad",
  "//s/a /m cifs password=blue,Xq7horse,ro 0 0",
  "//s/a /m cifs password=blue,more,Xq7horse=1 0 0",
  "//s/a /m cifs password=blue,,Xq7horse,ro,bad 0 0",
  '//s/a /m cifs password="a,ro,Xq7horse",ro,bad 0 0',
  '//s/a /m cifs password=a"Xq7horse,ro 0 0',
  "//s/a /m cifs password=blue Xq7horse,ro 0 0",
  "//s/a /m cifs password=blue\\054Xq7horse 0 0",
  "//s/a /m cifs pass=Xq7horse,pass=other,ro,bad",
  "//s/a /m cifs pasword=Xq7horse",
  "//s/a /m cifs Password2=Xq7horse,ro,bad",
  "//s/a /m cifs password:Xq7horse",
  "//s/a /m cifs username=me%Xq7horse,ro,bad",
  "//s/a /m password=Xq7horse 0 0",
  "//me:Xq7horse@s/a /m cifs bad",
  "curlftpfs#me:Xq7horse@host /m fuse ro,rw",
  "mon:/ /m ceph secret=Xq7horse,ro,rw",
  "/dev/a /m ext4 password=Xq7horse",
  "/dev/a /m ext4 bad 0 0 # password: Xq7horse",
  `//s/a /m cifs password=Xq7horse,${"a,".repeat(40_000)}`,
])("no diagnostic shows the password in %.70j", (line) => {
  const findings = findingsIn(line);
  expect(findings).not.toEqual([]);
  expect(JSON.stringify(findings)).not.toMatch(/Xq7|horse/);
});

test("an unknown option after a password is hidden even when another filesystem has it", () => {
  const findings = findingsIn("//s/a /m cifs password=blue,autodefrag,ro");
  expect(findings).toMatchObject([{ excerpt: "//s/a /m cifs password=****,**********,ro" }]);
  expect(JSON.stringify(findings)).not.toContain("btrfs");
});

test("a known option after a password keeps its own diagnostic", () => {
  expect(findingsIn("//s/a /m cifs password=x,forceuid")).toMatchObject([{ option: "forceuid" }]);
});

test("parse shows no password", () => {
  const { options } = parseMountOptions("cifs", "password=Xq7horse,ro");
  expect(options[0]).toMatchObject({ text: "password=********", value: undefined });
});

test.each([
  "/dev/a /home btrfs compress=zstd:1,subvol=@home",
  "me@host:/a /m fuse.sshfs ro",
  "s:/a@b /m nfs ro",
  "# <dump> <pass>",
])("%j is left alone", (line) => {
  expect(maskSecrets(line)).toBe(line);
});
