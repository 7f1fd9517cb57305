import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium, serve } from "./chromium.js";

const folder = mkdtempSync(join(tmpdir(), "fsparam-browser-"));
let browser;
let server;

beforeAll(async () => {
  await build({
    configFile: false,
    logLevel: "error",
    resolve: { alias: [{ find: /^vitest$/, replacement: resolve("test/release/vitest-in-browser.ts") }] },
    build: {
      outDir: folder,
      // The package declares no side effects, and registering a test is one.
      rolldownOptions: { treeshake: false },
      minify: false,
      lib: { entry: "test/release/browser-suite.ts", formats: ["es"], fileName: "suite" },
    },
  });
  writeFileSync(join(folder, "index.html"), '<!doctype html><script type="module" src="suite.js"></script>');
  writeFileSync(join(folder, "blank.html"), "<!doctype html>");
  server = await serve(folder, (url) =>
    url.search === "?strict" ? { "content-security-policy": "script-src 'self'" } : {},
  );
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  server?.close();
  rmSync(folder, { recursive: true });
});

const inPage = () => globalThis.outcome;
const inWorker = () =>
  new Promise((settle, reject) => {
    Object.assign(new Worker("suite.js", { type: "module" }), {
      onmessage: ({ data }) => settle(data),
      onerror: reject,
    });
  });

test.each([
  ["on the main thread", "/", inPage, "wasm"],
  ["in a worker", "/blank.html", inWorker, "wasm"],
  ["under a policy that forbids WebAssembly", "/?strict", inPage, "ts"],
])("the engine and checker tests pass %s", async (_, path, run, engine) => {
  const page = await browser.newPage();
  await page.goto(server.origin + path, { timeout: 110_000 });
  const { count, failures, engines } = await page.evaluate(run);
  expect(failures).toEqual(["a failure is noticed: as planned"]);
  expect(count).toBeGreaterThan(300);
  expect(engines).toEqual([engine, engine]);
});
