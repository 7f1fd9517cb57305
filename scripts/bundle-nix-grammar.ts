// See src/formats/nix/grammar.ts.
import { readFileSync } from "node:fs";
import { build, type Plugin } from "esbuild";

const NIX_GRAMMAR = "@replit/codemirror-lang-nix";

/** Keeps the module up to the end of its parser. A bundler cannot tell that the editor's part after it does nothing. */
export const withoutEditor: Plugin = {
  name: "without-editor",
  setup({ onLoad }) {
    onLoad({ filter: /codemirror-lang-nix.dist.index\.js$/ }, ({ path }) => {
      const text = readFileSync(path, "utf8").replace(/^import .*'(?:@codemirror\/\w+|@lezer\/highlight)';$/gm, "");
      const end = text.indexOf("const nixLanguage");
      if (end < 0) throw new Error(`${NIX_GRAMMAR} has another layout than the build expects`);
      return { contents: `${text.slice(0, end)}export { parser };` };
    });
  },
};

export async function bundleNixGrammar(): Promise<void> {
  await build({
    entryPoints: ["src/formats/nix/grammar.ts"],
    outdir: "dist/formats/nix",
    bundle: true,
    format: "esm",
    external: ["@lezer/lr"],
    plugins: [withoutEditor],
    banner: { js: `/*! Includes ${NIX_GRAMMAR}:\n\n${readFileSync(`node_modules/${NIX_GRAMMAR}/LICENSE`)}*/` },
  });
}
