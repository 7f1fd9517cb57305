import { expect, test } from "vitest";
import { detectFormat } from "../../src/formats/detect/index.js";
import { checker, findings } from "./findings.js";

const NOTIME = "error unknown-option notime";
const read = (name, text) => findings(detectFormat(name, text), text);

test.each([
  ["a worded header", "a.tsv", "File system type\tAccess\tMount options\next4\trw\tnotime\n", [`2 ${NOTIME}`]],
  ["a title", "a.csv", 'Mounts,,\r\n,,\r\nHost,Type,Options\r\nweb,ext4,"rw,notime"\r\n', [`4 ${NOTIME}`]],
  ["semicolons", "a.csv", "sep=;\nRechner;Dateisystem;Einhängeoptionen\nweb;ext4;rw,notime\n", [`3 ${NOTIME}`]],
  ["fstab's order", "a.txt", "Device\tMount point\tType\tOptions\n/dev/a\t/\text4\tnotime\n", [`2 ${NOTIME}`]],
  ["a header in unknown words", "a.tsv", "Art\tEinstellungen\next4\trw,notime\n", [`2 ${NOTIME}`]],
  ["no header", "a.csv", 'web,ext4,"rw,notime"\ndb,xfs,noatime\n', [`1 ${NOTIME}`]],
  ["another column of types", "a.tsv", "Disk type\tFS\tOptions\nSSD\text4\tnotime\n", [`2 ${NOTIME}`]],
  ["sources that are types", "a.csv", "Filesystem,Type,Options\n/dev/a,ext4,notime\ntmpfs,tmpfs,ro\n", [`2 ${NOTIME}`]],
  ["a cell of two lines", "a.csv", 'note,type,options\n"a\n""b"", c",ext4,notime\nTotal: 1,,\n', [`3 ${NOTIME}`]],
  ["a stray quote", "a.csv", 'note,type,options\n"5 inch,ext4,notime\nb,xfs,"ro"\n', [`2 ${NOTIME}`]],
  ["two tables", "a.csv", "type,options\next4,ro\n\nRack 2\noptions,type\nnotime,ext4\n", [`6 ${NOTIME}`]],
  ["unquoted options at the end", "a.csv", "type,options\next4,rw,notime\n", [`2 ${NOTIME}`]],
  ["unquoted options before the type", "a.csv", "options,type\nrw,notime,ext4\nro,xfs\n", [`2 ${NOTIME}`]],
  ["unquoted options and no header", "a.csv", "ext4,rw,notime\nxfs,noatime\n", [`1 ${NOTIME}`]],
])("a table with %s", (_, name, text, expected) => expect(read(name, text)).toEqual(expected));

test.each([
  ['Type,Old options,New options\next4,rw,"ro,notime"\n', ["1 warning ambiguous-columns T", `2 ${NOTIME}`]],
  ["ext4\trw\tro,notime\nxfs\trw\tnoatime\n", ["1 warning ambiguous-columns e", `1 ${NOTIME}`]],
  ["Old type,New type,Options\next4,xfs,ro\n", ["1 error ambiguous-columns O"]],
  ["type,options,note\next4,ro,big, old\n", ["2 warning ambiguous-columns old"]],
  ["host,type,options,note\nweb, east,xfs,ro,a\nweb,xfs,ro,a\n", ["2 warning ambiguous-columns a"]],
])("ambiguous columns are said to be: %j", (text, expected) => expect(read("a.csv", text)).toEqual(expected));

test("a sheet may be saved as UTF-16", () => {
  const bytes = Buffer.from('\ufeffMounts\r\nHost\tType\tMount options\r\nZoë\text4\t"ro,notime"\r\n', "utf16le");
  expect([...checker.check(bytes, { name: "sheet.txt" }).diagnostics]).toMatchObject([{ line: 3, option: "notime" }]);
});

test.each([
  ["form.csv", 'name,type,options\ncolour,select,"a,b"\nsize,none,auto\n', undefined],
  ["disks.csv", "Type,Notes\next4,big\n", undefined],
  ["disks.txt", "# device\tdir\ttype\toptions\n/dev/a\t/\text4\tnoatime\n", "fstab"],
  ["fleet.tsv", "File system type\tMount options\thost\next4\tro\ta\n", "tsv"],
])("%s with %j is %s", (name, text, format) => expect(detectFormat(name, text)).toBe(format));
