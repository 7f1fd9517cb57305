import { expect, test } from "vitest";
import { createChecker } from "../../src/check/checker.js";
import { completeAt } from "../../src/editor/completion.js";
import { hoverAt } from "../../src/editor/hover.js";
import { Setup } from "../../src/mount/setup.js";
import { draftOf, VOLUME } from "./support.js";

async function offered(format, marked, options = {}) {
  const completion = completeAt(new Setup(options), ...(await draftOf(format, marked)));
  return completion?.candidates.map(({ text }) => text);
}

const HALF_TYPED = [
  ["fstab", "/dev/a /a ‸", "fuse.sshfs"],
  ["fstab", "# a\n/dev/a /a ex‸ defaults 0 0\n", "ext4"],
  ["fstab", "/dev/a /a xfs ‸\r\n", "logbsize="],
  ["fstab", "/dev/a /a ext4 ro,errors=re‸,nofail 0 0", "remount-ro"],
  ["fstab", "/dev/a /a ext4 x-systemd.device-timeout=‸", "infinity"],
  ["fstab", "//a/b /a cifs ‸", "credentials="],
  ["fstab", "sshfs#a:/ /a fuse ‸", "reconnect"],
  ["fstab-template", "{% if a %}\n{{ disk }} /a xfs ro,‸\n{% endif %}", "inode64"],
  ["systemd", "[Mount]\nType=‸", "xfs"],
  ["systemd", "[Mount]\nWhat=/dev/a\nOptions=‸\nType=xfs\n", "inode64"],
  ["autofs", "a -fstype=nfs,‸", "soft"],
  ["cmdline", "root=/dev/a rootfstype=xfs rootflags=‸", "inode64"],
  ["yaml", `${VOLUME}  mountOptions:\n    - ‸`, "soft"],
  ["yaml", `${VOLUME}  mountOptions: [hard, vers=‸`, "4.2"],
  ["yaml", `${VOLUME}  mountOptions: [so‸,\n    hard]`, "soft"],
  ["yaml", "- mount:\n    path: /a\n    fstype: ‸\n", "xfs"],
  ["yaml", '#cloud-config\nmounts:\n  - [/dev/a, /a, xfs, "ro,‸', "inode64"],
  ["yaml", "services:\n  a:\n    tmpfs:\n      - /run:‸", "size="],
  ["shell", "mount -t ‸", "xfs"],
  ["shell", "mount -t xfs -o 'ro,‸", "inode64"],
  ["shell", "cat >>/etc/fstab <<E\n/dev/a /a xfs ‸\nE\n", "inode64"],
  ["dockerfile", "FROM a\nRUN mount -t tmpfs -o ‸", "size="],
  ["nix", '{ fileSystems."/a" = { fsType = "xfs"; options = [ "‸" ]; }; }', "inode64"],
  ["markdown", "```fstab\n/dev/a /a xfs ‸\n```\n", "inode64"],
  ["jsonl", '{"type":"xfs","options":"ro,‸', "inode64"],
];

test.each(HALF_TYPED)("%s: %j offers %s", async (format, marked, word) => {
  expect(await offered(format, marked)).toContain(word);
});

test.each(HALF_TYPED)("%s: every start of %j gets answers within the text", async (format, marked) => {
  const [whole] = await draftOf(format, marked);
  const setup = new Setup({});
  for (let end = 0; end <= whole.text.length; end++) {
    const draft = { ...whole, text: whole.text.slice(0, end) };
    const spans = [completeAt(setup, draft, end), hoverAt(setup, draft, end)].filter(Boolean);
    expect(spans.filter((span) => span.start < 0 || span.start > span.end || span.end > end)).toEqual([]);
  }
});

test.each([
  ["fstab", "/dev/a ‸"],
  ["fstab", "# /dev/a /a ext4 ‸"],
  ["fstab", "/dev/a /a ext4 ro ‸"],
  ["fstab", '/dev/a /a ext4 context="a,‸'],
  ["shell", "ls -o ‸"],
])("%s: %j offers nothing", async (format, marked) => {
  expect(await offered(format, marked)).toBeUndefined();
});

test.each([
  ["a /a tmpfs ‸", "noswap", "6.6", "6.1"],
  ["/dev/a /a xfs ‸", "nobarrier", "rhel7", "rhel8"],
  ["//a/b /a cifs sec=‸", "ntlm", "5.10", "6.1"],
  ["/dev/a /a ‸", "btrfs", "debian12", "rhel9"],
  ["/dev/a /a ext4 ‸", "nosymfollow", "debian12", "rhel8"],
])("%j offers %s on %s, and not on %s", async (marked, word, having, lacking) => {
  expect(await offered("fstab", marked, { kernel: having })).toContain(word);
  expect(await offered("fstab", marked, { kernel: lacking })).not.toContain(word);
});

test("only what the reader of the options takes is offered", async () => {
  expect(await offered("fstab", "/dev/a /a ext4 ‸")).not.toContain("logbsize=");
  expect(await offered("fstab", "/dev/a none swap ‸")).not.toContain("noatime");
  expect(await offered("cmdline", "root=/dev/a rootfstype=xfs rootflags=‸")).not.toContain("x-systemd.automount");
  const tables = [{ name: "ownfs", specs: [{ name: "mood", opt: "mood", type: "enum", values: { calm: 0 } }] }];
  expect(await offered("fstab", "a /a ownfs mood=‸", { tables })).toEqual(["calm"]);
});

test.each(["ext4", "btrfs", "vfat", "nfs", "tmpfs"])("the checker knows each option offered for %s", async (type) => {
  const options = await offered("fstab", `a /a ${type} ‸`, { kernel: "rhel8" });
  const lines = options.map((option) => `a /a ${type} ${option.replace(/=$/, "=0")}\n`);
  const { diagnostics } = createChecker({ kernel: "rhel8" }).check(lines.join(""));
  expect(options.length).toBeGreaterThan(50);
  expect([...diagnostics].filter(({ code }) => /^(?:unknown|future|removed)-option/.test(code))).toEqual([]);
});
