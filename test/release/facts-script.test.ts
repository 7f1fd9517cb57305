import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { expect, test } from "vitest";
import { parseFacts } from "../../src/facts/parse.js";
import { factsScript } from "../../src/index.js";
import { asFstabField, HOSTILE_NAMES, machineFixture, openDirectory, runUnprivileged } from "../support/facts.js";

const home = openDirectory();
const hostile = HOSTILE_NAMES.map((name) => {
  mkdirSync(`${home}/${name}`);
  return `/etc/passwd ${asFstabField(`${home}/${name}`)} ext4 uid=${asFstabField(name)},gid=root`;
});
const script = factsScript([{ input: hostile.join("\n"), format: "fstab" }]);

test("shellcheck finds nothing", () => {
  const input = factsScript([{ input: machineFixture("lines.fstab") + hostile.join("\n"), format: "fstab" }]);
  const { status, stdout } = spawnSync("shellcheck", ["--shell=sh", "-"], { input, encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});

test("dash, bash and BusyBox with its own tools print the same facts", () => {
  const tools = ["awk", "od", "stat", "readlink", "timeout", "cat", "tr", "gzip", "uname"];
  const ownTools = tools.map((tool) => `${tool}() { busybox ${tool} "$@"; }\n`).join("");
  const [dash, ...others] = [
    runUnprivileged(["dash"], script),
    runUnprivileged(["bash", "--posix"], script),
    runUnprivileged(["busybox", "sh"], ownTools + script),
  ].map(({ status, stdout, stderr }) => ({ status, stdout, stderr }));
  expect(dash).toMatchObject({ status: 0, stderr: "" });
  expect(parseFacts(dash.stdout).groups.get("root")).toBe(true);
  expect(others).toEqual([dash, dash]);
});
