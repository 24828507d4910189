// Serves a folder on loopback, and opens it in headless Chromium.
import { once } from "node:events";
import { existsSync, readFile } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { chromium } from "playwright-core";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  return process.env.CHROMIUM ?? candidates.find(existsSync) ?? "chromium";
}

// Calls `work` with a page that shows the folder's index.html, and then stops server and browser.
export async function withPage(folder, work) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const path = join(folder, pathname === "/" ? "index.html" : pathname);
    readFile(path, (error, content) => {
      response.writeHead(error ? 404 : 200, {
        "content-type": TYPES[extname(path)] ?? "application/octet-stream",
      });
      response.end(content);
    });
  }).listen(0, "127.0.0.1");
  let browser;
  try {
    await once(server, "listening");
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
      ],
    });
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    return await work(page);
  } finally {
    await browser?.close();
    server.close();
  }
}
