import { expect, test } from "vitest";
import { checker, linesOf } from "./findings.js";

const diagnosticsAt = (text, name) => [...checker.check(text, { format: "systemd", name }).diagnostics];
const findingsAt = (text, name) =>
  diagnosticsAt(text, name).map(
    ({ line, column, endColumn, severity, code }) =>
      `${line} ${severity} ${code} ${text.split("\n")[line - 1].slice(column - 1, endColumn - 1)}`,
  );

const mount = (where, ...lines) => linesOf("[Mount]", "What=/dev/a", `Where=${where}`, "Type=ext4", ...lines);
const installed = (name, text) => findingsAt(text, `/etc/systemd/system/${name}`);

// As systemd-escape --path prints them.
test.each([
  ["/srv/web-data", "srv-web\\x2ddata"],
  ["/srv//a/./b/", "srv-a-b"],
  ["/.snapshots/.a", "\\x2esnapshots-.a"],
  ["/mnt/My Disk_1:é", "mnt-My\\x20Disk_1:\\xc3\\xa9"],
  ["/", "-"],
])("the unit for %s is %s.mount", (where, stem) => {
  expect(installed(`${stem}.mount`, mount(where))).toEqual([]);
  const [wrong] = diagnosticsAt(mount(where), "usr/lib/systemd/system/other.mount");
  expect(wrong).toMatchObject({ severity: "error", code: "unit-name", line: 3 });
  expect(wrong.message).toContain(` ${stem}.mount`);
});

test.each([
  ["units/other.mount", ["3 warning unit-name /a"]],
  ["C:\\repo\\etc\\systemd\\system\\other.mount", ["3 error unit-name /a"]],
  ["etc/systemd/system/other.mount.j2", []],
  ["etc/systemd/system/other.mount.d/more.conf", []],
])("the name of %s", (path, expected) => expect(findingsAt(mount("/a"), path)).toEqual(expected));

test.each([
  ["a.mount", "[Unit]\n[Mount]\nWhere=/a\nType=tmpfs\n", ["2 error missing-field [Mount]"]],
  ["a.mount", "[Automount]\nWhere=/a\n", ["1 warning ignored-setting [Automount]", "1 error missing-field ["]],
  ["a.mount", "[Mount]\n{{ what }}\nType=tmpfs\n", []],
  ["a.mount.d/b.conf", "[Mount]\nType=tmpfs\n", []],
  ["dev-shm.mount", "[Mount]\nWhat=a\nWhere=/dev/shm\nType=tmpfs\n", ["3 error bad-mount-point /dev/shm"]],
  ["a.mount", mount("a"), ["3 warning ignored-setting a"]],
  ["a.mount", mount('"/a"'), ['3 warning ignored-setting "/a"']],
  ["a.mount", mount("%h/b"), []],
  ["a.mount", mount("/a", "DirectoryMode=rwx"), ["5 warning ignored-setting rwx"]],
  ["a.mount", mount("/a", "TimeoutSec=1min 30s", "LazyUnmount=On", "KillMode=mixed", "X-Own=1"), []],
  ["a.mount", mount("/a", "LazyUnmount=maybe"), ["5 warning ignored-setting maybe"]],
  ["a.mount", mount("/a", "Timeout=5"), ["5 warning ignored-setting Timeout"]],
  ["a.mount", mount("/a", "WantedBy=a.target"), ["5 warning ignored-setting WantedBy"]],
  ["a.mount", mount("/a", "[Install]", "Wantedby=a.target"), ["6 warning ignored-setting Wantedby"]],
  ["a.mount", mount("/a", "Options=nofail,x-systemd.device-bound"), []],
  ["a.mount", mount("/a", "Options=ro,x-systemd.automount"), ["5 warning ignored-option x-systemd.automount"]],
  ["a.mount", mount("/a", "Options=x-systemd.makefs", "[Unit]", "SourcePath=/etc/fstab"), []],
  ["a.mount", "[Mount]\nWhat=//nas/a\\040b\nType=cifs\nOptions=guest\n", ["2 warning misread-value \\040"]],
  ["a.automount", "[Automount]\nWhere=/a\nTimeoutIdleSec=10min\n", []],
  ["a.automount", "[Automount]\nWhere=/b\n", ["2 error unit-name /b"]],
  ["a.automount", "[Automount]\nTimeoutIdleSec=90secs\n", ["2 warning ignored-setting 90secs"]],
  ["a.automount", "[Automount]\nWhat=/dev/a\n", ["2 warning ignored-setting What"]],
  ["a.swap", "[Swap]\nWhat=/a\nPriority=10\nOptions=discard\n", []],
  ["a.swap", "[Swap]\nWhat=/dev/a\n", ["2 error unit-name /dev/a"]],
  ["a.swap", "[Swap]\nPriority=99999\n", ["2 warning ignored-setting 99999"]],
  ["dev-disk-by\\x2dlabel-a.swap", "[Swap]\nWhat=LABEL=a\n", []],
])("%s: %j", (name, text, expected) => expect(installed(name, text)).toEqual(expected));

test("a remote that starts at boot wants _netdev, unless it is ordered", () => {
  const remote = "[Mount]\nWhat=a:\nWhere=/a\nType=rclone\n[Install]\nWantedBy=multi-user.target\n";
  expect(installed("a.mount", remote)).toContain("2 warning missing-netdev a:");
  expect(installed("a.mount", `${remote}[Unit]\nAfter=network-online.target\n`).join()).not.toContain("netdev");
});
