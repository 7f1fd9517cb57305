import { expect, test } from "vitest";
import { yamlFormats } from "../../src/formats/yaml/index.js";
import { applyFixes, createChecker } from "../../src/index.js";

const fixed = (text) => applyFixes(createChecker({ formats: yamlFormats }), text, { format: "cloud-init" }).output;

test("a removal takes a comma of the options, never one of YAML's", () => {
  expect(fixed('mounts: [[a,/a,xfs,"ro,nobarrier",0,2]]')).toBe('mounts: [[a,/a,xfs,"ro",0,2]]');
  expect(fixed("mounts: [[a,/a,xfs,nobarrier,0,2]]")).toBe("mounts: [[a,/a,xfs,nobarrier,0,2]]");
});
