import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { builtInFormats } from "../../src/formats/index.js";
import { yamlFormats } from "../../src/formats/yaml/index.js";
import { checker, diagnosticsOf, findings } from "./findings.js";

const HEAD = "kind: StorageClass\nprovisioner: nfs.csi.k8s.io\n";
const withOptions = (options) => `${HEAD}mountOptions:\n  - ${options}\n`;
const SOF = "error unknown-option sof";

test.each([
  ["escapes", withOptions('"h\\x61rd,x-a=\\U0001F600\\t\\/,sof"'), [`4 ${SOF}`]],
  ["a doubled quote", withOptions("'x-a=''b'',sof'"), [`4 ${SOF}`]],
  ["an escaped line end", withOptions('"hard,\\\n    sof"'), [`5 ${SOF}`]],
  ["a folded line", withOptions(">- # sof\n    x-a=b\n    c,sof"), [`6 ${SOF}`]],
  ["the blank that folding adds", withOptions("hard,\n    noac"), ["5 error unknown-option noac"]],
  [
    "an alias, once",
    `a: &a [sof]\nb: &b {kind: StorageClass, provisioner: nfs, mountOptions: *a}\nc: {<<: *b}`,
    [`1 ${SOF}`],
  ],
  ["a key beside a merge", `a: &a {mountOptions: [sof]}\n${withOptions("hard")}<<: *a`, []],
  ["the later of two keys", `${withOptions("sof")}mountOptions: [hard]`, []],
  ["brackets indented as libyaml allows", `${HEAD}mountOptions: [ # it's\nhard,\nsof]\na: "b\nc"#d`, [`5 ${SOF}`]],
  ["quotes indented as libyaml allows", withOptions('"hard,\\\nnoac,sof"'), [`5 ${SOF}`]],
  ["directives", `%YAML 1.1\n---\n${withOptions("sof")}...\n%YAML 1.1\n---\na: b`, [`6 ${SOF}`]],
  ["CRLF and a byte-order mark", `\ufeff${withOptions("sof").replaceAll("\n", "\r\n")}`, [`4 ${SOF}`]],
  ["UTF-16", Buffer.from(`\ufeff${withOptions("sof")}`, "utf16le"), [`4 ${SOF}`]],
  ["Latin-1", Buffer.from(withOptions("hard # é"), "latin1"), ["4 error encoding é"]],
  ["a no-break space for a blank", `${HEAD}mountOptions:\n-\u00a0sof`, ["4 error encoding", `4 ${SOF}`]],
  ["no-break spaces in text", `${withOptions("hard")}a: b\u00a0:c\nd: |\n  \u00a0e`, []],
  ["a template", `{{- if .a }}\n${withOptions("sof")}{{- end }}`, [`5 ${SOF}`]],
  ["a tab beside a placeholder", `${withOptions("{{ a }}")}b:\n\tc: d`, ["6 error syntax"]],
  ["a broken file without mounts", "a: [\n\t}", []],
])("%s", (_, text, expected) => expect(findings("yaml", text)).toEqual(expected));

test("an option is found however the scalar is written", () => {
  const style = fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_FOLDED", "BLOCK_LITERAL");
  const filler = fc.string({
    unit: fc.constantFrom("a", " ", "\n", "\t", "'", "\\", "é", "😀", "#", ":", "\x07"),
    maxLength: 60,
  });
  fc.assert(
    fc.property(style, filler, (defaultStringType, value) => {
      const options = { defaultStringType, lineWidth: 24, minContentWidth: 0, doubleQuotedMinMultiLineLength: 10 };
      const text = HEAD + stringify({ mountOptions: [`x-a=${value}a,sof,hard`] }, options);
      expect(findings("yaml", text).join()).toMatch(/^\d+ error unknown-option (?:sof|so?\\)$/);
    }),
  );
});

const laughs = Array.from({ length: 30 }, (_, level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}]\n`);

test.each([
  ["aliases", `a0: &a0 a\n${laughs.join("")}`],
  ["nesting", `a: ${"[".repeat(100_000)}`],
  ["nesting", `a:\n${"- ".repeat(100_000)}`],
  ["document", `#${"a".repeat(9 << 20)}`],
  ["file", `---\n#${"a".repeat(17 << 20)}`],
  ["tokens", `a: [${"a,".repeat(700_000)}]`],
  ["value", `  - ${"a,".repeat(40_000)}`],
])("refuses beyond the limit on %s", (word, rest) => {
  const expected = { severity: "error", code: "limit-exceeded", message: expect.stringContaining(word) };
  expect(diagnosticsOf("yaml", withOptions("hard") + rest)).toMatchObject([expected]);
});

test.each([
  '"password=Xq7horse\\q"',
  "password=Xq7horse: a: b",
  '"password=a\\\n    Xq7horse,sof"',
  "[password=Xq7horse]",
])("shows no password: %j", (option) => {
  const diagnostics = diagnosticsOf("yaml", withOptions(option));
  expect(diagnostics).not.toEqual([]);
  expect(JSON.stringify(diagnostics)).not.toContain("Xq7horse");
});

test("no format throws or points outside its input", () => {
  const words = `[Mount]\n|Options=|Type=|rootflags=|-fstype=|ext4|nfs|a:/b|mountOptions: |${HEAD}|mounts: |- |mount: |opts=|---|&a |*a|<<: |{"type":"ext4","options":|{{|}}|%|\\| |\t|\n|\r|,|"|'|[|]|{|}|#|\u00a0|rw|/`;
  const input = fc.string({ unit: fc.constantFrom(...words.split("|")), maxLength: 25 });
  fc.assert(
    fc.property(input, (text) => {
      for (const { name } of [...builtInFormats, ...yamlFormats]) {
        for (const { line, column } of checker.check(text, { format: name }).diagnostics) {
          expect(column).toBeLessThanOrEqual(text.split("\n")[line - 1].length + 1);
          expect(column).toBeGreaterThan(0);
        }
      }
    }),
    { numRuns: 300 },
  );
});
