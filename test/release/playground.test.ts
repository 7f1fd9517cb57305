import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { launchChromium, serve } from "./chromium.js";

const folder = mkdtempSync(join(tmpdir(), "fsparam-playground-"));
let browser;
let server;
let page;
let mishaps;

beforeAll(async () => {
  await build({
    root: "playground",
    logLevel: "error",
    build: { outDir: join(folder, "some/folder"), emptyOutDir: true },
  });
  server = await serve(folder);
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  server?.close();
  rmSync(folder, { recursive: true });
});

beforeEach(async () => {
  page = await browser.newPage();
  mishaps = [];
  page.on("pageerror", ({ message }) => mishaps.push(message));
  page.on("request", (request) => request.url().startsWith(server.origin) || mishaps.push(request.url()));
  await page.goto(`${server.origin}/some/folder/`);
});

afterEach(async () => {
  await page.close();
  expect(mishaps).toEqual([]);
});

const textOf = (selector) => expect.poll(() => page.locator(selector).innerText(), { timeout: 30_000 });

async function paste(text) {
  await page.getByRole("button", { name: "Clear" }).click();
  await page.keyboard.insertText(text);
}

test("the example's faults are underlined, and a click fixes one", async () => {
  await textOf("#verdict-text").toBe("4 errors and 1 warning on Linux 6.18");
  expect(await page.locator(".cm-lintRange-error").allInnerTexts()).toEqual([
    "realtime",
    "nobarrier",
    "size=2GB",
    "sec=ntlm",
  ]);
  await page.getByRole("button", { name: "Use relatime" }).click();
  await textOf(".cm-content").toContain("errors=remount-ro,relatime");
  await page.locator("#fix-all").click();
  await textOf(".cm-content").toContain("nosuid,size=2G ");
});

test("faults follow the typing", async () => {
  await paste("tmpfs /tmp tmpfs size=1G");
  await textOf("#verdict-text").toContain("No faults");
  await page.keyboard.type("x");
  await textOf(".cm-lintRange-error").toBe("size=1Gx");
});

test("the grid shows where an entry breaks, and the kernel can be chosen", async () => {
  await paste("tmpfs /tmp tmpfs noswap");
  await expect.poll(() => page.locator(".cell").allInnerTexts()).toEqual([..."✕✕✕✕✕✓✓✓✓"]);
  await page.getByLabel("Another kernel").fill("6.1.0-28-amd64");
  await textOf("#verdict-text").toBe("1 error on Debian 12");
  await page.getByLabel("Another kernel").fill("rhel9.2");
  await textOf("#verdict-text").toBe("1 error on RHEL 9.2");
  await page.getByLabel("Another kernel").fill("soon");
  await textOf("#verdict-text").toContain("one of rhel7");
  await page.getByRole("button", { name: "Line 1 on Linux 7.3" }).click();
  await textOf("#verdict-text").toContain("on Linux 7.3");
  await page.getByRole("button", { name: "5.10", exact: true }).click();
  await textOf("#verdict-text").toBe("1 error on Linux 5.10");
});

test("an option under the cursor is explained, and options can be searched", async () => {
  await paste("tmpfs /tmp tmpfs size=2k");
  await textOf("#inspector").toMatch(/size=2k.*2,048.*the filesystem.*5\.10/s);
  await page.getByLabel("Filesystem").selectOption("xfs");
  await page.getByLabel("Search options").fill("logbuf");
  await page.locator("#reference button").first().click();
  await textOf("#inspector").toContain("logbufs");
});

test("options and values are completed for the chosen kernel, and hovering explains one", async () => {
  const offered = () => page.locator(".cm-completionLabel").allInnerTexts();
  await paste("tmpfs /tmp tmpfs ");
  await page.keyboard.type("huge=");
  await expect.poll(offered, { timeout: 30_000 }).toContain("within_size");
  await page.getByRole("option", { name: "advise" }).click();
  await page.keyboard.type(",nos");
  await expect.poll(offered, { timeout: 30_000 }).toContain("noswap");
  await page.getByRole("button", { name: "5.10", exact: true }).click();
  await paste("tmpfs /tmp tmpfs huge=advise");
  await page.keyboard.type(",nos");
  await expect.poll(offered, { timeout: 30_000 }).toContain("nosuid");
  expect(await offered()).not.toContain("noswap");

  await paste("tmpfs /tmp tmpfs noswap");
  await page.locator(".cm-lintRange-error").hover();
  await textOf(".cm-help").toMatch(/^noswap.*Linux: 6\.6.*On Linux 5\.10/s);
});

test("a dropped manifest is recognised", async () => {
  const manifest =
    "apiVersion: v1\nkind: PersistentVolume\nspec:\n  nfs: { server: a, path: /b }\n  mountOptions: [hard, sof]\n";
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "pv.yaml"));
    return transfer;
  }, manifest);
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  await textOf("#findings").toContain("Use soft");
});

test("an opened file's encoding is not passed over", async () => {
  await page.setInputFiles("#file", {
    name: "fstab",
    mimeType: "text/plain",
    buffer: Buffer.from("\ufeffproc /proc proc defaults\r\n", "utf16le"),
  });
  await textOf("#findings").toContain("UTF-16");
});

test("pasted markup stays text, and a password stays in the editor", async () => {
  await paste("//a/b /<i>m</i> cifs <img/src/onerror>,password=Xq7horse");
  await textOf("#findings").toContain("<img/src/onerror>");
  await textOf("#inspector").toContain("password=********");
  expect(await page.locator("main img[onerror], main i").count()).toBe(0);
  expect(await page.locator("#findings, #grid, #inspector").allInnerTexts()).not.toContainEqual(
    expect.stringContaining("Xq7"),
  );
});

test("the keyboard reaches the fixes", async () => {
  await paste("/dev/a / ext4 realtime");
  await textOf("#findings").toContain("relatime");
  for (const key of ["Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await textOf(".cm-content").toBe("/dev/a / ext4 relatime");
});

test("nothing overflows a phone, and the dark scheme is dark", async () => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await page.setViewportSize({ width: 360, height: 740 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await background()).toBe("rgb(244, 245, 247)");
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).toBe("rgb(14, 17, 22)");
});

test("the race draws a bar for each engine", async () => {
  await page.getByRole("button", { name: "Start the race" }).click();
  await textOf("#race").toMatch(/WebAssembly SIMD\s+\d+ MB\/s\s+TypeScript\s+\d+ MB\/s/);
  expect(await page.locator(".bar").count()).toBe(2);
});
