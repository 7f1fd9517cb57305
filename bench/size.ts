import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { PARSER_BINARY, SCAN_BINARY } from "../src/engine/binary.js";
import { unpack } from "../src/engine/packing.js";
import { printTable } from "./measure.js";

/** A minified browser bundle that keeps the named exports of the built package. */
export function bundleOf(names: readonly string[]): string {
  const contents = `export { ${names.join(", ")} } from "./dist/index.js";`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0]?.text ?? "";
}

export function measureSizes(): { wasm: number; parser: number; checker: number } {
  const parser = ["createParser", "defineSpecs", "spec", "createLog", "matchStrdup"];
  const zipped = (names: readonly string[]): number => gzipSync(bundleOf(names)).length;
  return {
    wasm: unpack(PARSER_BINARY).length + unpack(SCAN_BINARY).length,
    parser: zipped(parser),
    checker: zipped([...parser, "createChecker"]),
  };
}

export function benchSize(): void {
  const { wasm, parser, checker } = measureSizes();
  const kilobytes = (bytes: number): string => (bytes / 1000).toFixed(1);
  printTable("Size", [
    ["What", "KB"],
    ["The two WASM binaries", kilobytes(wasm)],
    ["The parser, bundled and gzipped", kilobytes(parser)],
    ["With the checker and all tables", kilobytes(checker)],
  ]);
}
