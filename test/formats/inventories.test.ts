import { expect, test } from "vitest";
import { findings } from "./findings.js";

const NOTIME = "error unknown-option notime";

test.each([
  ['{"host":"a","options":"ro,notime","type":"ext4"}', [`1 ${NOTIME}`]],
  ['{"fstype": "ext4", "opts": ["ro", "notime"]}', [`1 ${NOTIME}`]],
  ['{"type":"ext4","options":"\\u0072o,x-a=\\"\\/\\",notime"}', [`1 ${NOTIME}`]],
  ['{"type":"ext4","options":"ro","more":{"a":1,"options":"notime"},"b":["type","xfs"]}', []],
  ['{"type":"ext4","options":null}\n\n{"type":"ext4","options":[]}', []],
  ['{"type":"ext4","options":{"ro":true}}', ["1 error syntax {"]],
  ['{"type":"ext4"}\n{"options":"ro"}', ["1 error missing-field {", "2 error missing-field {"]],
  ['{"type":\n{"type":"ext4","options":"notime"}', ["1 error syntax {", `2 ${NOTIME}`]],
  ["{“type”:1}", ["1 error encoding {"]],
])("jsonl: %s", (text, expected) => expect(findings("jsonl", text)).toEqual(expected));

test.each([
  ["tsv", "Type\tOptions\r\next4\tro,notime\tweb01\r\n", [`2 ${NOTIME}`]],
  ["tsv", 'ext4 \t"x-a=""b"",notime"', [`1 ${NOTIME}`]],
  ["tsv", "# a\next4\t\next4\n\t\n", []],
  ["tsv", "ext4 ro", ["1 error missing-field e"]],
  ["tsv", "host\ttype\toptions\na\text4\tro", ["1 error syntax h"]],
  ["tsv-table", "OPTIONS\thost\tFSTYPE\nnotime\ta\text4", [`2 ${NOTIME}`]],
])("%s: %j", (format, text, expected) => expect(findings(format, text)).toEqual(expected));
