// Serves the files of one folder on loopback: node serve-playground.mjs FOLDER PORT
import { readdir, readFile } from "node:fs/promises";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const HOST = "127.0.0.1";
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};
const [folder = ".", port = "0"] = process.argv.slice(2);

async function send(name: string, response: ServerResponse): Promise<void> {
  if (!(await readdir(folder)).includes(name)) {
    response.writeHead(404).end();
    return;
  }
  const content = await readFile(join(folder, name));
  response.setHeader("content-type", TYPES[extname(name)] ?? "text/plain; charset=utf-8");
  response.setHeader("cache-control", "no-cache");
  response.end(content);
}

const server = createServer((request, response) => {
  const name = request.url?.split("?")[0]?.slice(1) || "index.html";
  send(name, response).catch(() => response.writeHead(500).end());
});
server.on("error", (error) => {
  console.error(`${error.message}; choose another port, as in: make playground PORT=8081`);
  process.exitCode = 1;
});
server.listen(Number(port), HOST, () => {
  const address = server.address() as AddressInfo;
  console.log(`The playground is at http://${HOST}:${address.port}/ (Ctrl-C stops it)`);
});
