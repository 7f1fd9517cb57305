import { build } from "esbuild";

export async function bundleCommand(): Promise<void> {
  await build({
    entryPoints: { fsparam: "src/cli/main.ts" },
    outdir: "dist/bin",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
  });
}
