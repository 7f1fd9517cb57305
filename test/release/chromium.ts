import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { chromium } from "playwright-core";

const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("install chromium, or set CHROMIUM to the path of a Chromium-based browser");
  return chromium.launch({ executablePath, args: QUIET });
}

/** Serves a folder on the loopback address. `headersFor` gets each request's URL. */
export async function serve(folder, headersFor = () => ({})) {
  const server = createServer((request, response) => {
    const url = new URL(request.url, "http://localhost");
    const file = join(folder, url.pathname.replace(/\/$/, "/index.html"));
    if (!existsSync(file)) return response.writeHead(404).end();
    response
      .writeHead(200, { "content-type": TYPES[extname(file)] ?? "text/plain", ...headersFor(url) })
      .end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}
