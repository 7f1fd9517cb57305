import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadFormats, ON_DEMAND_FORMAT_NAMES } from "../../src/formats/on-demand.js";

test.each(ON_DEMAND_FORMAT_NAMES)("%s is loaded by its name, once, among formats that are all listed", async (name) => {
  const formats = await loadFormats(name);
  const names = formats.map((format) => format.name);
  expect(names).toContain(name);
  expect(ON_DEMAND_FORMAT_NAMES).toEqual(expect.arrayContaining(names));
  expect(await loadFormats(name)).toBe(formats);
});

test("a built-in format needs nothing loaded", async () => expect(await loadFormats("fstab")).toEqual([]));

test("the command starts without the readers that it loads on demand", () => {
  const sign = "any of the YAML formats";
  expect(readFileSync("dist/bin/yaml.js", "utf8")).toContain(sign);
  expect(readFileSync("dist/bin/command.js", "utf8")).not.toContain(sign);
});
