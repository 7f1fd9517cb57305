import { describe, expect, test } from "vitest";
import { defineSpecs, spec } from "../../src/index.js";
import { codesOf, findingsFor } from "../support/check.js";

const OLD = { kernel: "6.12", utilLinux: "2.38" };

describe("an unknown option says why", () => {
  test.each([
    ["ext4", "realtime", "relatime", true],
    ["ext4", "Noatime", "noatime", true],
    ["ext4", "comit=5", "commit=5", true],
    ["ext4", "errors=remount_ro", "errors=remount-ro", true],
    ["ext4", "commit-60", "commit=60", false],
    ["ext4", "oexec", "noexec", false],
    ["ext4", "nobootwait", "nofail", true],
    ["tmpfs", "size=2GB", "size=2G", true],
  ])("%s %s gets %s", (type, option, suggestion, isCertain) => {
    const [finding] = findingsFor(type, option);
    expect(finding).toMatchObject({ severity: "error", suggestion });
    expect(finding.fix !== undefined).toBe(isCertain);
  });

  test("it belongs to other filesystems", () => {
    expect(findingsFor("ext4", "umask=022")[0].message).toMatch(/belongs to .*vfat/);
  });

  test("it is a negation, which takes no value", () => {
    expect(findingsFor("btrfs", "nobarrier=1")).toMatchObject([
      { message: expect.stringContaining("nobarrier takes no value"), suggestion: "nobarrier", fix: undefined },
    ]);
  });

  test("it negates what has no negation, and the opposite is not suggested", () => {
    expect(findingsFor("xfs", "nogrpquota")).toMatchObject([
      { message: expect.stringContaining('grpquota has no "no" form'), suggestion: undefined },
    ]);
    expect(findingsFor("ext4", "nonoatime")[0].suggestion).toBe("noatime");
  });

  test.each([
    ["noatime;nofail", "noatime,nofail"],
    ["defaults.noatime.commit=5", "defaults,noatime,commit=5"],
    ["\u201cdefaults\u201d", "defaults"],
  ])("%s is wrongly punctuated", (options, suggestion) => {
    expect(findingsFor("ext4", options)).toMatchObject([{ code: "unknown-option", suggestion, fix: undefined }]);
  });

  test("it was removed, or is not there yet", () => {
    expect(findingsFor("xfs", "nobarrier")).toMatchObject([
      { code: "removed-option", message: expect.stringContaining("4.19") },
    ]);
    expect(codesOf(findingsFor("tmpfs", "noswap", { kernel: "6.1" }))).toEqual(["error future-option"]);
  });

  test("every fault of a line is reported", () => {
    expect(codesOf(findingsFor("ext4", "bogus,commit,discard=1,commit=x"))).toEqual([
      "error unknown-option",
      "error missing-value",
      "error unexpected-value",
      "error bad-value",
    ]);
  });

  test("a removal takes one comma along, and never the only option", () => {
    expect(findingsFor("ext4", "ro,bootwait")[0].fix).toEqual({ column: 20, endColumn: 29, text: "" });
    expect(findingsFor("ext4", "bootwait,ro")[0].fix).toEqual({ column: 18, endColumn: 27, text: "" });
    expect(findingsFor("ext4", "bootwait")[0].fix).toBeUndefined();
  });
});

describe("what mounts but surprises", () => {
  test.each([
    ["exec,user", "overridden"],
    ["ro,nodev,rw", "overridden"],
    ["relatime,noatime", "overridden"],
    ["commit=5,commit=9", "overridden"],
    ["commit=010", "misread-value"],
    ["ro=0", "misread-value"],
    ['comment="a,noatime', "unclosed-quote"],
    ["x-systemd.automont", "misspelt-extension"],
    ["x-systemd.device-timeout", "missing-value"],
    ["context=u:r:t,defcontext=u:r:t", "fragile-option"],
    ["context=u:r:t,context=u:r:x", "fragile-option"],
    ["context=httpd_sys_content_t", "fragile-option"],
    ["bind,commit=5", "ignored-option"],
  ])("%s is %s", (options, code) => {
    expect(codesOf(findingsFor("ext4", options))).toEqual([`warning ${code}`]);
  });

  test.each([
    "user,exec",
    "noexec,defaults",
    "noatime,nodiratime,noatime",
    "commit=5,commit=5",
    "commit=07",
    "x-anything=1,x-gvfs-icon=a",
    'context="u:r:t:s0:c1,c2",smackfsroot=*',
  ])("%s is quiet", (options) => {
    expect(findingsFor("ext4", options)).toEqual([]);
  });
});

