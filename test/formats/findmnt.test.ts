import { expect, test } from "vitest";
import { detectFormat } from "../../src/formats/detect/index.js";
import { checker, findings, linesOf } from "./findings.js";

const REMOVED = "warning removed-option nobarrier";
const child = { target: "/a", source: "/dev/b", fstype: "xfs", options: "rw,nobarrier" };
const tree = { filesystems: [{ target: "/", source: null, fstype: "ext4", options: "rw", children: [child] }] };

test.each([
  ["its tree", ["TARGET SOURCE FSTYPE OPTIONS", "/      /dev/a ext4   rw", "└─/a   /dev/b xfs    rw,nobarrier"], 3],
  [
    "an ASCII tree",
    ["TARGET     SOURCE FSTYPE OPTIONS", "/                 tmpfs  rw", "`-/my disk /dev/b xfs    rw,nobarrier"],
    3,
  ],
  [
    "wide characters",
    ["TARGET   SOURCE FSTYPE OPTIONS", "/        /dev/a ext4   rw", "/日本 語 /dev/b xfs    rw,nobarrier"],
    3,
  ],
  [
    "a second device",
    ["TARGET SOURCE FSTYPE OPTIONS", "/      /dev/a btrfs  rw", "│      /dev/c", "└─/a   /dev/b xfs    rw,nobarrier"],
    4,
  ],
  [
    "other columns",
    ["FS-OPTIONS   VFS-OPTIONS FSTYPE", "rw,nobarrier rw,noatime  xfs", "rw           rw          ext4"],
    2,
  ],
  ["--raw", ["TARGET SOURCE FSTYPE OPTIONS", "/ /dev/a ext4 rw", "/my\\x20disk /dev/b xfs rw,nobarrier"], 3],
  ["--noheadings", ["/  /dev/a ext4 rw", "/a /dev/b xfs  rw,nobarrier"], 2],
  ["--pairs", ['TARGET="/a b" FSTYPE="xfs" OPTIONS="rw,nobarrier"', 'TARGET="/" FSTYPE="ext4" FS_OPTIONS="rw"'], 1],
  ["--json", JSON.stringify(tree, null, 1).split("\n"), 13],
  ["--json on one line", [JSON.stringify(tree)], 1],
])("findmnt with %s, alone or between prompts", (_, lines, line) => {
  for (const [text, shift] of [
    [linesOf(...lines), 0],
    [linesOf("ann@db:~$ findmnt", ...lines, "ann@db:~$ "), 1],
  ]) {
    expect(detectFormat("db.txt", text)).toBe("findmnt");
    expect(findings("findmnt", text)).toEqual([`${line + shift} ${REMOVED}`]);
    expect(checker.check(text, { format: "findmnt" }).entryCount).toBe(2);
  }
});

test("what findmnt lists from an fstab has not been mounted yet", () => {
  const text = linesOf("TARGET SOURCE FSTYPE OPTIONS", "/a     /dev/a ext4   defaults,notime");
  expect(findings("findmnt", text)).toEqual(["2 error unknown-option notime"]);
});

test("JSON that is cut short is read as far as it goes", () => {
  expect(findings("findmnt", JSON.stringify(tree).slice(0, -4))).toEqual([`1 ${REMOVED}`, "1 warning syntax }"]);
});

test.each([
  [["[root@db ~]# mount", "/dev/b on /a type xfs (rw,nobarrier)", "[root@db ~]#"], [`2 ${REMOVED}`]],
  [
    ["```", "$ mount | grep xfs", "# the odd one", "/dev/b on /a type xfs (rw,nobarrier)", "...", "```"],
    [`4 ${REMOVED}`],
  ],
  [["$ cat /proc/mounts", "/dev/b /a xfs rw,nobarrier 0 0", "$"], [`2 ${REMOVED}`]],
  [
    ["From db:", "/dev/b on /a type xfs (rw,nobarrier)"],
    ["1 note syntax From", `2 ${REMOVED}`],
  ],
])("a pasted listing: %j", (lines, expected) => {
  expect(detectFormat("db.txt", linesOf(...lines))).toBe("proc-mounts");
  expect(findings("proc-mounts", linesOf(...lines))).toEqual(expected);
});
