import { expect, test } from "vitest";
import { findings } from "./findings.js";

const config = (item) => `#cloud-config\nmounts:\n  - ${item}\n`;

test.each([
  [config('[ vdb, /a, ext4, "defaults,nobootwait", 0, 2 ]'), ["3 error unknown-option nobootwait"]],
  [config("- vdb\n    - /a\n    - xfs\n    - nobarrier"), ["6 error removed-option nobarrier"]],
  [config("[ swap, null ]"), []],
  [config("[ vdb, /a, ext4, defaults,nofail, 0, 2 ]"), ["3 error syntax nofail"]],
  [config('[ vdb, /a, ext4, "ro, nofail" ]'), ["3 error stray-space"]],
  [config("[ vdb, /my disk, ext4 ]"), ["3 warning stray-space"]],
  [config("/dev/vdb /a ext4"), ["3 warning ignored-setting /"]],
  [
    `${config("[ vdb, /a, xfs ]")}mount_default_fields: [~, ~, auto, nobarrier, 0, 2]`,
    ["4 error removed-option nobarrier"],
  ],
  [`\ufeff${config("[ vdb, /a, xfs ]")}`, ["1 error encoding #"]],
  ["spec:\n  mounts:\n  - [ vdb, /a, xfs, nobarrier ]", ["3 error removed-option nobarrier"]],
  ["mounts:\n  - [ a b, c, d, e, f ]", []],
])("%j", (text, expected) => expect(findings("yaml", text)).toEqual(expected));

const LINE = "/dev/a /a xfs nobarrier 0 0";

test.each([
  ["mounts:\n- ['//a/b\\040c', /a, cifs, guest]", ["3 warning misread-value \\040"]],
  ["mounts:\n- ['a:/b', /a, nfs]", []],
  ["runcmd:\n- mount -t xfs -o nobarrier /dev/a /a", ["3 error removed-option nobarrier"]],
  ["bootcmd:\n- [mount, -t, xfs, -o, nobarrier, /dev/a, /a]", ["3 error removed-option nobarrier"]],
  [`runcmd:\n- [sh, -c, "echo '${LINE}' >> /etc/fstab"]`, ["3 error removed-option nobarrier"]],
  [`runcmd:\n- [echo, "${LINE}", ">>", /etc/fstab]`, []],
  [`write_files:\n- {path: /etc/fstab, append: true, content: ${LINE}}`, ["3 error removed-option nobarrier"]],
  [`write_files:\n- {path: /etc/fstab, encoding: b64, content: YSBi}`, []],
  [
    "write_files:\n- path: /opt/a\n  content: |\n    #!/bin/sh\n    mount -t xfs -o nobarrier /dev/a /a",
    ["6 error removed-option nobarrier"],
  ],
  [`mounts:\n%{ for a in b ~}\n- [\${a}, /a, xfs, nobarrier]\n%{ endfor ~}`, ["4 error removed-option nobarrier"]],
])("%j", (text, expected) => expect(findings("yaml", `#cloud-config\n${text}\n`)).toEqual(expected));
