import { expect, test } from "vitest";
import { applyFixes } from "../../src/index.js";
import { checker, findings, linesOf } from "./findings.js";

const task = (fstype, opts, ...more) =>
  linesOf(
    "- mount:",
    "    path: /a",
    "    src: /dev/a",
    "    state: mounted",
    `    fstype: ${JSON.stringify(fstype)}`,
    `    opts: ${JSON.stringify(opts)}`,
    ...more.map((line) => `  ${line}`),
  );
const NOBARRIER = "error removed-option nobarrier";
const REALTIME = "error unknown-option realtime";
const faults = (text) => findings("yaml", text).filter((finding) => !/ note unchecked/.test(finding));

test.each([
  [
    "items keep their own types",
    task("{{ item.t }}", "{{ item['o'] }}", "loop:", "- {t: ext4, o: nobarrier}", "- {t: xfs, o: nobarrier}"),
    [`9 ${NOBARRIER}`],
  ],
  ["text that all rounds share", task("{{ item }}", "realtime", "loop: [ext4, xfs, btrfs]"), [`6 ${REALTIME}`]],
  ["nested items", task("xfs", "{{ item }}", "with_items: [[ro], [nobarrier]]"), [`7 ${NOBARRIER}`]],
  ["a mapping", task("{{ item.key }}", "{{ item.value }}", "with_dict: {xfs: nobarrier}"), [`7 ${NOBARRIER}`]],
  [
    "a selection",
    task(
      "xfs",
      "{{ item.o }}",
      "vars: {a: [{t: nfs, o: hard}, {t: xfs, o: nobarrier}]}",
      `loop: "{{ a | selectattr('t', 'eq', 'xfs') | list }}"`,
    ),
    [`7 ${NOBARRIER}`],
  ],
  ["a chain of variables", task("xfs", "{{ a }}", "vars:", '  a: "ro,{{ b }}"', "  b: nobarrier"), [`9 ${NOBARRIER}`]],
  ["joined lists", task("xfs", "{{ (['ro'] + a) | join(',') }}", "vars: {a: [nobarrier]}"), [`7 ${NOBARRIER}`]],
  ["a default", task("xfs", "{{ a.b | d('nobarrier') }}"), [`6 ${NOBARRIER}`]],
  ["a default that is not used", task("xfs", "{{ a | d('nobarrier') }}", "vars: {a: ro}"), []],
  ["a default beside a value that is not known", task("xfs", "{{ a | d('nobarrier') }}", 'vars: {a: "{{ b() }}"}'), []],
  ["get", task("xfs", "{{ item.get('o', 'nobarrier') }}", "loop: [{p: a}]"), [`6 ${NOBARRIER}`]],
  ["a faulty value", task("tmpfs", "ro,size={{ a }}", "vars: {a: 2GB}"), ["7 error bad-value 2GB"]],
  ["a faulty key", task("tmpfs", "ro,sixe={{ a }}", "vars: {a: 2G}"), ["6 error unknown-option sixe"]],
  ["a faulty unit", task("tmpfs", "size={{ a }}GB", "vars: {a: 2}"), ["6 error bad-value size="]],
  ["an empty variable", task("tmpfs", "size={{ a }}", 'vars: {a: ""}'), []],
  ["a circle", task("xfs", "{{ a }},nobarrier", 'vars: {a: "{{ b }}", b: "{{ a }}"}'), [`6 ${NOBARRIER}`]],
  ["a member that names itself", task("xfs", "{{ a.b }},nobarrier", 'vars: {a: {b: "{{ a.b }}"}}'), [`6 ${NOBARRIER}`]],
  ["either branch of an expression", task("xfs", "{{ 'ro' if a else 'nobarrier' }}"), [`6 ${NOBARRIER}`]],
  ["a branch of a statement", task("xfs", "ro{% if a %},nobarrier{% endif %}"), [`6 ${NOBARRIER}`]],
  ["branches that exclude each other", task("xfs", "{% if a %}ro{% else %}rw{% endif %}"), []],
  ["a branch for another type", task("{{ a }}", "ro{% if a == 'xfs' %},nouuid{% endif %}", "vars: {a: ext4}"), []],
  [
    "a condition that picks items",
    task(
      "xfs",
      "{{ item.o }}",
      "when: on and item.t == 'xfs'",
      "loop:",
      "- {t: nfs, o: hard}",
      "- {t: xfs, o: nobarrier}",
    ),
    [`10 ${NOBARRIER}`],
  ],
  [
    "a condition that cannot be decided",
    task("xfs", "{{ item.o }}", "when: item.t is match('x')", "loop: [{t: nfs, o: hard}]"),
    [],
  ],
  ["a condition on the type", task("{{ a }}", "nouuid", "vars: {a: ext4}", "when: a == 'xfs'"), []],
  ["a task for another system", task("tmpfs", "failok", "when: ansible_system == 'FreeBSD'"), []],
  ["a fact", `- set_fact: {a: nobarrier}\n${task("xfs", "{{ a }}")}`, [`1 ${NOBARRIER}`]],
  ["a fact that replaces a variable", `- set_fact: {a: xfs}\n${task("{{ a }}", "nouuid", "vars: {a: ext4}")}`, []],
  ["a filter that we do not follow", task("xfs", "{{ a | replace('nobarrier', 'ro') }}", "vars: {a: nobarrier}"), []],
])("%s", (_, text, expected) => expect(faults(text)).toEqual(expected));

test("a play's variables stay in their play", () => {
  const play = (vars) => `- hosts: a\n  vars: ${vars}\n  tasks:\n${task("xfs", "{{ a }}").replace(/^(?=.)/gm, "  ")}`;
  expect(findings("yaml", play("{a: nobarrier}") + play("{}"))).toEqual([
    `2 ${NOBARRIER}`,
    "18 note unchecked-template {{ a }}",
  ]);
});

const doubling = Array.from({ length: 19 }, (_, level) => `  a${level}: "{{ a${level + 1} + a${level + 1} }}"`);

test.each([
  ["items", task("xfs", "{{ item }},nobarrier", `loop: [${"ro,".repeat(1001)}]`)],
  ["steps", task("xfs", "{{ a0 | join(',') }},nobarrier", "vars:", ...doubling, "  a19: [ro]")],
])("beyond the limit on %s, a task is checked as it is written", (word, text) => {
  const { diagnostics } = checker.check(text, { format: "yaml" });
  expect(diagnostics[0]).toMatchObject({ code: "limit-exceeded", message: expect.stringContaining(word) });
  expect(findings("yaml", text)).toContain(`6 ${NOBARRIER}`);
});

test("a task's own variable is fixed, unless another round needs it as it is", () => {
  const fixed = (text) => applyFixes(checker, text, { format: "yaml" }).output;
  const shared = (types) => task("{{ item }}", "{{ a }}", "vars: {a: 'ro,nobarrier'}", `loop: [${types}]`);
  expect(fixed(shared("xfs"))).toBe(shared("xfs").replace(",nobarrier", ""));
  expect(fixed(shared("xfs, ext4"))).toBe(shared("xfs, ext4"));
});

test("a variable from outside the task is never fixed", () => {
  const text = `- vars: {a: "ro,nobarrier"}\n  block:\n${task("xfs", "{{ a }}").replace(/^(?=.)/gm, "  ")}`;
  expect(faults(text)).toEqual([`1 ${NOBARRIER}`]);
  expect(applyFixes(checker, text, { format: "yaml" }).output).toBe(text);
});
