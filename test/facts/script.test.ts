import { mkdirSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { release } from "node:os";
import { describe, expect, test } from "vitest";
import { parseFacts } from "../../src/facts/parse.js";
import { scriptFor } from "../../src/facts/script/index.js";
import { createChecker, factsScript, readFacts } from "../../src/index.js";
import { HOSTILE_NAMES, openDirectory, runUnprivileged } from "../support/facts.js";

const scriptOf = (input) => factsScript([{ input, format: "fstab" }]);
const home = realpathSync(openDirectory());

function collect(fstab) {
  const { status, stdout, stderr } = runUnprivileged(["sh"], scriptOf(fstab), home);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

test("the script holds no secret, and asks nothing of a credentials file but whether it is there", () => {
  const script = scriptOf(`//bob:hunter2@nas/share /a cifs password=hunter2,credentials=/etc/creds
    //bob%hunter2@nas/share /a auto credentials=bob:hunter2
    https://bob:hunter2@nas/dav /a auto defaults
    curlftpfs#bob:hunter2@nas /a fuse defaults
    /etc/creds /a ext4 loop`);
  expect(script).not.toContain("hunter2");
  expect(script.match(/.*\/etc\/creds.*/g)).toEqual(["  path '/etc/creds'"]);
});

test("a listing asks nothing, and an unknown format is refused", () => {
  const listing = { input: "/dev/sda1 /data ext4 rw 0 0\n", format: "proc-mounts" };
  expect(factsScript([listing])).toBe(factsScript([]));
  expect(() => factsScript([{ input: "", format: "compose" }])).toThrow(RangeError);
});

describe.runIf(process.platform === "linux")("on this machine, without root", () => {
  test("hostile names stay text", () => {
    const paths = HOSTILE_NAMES.map((name) => `${home}/hostile/${name}`);
    for (const path of paths.filter((_, index) => index % 2 === 0)) mkdirSync(path, { recursive: true });
    const script = scriptFor([
      ...paths.flatMap((name) => [
        { about: "path", name },
        { about: "image", name, offset: 0 },
      ]),
      ...HOSTILE_NAMES.flatMap((name) => ["user", "group", "program"].map((about) => ({ about, name }))),
    ]);
    expect(script).toMatch(/^[\n -~]*$/);
    const facts = parseFacts(runUnprivileged(["sh"], script, home).stdout);
    expect(paths.map((path) => facts.paths.get(path))).toMatchObject(
      paths.map((real, index) => ({ real, kind: index % 2 === 0 ? "directory" : "absent" })),
    );
    for (const found of [facts.users, facts.groups, facts.programs]) {
      expect([...found.keys()].sort()).toEqual(HOSTILE_NAMES.toSorted());
      expect([...found.values()]).not.toContain(true);
    }
    expect(readdirSync(home)).not.toContain("pwned");
  });

  test("links are followed, and what is closed to the user is unknown", () => {
    mkdirSync(`${home}/real/sub`, { recursive: true });
    mkdirSync(`${home}/closed`, { mode: 0 });
    writeFileSync(`${home}/file`, "");
    symlinkSync("real/sub", `${home}/relative`);
    symlinkSync(`${home}/gone`, `${home}/dangling`);
    symlinkSync("loop", `${home}/loop`);
    const expected = {
      "relative/../sub/.": ["directory", "real/sub"],
      dangling: ["absent", "gone"],
      loop: ["absent", "loop"],
      "gone/deeper": ["absent", "gone"],
      file: ["file", "file"],
      "file/below": ["below-file", "file"],
      "closed/anything": ["unknown", "closed"],
    };
    const fstab = Object.keys(expected).map((name) => `${home}/${name} /a none bind`);
    const text = collect(fstab.join("\n"));
    const { paths, kernel } = parseFacts(text);
    expect(kernel).toBe(release());
    for (const [name, [kind, real]] of Object.entries(expected)) {
      expect(paths.get(`${home}/${name}`), name).toMatchObject({ kind, real: `${home}/${real}` });
    }
    const [atSource] = createChecker({ machine: readFacts(text) }).check(fstab.at(-1)).diagnostics;
    expect(atSource).toMatchObject({ severity: "note", code: "unchecked-fact", column: 1 });
  });

  test("a script that is cut short prints nothing", () => {
    const script = scriptOf("tmpfs /a tmpfs defaults");
    for (const length of [script.length >> 1, script.length - 200, script.lastIndexOf("main;") + 5]) {
      expect(runUnprivileged(["sh"], script.slice(0, length)).stdout).toBe("");
    }
  });
});
