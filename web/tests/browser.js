// Serves web/dist from a subfolder on this machine, and drives the page in headless Chromium.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { deflateSync } from "node:zlib";

import { chromium } from "playwright-core";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const ENCODINGS = { ".br": "br", ".gz": "gzip" };
const DIST = join(import.meta.dirname, "../dist");
export const PHONE = { viewport: { width: 390, height: 780 }, isMobile: true, hasTouch: true, deviceScaleFactor: 2 };

export function linkOf(url, script) {
  return `${url}#s=${deflateSync(script).toString("base64url")}`;
}

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const paths = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? paths.find(existsSync);
  if (!found) throw new Error("Chromium is not on PATH; CHROMIUM can name it");
  return found;
}

/** As the plainest host would. Under /encoded/, as one that tells the browser to unpack what is compressed. */
async function serve(request, response) {
  const [, folder, ...path] = new URL(request.url, "http://127.0.0.1").pathname.split("/");
  const file = join(DIST, path.join("/") || "index.html");
  const body = await readFile(file).catch(() => undefined);
  const encoding = folder === "encoded" && ENCODINGS[extname(file)];
  response.setHeader("Content-Type", TYPES[extname(file)] ?? "application/octet-stream");
  if (encoding) response.setHeader("Content-Encoding", encoding);
  response.writeHead(body ? 200 : 404).end(body);
}

export async function openSite() {
  const server = createServer(serve);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${server.address().port}/course/`;
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  return {
    url,
    /** A first visit, by someone new. */
    async visit(address = url, options = {}) {
      const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
      const visitor = new Visitor(await context.newPage(), url);
      await visitor.page.goto(address);
      return visitor;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

class Visitor {
  /** Errors in the page, and requests that left the site. */
  problems = [];

  constructor(page, url) {
    this.page = page;
    this.input = page.locator("#input");
    this.entries = page.locator("article");
    this.finished = page.locator("article:not([data-state=running])");
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => this.problems.push(String(error)));
    page.on("console", (message) => message.type() === "error" && this.problems.push(message.text()));
    const isOurs = (address) => address.startsWith(new URL("/", url).href) || /^(blob|data):/.test(address);
    page.on("request", (request) => isOurs(request.url()) || this.problems.push(request.url()));
  }

  /** Does `act`, and gives the entry that it adds, once that has ended. */
  async nextEntry(act) {
    const entry = this.finished.nth(await this.entries.count());
    await act();
    await entry.waitFor();
    return entry;
  }

  async start(statement) {
    await this.input.fill(statement);
    await this.input.press("Enter");
  }

  run(statement) {
    return this.nextEntry(() => this.start(statement));
  }

  /** The plain text of the statement's result, or its error. */
  async answer(statement) {
    return plainText(await this.run(statement));
  }

  async reload() {
    await this.page.reload();
    await this.page.locator("article, #player:not([hidden])").first().waitFor();
  }
}

export async function plainText(entry) {
  if (await entry.locator(".failure").count()) return entry.locator(".failure p").first().textContent();
  await entry.locator(".toggle").last().click();
  return entry.locator(".plain").last().textContent();
}
