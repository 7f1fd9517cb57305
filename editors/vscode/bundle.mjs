// Writes dist/: the extension as one file, and the licences of all that is in it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const { metafile } = await build({
  entryPoints: ["extension.js"],
  outdir: "dist",
  bundle: true,
  minify: true,
  platform: "node",
  external: ["vscode"],
  metafile: true,
});
const folders = new Set(Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []));
const licences = [...folders].map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `The extension includes ${folder.split("/").at(-1)}:\n\n${readFileSync(`${folder}/${file}`)}`;
});
writeFileSync("dist/LICENSE", [readFileSync("../../LICENSE"), ...licences].join("\n"));
