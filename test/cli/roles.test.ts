import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { directoryWith, placesOf } from "./run.js";

const task = (opts) => `- mount: {path: /a, src: /dev/a, state: mounted, fstype: xfs, opts: "${opts}"}\n`;
const ROLE = {
  "a/defaults/main.yml": "options: ro,realtime\n",
  "a/tasks/main.yml": task("{{ options }},nodev,nobarrier"),
  "a/tasks/more.yml": task("{{ options }}"),
};

test.each([".", ". --jobs 2", "a/tasks", "a/tasks/main.yml a/tasks/more.yml", "a/tasks/main.yml a/defaults"])(
  "check %s reports each fault once, where it is written",
  (paths) => {
    const places = placesOf(directoryWith(ROLE).json(`check ${paths}`));
    expect(places.sort()).toEqual(["a/defaults/main.yml:1", "a/tasks/main.yml:1"]);
  },
);

test("--fix mends the task, and leaves the variable", () => {
  const { run, path } = directoryWith(ROLE);
  expect(run("check --fix .").status).toBe(1);
  expect(readFileSync(path("a/tasks/main.yml"), "utf8")).toBe(task("{{ options }},nodev"));
  expect(readFileSync(path("a/defaults/main.yml"), "utf8")).toBe(ROLE["a/defaults/main.yml"]);
});
