import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { HOST } from "./server.js";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  `--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${HOST}`,
];

let browser;
afterAll(() => browser?.close());

function findChromium() {
  const found = ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  if (!found) throw new Error("These tests need chromium on the PATH.");
  return found;
}

/** Opens a page. `problems` gathers its uncaught errors and those on its console. */
export async function openPage(url) {
  browser ??= await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  const page = await browser.newPage();
  page.setDefaultTimeout(180_000);

  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => {
    // Chromium asks for an icon of its own accord.
    const isAboutIcon = message.location().url.endsWith("/favicon.ico");
    if (message.type() === "error" && !isAboutIcon) problems.push(message.text());
  });
  await page.goto(url);
  return { page, problems };
}
