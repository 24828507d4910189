// Runs each scenario on a new page of one headless Chromium. Every one of them also fails on an
// error in the page, and on a request to another host.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { withPage } from "../../test/chromium.js";
import access from "./access.js";
import downloads from "./downloads.js";
import formulas from "./formulas.js";
import { PATIENCE_MILLISECONDS } from "./helpers.js";
import opening from "./opening.js";
import rules from "./rules.js";

const { FORMULA_PLAYGROUND, FORMULA_SERVER, SCENARIO = "" } = process.env;

async function play(browser, url, scenario) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    permissions: ["clipboard-read", "clipboard-write"],
    hasTouch: true,
  });
  const requests = [];
  const errors = [];
  context.setDefaultTimeout(PATIENCE_MILLISECONDS);
  context.on("request", (request) => requests.push(request.url()));
  context.on("weberror", (error) => errors.push(error.error().message));
  try {
    const page = await context.newPage();
    await page.goto(url);
    await page.locator(".answer").waitFor();
    await scenario(page);
    assert.equal(await page.locator("#failure").textContent(), "");
    assert.deepEqual(errors, []);
    assert.ok(requests.includes(`${url}sqlite3.wasm`), "the workers' requests are seen too");
    assert.deepEqual(
      requests.filter((request) => !request.replace(/^blob:/, "").startsWith(url)),
      [],
    );
  } finally {
    await context.close();
  }
}

test("the playground", (t) =>
  withPage(FORMULA_PLAYGROUND, async (first) => {
    const url = first.url();
    await first.goto("about:blank");
    const scenarios = Object.entries({
      ...formulas,
      ...rules,
      ...opening,
      ...downloads,
      ...access,
    });
    for (const [name, scenario] of scenarios.filter(([name]) => name.includes(SCENARIO))) {
      await t.test(name, () => play(first.context().browser(), url, scenario));
    }
  }));

test("the server gives the folder's files, on loopback", async () => {
  const server = spawn(process.execPath, [FORMULA_SERVER, FORMULA_PLAYGROUND, "0"], {
    timeout: PATIENCE_MILLISECONDS,
  });
  try {
    const [line] = await once(server.stdout, "data");
    const [url] = String(line).match(/http:\/\/127\.0\.0\.1:\d+\//);
    const typeOf = async (name) => (await fetch(url + name)).headers.get("content-type");
    assert.equal(await typeOf(""), "text/html; charset=utf-8");
    assert.equal(await typeOf("worker.js"), "text/javascript");
    assert.equal((await fetch(`${url}..%2Fplayground.json`)).status, 404);
    const notices = await (await fetch(`${url}THIRD-PARTY-NOTICES.txt`)).text();
    for (const name of ["utf8proc", "musl", "== @codemirror/view ==", "== style-mod =="]) {
      assert.ok(notices.includes(name), name);
    }
  } finally {
    server.kill();
  }
});
