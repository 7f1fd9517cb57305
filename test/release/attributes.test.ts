import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { directoryWith, FAULTY, MENDED } from "../cli/run.js";

const SHOW = "stat -c %A etc/fstab; getfacl -n etc/fstab; getfattr -d -m - etc/fstab";

test.each([
  ["an ACL whose mask is wider than its group's rights", "chmod 600 etc/fstab; setfacl -m u:12:rw etc/fstab"],
  ["an extended attribute", "setfattr -n user.origin -v image etc/fstab"],
  ["no ACL, in a directory with a default one", "setfacl -d -m u:12:rw etc"],
])("--fix keeps %s, with cp and without", (_, prepare) => {
  for (const env of [{}, { PATH: "/nowhere" }]) {
    const { shell, run, path } = directoryWith({ "etc/fstab": FAULTY });
    const before = shell(`set -e; ${prepare}; ${SHOW}`);
    expect(before.status).toBe(0);
    expect(run("check etc --fix", { env }).status).toBe(0);
    expect(readFileSync(path("etc/fstab"), "utf8")).toBe(MENDED);
    expect(shell(SHOW).stdout).toBe(before.stdout);
  }
});
