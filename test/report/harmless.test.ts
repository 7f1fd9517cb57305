import { expect, test } from "vitest";
import { applyFixes, createChecker } from "../../src/index.js";

const checker = createChecker();

test.each([
  ["host:/a /a nfs hard,intr", "intr"],
  ["host:/a /a nfs4 nointr", "nointr"],
  ["devpts /dev/pts devpts newinstance,gid=5", "newinstance"],
  ["/dev/a /a ext4 noatime,i_version", "i_version"],
  ["/dev/a /a xfs attr2,inode64", "attr2"],
  ["/dev/a none swap swap", "swap"],
])("%s has a harmless note, which is neither counted nor fixed", (line, option) => {
  const report = checker.check(line);
  expect([...report.diagnostics]).toMatchObject([{ severity: "note", option, fix: undefined }]);
  expect(report).toMatchObject({ errorCount: 0, warningCount: 0, uncheckedCount: 0 });
  expect(applyFixes(checker, line).output).toBe(line);
});

test("what was not checked is still counted beside them", () => {
  expect(checker.check("host:/a /a nfs intr\nx /b examplefs ro\n").uncheckedCount).toBe(1);
});
