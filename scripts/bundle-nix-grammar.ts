// See src/formats/nix/grammar.ts.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

const NIX_GRAMMAR = "@replit/codemirror-lang-nix";

export async function bundleNixGrammar(): Promise<void> {
  await build({
    entryPoints: ["src/formats/nix/grammar.ts"],
    outdir: "dist/formats/nix",
    bundle: true,
    format: "esm",
    external: ["@lezer/lr"],
    banner: { js: `/*! Includes ${NIX_GRAMMAR}:\n\n${readFileSync(`node_modules/${NIX_GRAMMAR}/LICENSE`)}*/` },
  });
}