describe("the two ways into the kernel", () => {
  test("before util-linux 2.39 a flag with a value goes to the filesystem", () => {
    expect(codesOf(findingsFor("ext4", "noatime=1", OLD))).toEqual(["error unknown-option"]);
  });

  test("from util-linux 2.39 an option needs a name", () => {
    expect(findingsFor("ext4", "ro,=x")).toMatchObject([{ severity: "error", layer: "mount" }]);
    expect(findingsFor("ext4", "ro,=x", OLD)).toEqual([]);
  });

  test("a value that is judged at the end may be replaced before then", () => {
    expect(codesOf(findingsFor("xfs", "logbufs=16,logbufs=8"))).toEqual(["warning overridden"]);
    expect(codesOf(findingsFor("xfs", "logbufs=8,logbufs=16"))).toEqual(["error bad-value"]);
  });

  test("fsconfig takes 255 bytes", () => {
    const subvolume = (length) => `subvol=${"é".repeat(100)}${"a".repeat(length - 200)}`;
    expect(findingsFor("btrfs", subvolume(255))).toEqual([]);
    expect(findingsFor("btrfs", subvolume(256))).toMatchObject([{ code: "too-long", layer: "syscall" }]);
    expect(findingsFor("btrfs", subvolume(256), OLD)).toEqual([]);
  });

  test("quotes shield a comma only through fsconfig", () => {
    expect(findingsFor("btrfs", 'subvol="a,b"')).toEqual([]);
    expect(findingsFor("btrfs", 'subvol="a,b"', OLD)).toMatchObject([{ code: "unknown-option", column: 29 }]);
  });

  test("names in uid= are the host's affair, and other words are not", () => {
    expect(findingsFor("tmpfs", "uid=alice,gid=www-data")).toEqual([]);
    expect(findingsFor("tmpfs", "uid=+7")).toMatchObject([{ severity: "error", layer: "mount" }]);
    expect(findingsFor("tmpfs", "uid=+7", OLD)).toEqual([]);
    expect(findingsFor("tmpfs", 'uid="alice"')).toEqual([]);
    expect(codesOf(findingsFor("tmpfs", 'uid="alice"', OLD))).toEqual(["error bad-value"]);
  });
});

describe("without a table", () => {
  test.each(["apfs", "fuse.examplefs", "ext4,apfs"])("%s gets no error", (type) => {
    expect(findingsFor(type, "whatever,a=b")).toEqual([]);
  });

  test("generic mistakes are still found", () => {
    expect(codesOf(findingsFor("apfs", "default,exec,user"))).toEqual(["warning unknown-option", "warning overridden"]);
  });
});

describe("the user's own knowledge", () => {
  test("a table serves its name and the FUSE type", () => {
    const tables = [defineSpecs("myfs", [spec.u32("cache"), spec.enum("mode", ["fast", "safe"])])];
    expect(findingsFor("fuse.myfs", "cache=1,mode=safe,nofail", { tables })).toEqual([]);
    expect(findingsFor("myfs", "cahce=1,mode=sfae", { tables }).map(({ suggestion }) => suggestion)).toEqual([
      "cache=1",
      "mode=safe",
    ]);
  });

  test("allowed options and ignored codes are left out", () => {
    expect(findingsFor("ext4", "vendor_a=1,other", { allow: ["ext?:vendor_*"] })).toMatchObject([{ option: "other" }]);
    expect(findingsFor("xfs", "vendor_a", { allow: ["ext?:vendor_*"] })).toHaveLength(1);
    expect(codesOf(findingsFor("ext4", "bogus,ro,rw", { ignore: ["overridden"] }))).toEqual(["error unknown-option"]);
  });
});

test("match_int has its limit of 23 bytes only in later kernels", () => {
  const mode = `mode=${"600".padStart(30, "0")}`;
  expect(findingsFor("devpts", mode, { kernel: "6.1" })).toEqual([]);
  expect(codesOf(findingsFor("devpts", mode, { kernel: "6.12" }))).toEqual(["error bad-value"]);
});
