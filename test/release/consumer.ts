// Compiled against the installed package, so each annotation here is a test of its types.
import { createChecker, defineSpecs, parseOptions, type Report, spec } from "fsparam";
import { markdownFormat } from "fsparam/markdown";
import { nixFormats } from "fsparam/nix";
import * as node from "fsparam/node";
import { shellFormats } from "fsparam/shell";
import { yamlFormats } from "fsparam/yaml";

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

const table = defineSpecs("myfs", [
  spec.flagNo("acl"),
  spec.u32("commit"),
  spec.u64("size"),
  spec.flag("dax"),
  spec.enum("dax", ["never", "always"]),
  { name: "mode", opt: 7, type: "enum", values: { fast: 0, safe: 1 } },
]);
const parsed = parseOptions(table, "commit=5,dax=never");
if (!parsed.ok || Object.keys(node).length === 0) throw new Error("the package is broken");

type Expected = {
  acl?: boolean;
  commit?: number;
  size?: bigint;
  dax?: boolean | "never" | "always";
  mode?: "fast" | "safe";
};
export const isInferred: Equal<typeof parsed.value, Expected> = true;

const checker = createChecker({ formats: [...yamlFormats, markdownFormat([...shellFormats, ...nixFormats])] });
const report: Report = checker.check("/dev/a / ext4 realtime");
console.log(checker.engine, report.errorCount, parsed.value.commit, parsed.value.dax);
