import { expect, test } from "vitest";
import { detectFormat } from "../../src/formats/detect/index.js";
import { blankedRenderings, renderings } from "../../src/formats/templates/render.js";
import { faults, findings, linesOf } from "./findings.js";

const rendered = (text) => Array.from(renderings(text), (each) => each.text);
const faultsIn = (format, ...lines) => faults(format, linesOf(...lines));

test.each([
  ["a{% if x %}b{% elif y %}c{% else %}d{% endif %}e", ["abe", "ace", "ade"]],
  ["a{{ if .x }}b{{ else if .y }}c{{ else }}d{{ end }}e", ["abe", "ace", "ade"]],
  ["a<% if @x %>b<% elsif @y %>c<% else %>d<% end %>e", ["abe", "ace", "ade"]],
  ["a<% if $x { %>b<% } elsif $y { %>c<% } else { %>d<% } %>e", ["abe", "ace", "ade"]],
  ["a%{ if x }b%{ else }c%{ endif }e", ["abe", "ace"]],
  ["<% case @x %><% when 1 %>a<% when 2 %>b<% end %>", ["a", "b"]],
  ["<% @all.each do |one| -%>\n<%= one %>\n<% end -%>\n", ["<%= one %>\n"]],
  ["<% @all.each { |one| %>a<% } %>b", ["ab"]],
  ["<%- | String $a,\n String $b\n| -%>\na\n", ["a\n"]],
  ["<% x = 1\nif y\n x = 2\nend %>a<%# b %>", ["a"]],
  ["{% for o in all %}{{ o }}{% if not loop.last %},{% endif %}{% endfor %}", ["{{ o }}"]],
  ["{# a\n{% if b %} #}\nc\n", ["c\n"]],
  ["{{/* a }} b */ -}}\nc{{ $d := 1 }}", ["c"]],
  ["{% macro m() %}a{% if x %}b{% endif %}{% endmacro %}c{% set d %}e{% endset %}{% set f = 1 %}", ["c"]],
  ['{{ define "a" }}b{{ end }}c{{ include "a" . }}', ['c{{ include "a" . }}']],
  ["a\n{%- if x -%}\n,b\n{%- endif %} c", ["a,b c"]],
  ["a\r\n  {% if x %}\r\nb\r\n  {% endif %}\r\n", ["a\r\nb\r\n"]],
  ["{{ start }}-{{ end }}{# a #}", ["{{ start }}-{{ end }}"]],
  ["{% endif %}a{% if x %}b", ["ab"]],
])("%j", (text, expected) => expect(rendered(text)).toEqual(expected));

test.each([
  ["{% if x %}a{% endif %}{% if y %}b{% endif %}", ["a", "b"]],
  ["{% if x %}a{% else %}b{% endif %}{% if x %}c{% else %}d{% endif %}", ["ac", "bd"]],
  ["{% if x %}a{% else %}b{% endif %}{% if not x %}c{% endif %}", ["a", "bc"]],
  ["{% if x == 'p' %}a{% else %}b{% endif %}{% if x != \"p\" %}c{% endif %}", ["a", "bc"]],
  ['{{ if eq .x "p" }}a{{ end }}{{ if ne .x "q" }}b{{ else }}c{{ end }}', ["ab", "c"]],
])("conditions go together or apart: %j", (text, expected) => expect(rendered(text)).toEqual(expected));

test("blanked renderings keep every position", () => {
  expect(blankedRenderings("{{if .a}}\nb\n{{else}}c{{end}}")).toEqual([
    "         \nb\n                ",
    "         \n \n        c       ",
  ]);
});

test("an fstab with a statement is a template", () => {
  expect(detectFormat("fstab.j2", "{# a #}\n")).toBe("fstab-template");
  expect(detectFormat("fstab.j2", "{{ a }} / ext4 ro 0 0\n")).toBe("fstab");
});

test("comments and control lines are no entries, and every branch is checked", () => {
  expect(
    faultsIn(
      "fstab-template",
      "{# the root disk comes first,",
      "/dev/vda1 / ext4 realtime 0 1 #}",
      "{% if fast %}",
      "/dev/vdb1 /data xfs noatime,nobarrier 0 0",
      "{% else %}",
      "/dev/vdb1 /data ext4 nobarrier{% if quota %},usrquta{% endif %} 0 2",
      "{% endif %}",
    ),
  ).toEqual(["4 error removed-option nobarrier", "6 error unknown-option usrquta"]);
});

test("options in branches that exclude each other do not conflict", () => {
  const line = "a:/b /b nfs {% if old %}vers=3,soft{% else %}vers=4.2,hard{% endif %},ro 0 0";
  expect(faultsIn("fstab-template", line)).toEqual([]);
});

test("a line that needs one of several conditions is not faulted for lacking a field", () => {
  const line = "/dev/vdb1 /b {% if a %}ext4{% endif %}{% if b %}xfs{% endif %} defaults 0 0";
  expect(faultsIn("fstab-template", line, "{% if c %}", "proc /proc proc defaults 0 0", "{% endif %}")).toEqual([]);
});

test("a unit's options go with the type of their own branch", () => {
  const unit = ["[Mount]", "What=/dev/vdb1", "Where=/b", "<% if @big -%>", "Type=xfs", "Options=nobarrier"];
  expect(faultsIn("systemd", ...unit, "<% else -%>", "Type=ext4", "Options=nobarrier", "<% end -%>")).toEqual([
    "6 error removed-option nobarrier",
  ]);
});

test("a map's control lines are no entries", () => {
  const map = ["{{/* one for each share */}}", "{{ range .Shares }}", "{{ .Name }} -ro,vers=5 a:/b", "{{ end }}"];
  expect(faultsIn("autofs", ...map)).toEqual(["3 error bad-value vers=5"]);
});

test.each([
  ["nesting", "{% if a %}".repeat(101)],
  ["branches", Array.from({ length: 1000 }, (_, n) => `{% if a${n} %}b{% endif %}`).join("\n")],
])("too much %s is refused", (_, text) => {
  expect(findings("fstab-template", text)).toEqual(["1 note limit-exceeded {"]);
});

test("a fault that several renderings share is reported once", () => {
  const line = "/dev/vdb1 /b ext4 realtime{% if a %},nodev{% else %},nosuid{% endif %} 0 0";
  expect(faultsIn("fstab-template", line)).toEqual(["1 error unknown-option realtime"]);
});
