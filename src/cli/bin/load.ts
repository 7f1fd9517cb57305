// Loads the bundled command. Compiling it takes longer than checking a small file, so the build leaves V8's bytecode
// beside it. That serves only the Node.js version that made it; others compile, or use Node's own cache if they have one.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as Bundle from "../bundle.js";

const BUNDLE_FILE = join(__dirname, "command.js");

export const CACHE_FILE = join(__dirname, `command-${process.version}-${process.arch}.cache`);

export const compileBundle = (cachedData?: Buffer): Script =>
  new Script(readFileSync(BUNDLE_FILE, "latin1"), {
    filename: "fsparam/dist/bin/command.js",
    cachedData,
  });

export function runBundle(script: Script): typeof Bundle {
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, require, __dirname);
  return loaded.exports as typeof Bundle;
}

export function loadBundle(): typeof Bundle {
  if (existsSync(CACHE_FILE)) return runBundle(compileBundle(readFileSync(CACHE_FILE)));
  (require("node:module") as { enableCompileCache?: () => void }).enableCompileCache?.();
  return require(BUNDLE_FILE) as typeof Bundle;
}
