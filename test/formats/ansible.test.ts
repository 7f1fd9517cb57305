import { expect, test } from "vitest";
import { findings } from "./findings.js";

const ARGUMENTS = "path=/a src=/dev/a fstype=xfs state=mounted";
const MAPPING = "path: /a, src: /dev/a, fstype: xfs, state: mounted";

test.each([
  [`- mount: ${ARGUMENTS} opts=ro,nobarrier`, 1],
  [`- mount: ${ARGUMENTS}\n    opts='ro,nobarrier' dump=0`, 2],
  [`- mount: >\n    name={{ a | b("c d") }} src=/dev/a fstype=xfs\n    opts=nobarrier\n    state=present\n`, 3],
  [`- ansible.posix.mount: {${MAPPING}, opts: "ro,nobarrier"}`, 1],
  [`- mount: ${ARGUMENTS}\n  args:\n    opts: nobarrier`, 3],
  [`- mount:\n  args: {${MAPPING}, opts: nobarrier}`, 2],
  [`- action: mount ${ARGUMENTS} opts=nobarrier`, 1],
  [`- local_action: {module: mount, ${MAPPING}, opts: nobarrier}`, 1],
  [`- hosts: all\n  tasks:\n  - block: []\n    rescue:\n    - mount: ${ARGUMENTS} opts=nobarrier`, 5],
  [
    "- mount:\n    path: /a\n    src: /dev/a\n    fstype: xfs\n    state: mounted\n    opts: |\n      ro,nobarrier\n",
    7,
  ],
])("finds the option in %j", (text, line) => {
  expect(findings("yaml", text)).toEqual([`${line} error removed-option nobarrier`]);
});

test.each([
  ["- mount: path=/a fstype=xfs opts=nobarrier state=absent", []],
  ["- mount: path=/a\u00a0fstype=xfs src=/dev/a state=mounted", ["1 error encoding"]],
  ["mount: {fstype: xfs, opts: nobarrier}", []],
  [
    `- mount: ${ARGUMENTS} opts={{ a | join(',') }},nobarrier`,
    ["1 note unchecked-template {{ a | join(',') }}", "1 error removed-option nobarrier"],
  ],
  [`- mount: {${MAPPING}, opts: !vault "abc"}`, ['1 note unchecked-template "abc"']],
  [`- mount: {${MAPPING}, opts: [ro]}`, ["1 error syntax ["]],
  [`- mount: {${MAPPING}, opts: "ro, noatime"}`, ["1 error unknown-option noatime"]],
])("%j", (text, expected) => expect(findings("yaml", text)).toEqual(expected));
