// The command is one CommonJS file, because Node's ES module loader and each further file add to every start.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

export async function bundleCommand(): Promise<void> {
  const { version } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };
  await build({
    entryPoints: { fsparam: "src/cli/main.ts", worker: "src/cli/worker.ts" },
    outdir: "dist/bin",
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20",
    packages: "external",
    supported: { "dynamic-import": false },
    define: { PACKAGE_VERSION: JSON.stringify(version), "import.meta.url": "module.url" },
    banner: { js: '"use strict"; module.url = require("node:url").pathToFileURL(__filename);' },
  });
  writeFileSync("dist/bin/package.json", '{ "type": "commonjs" }\n');
}
