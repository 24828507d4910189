// What the scenarios share: a user's actions, and the real sqlite3 shell to read downloads with.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { setTimeout } from "node:timers/promises";

export const PATIENCE_MILLISECONDS = 60_000;

// Waits until `read` gives the expected value, and fails with the difference if it never does.
export async function eventually(read, expected) {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    const actual = await read();
    try {
      return expected instanceof RegExp
        ? assert.match(actual, expected)
        : assert.deepEqual(actual, expected);
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
    }
    await setTimeout(50);
  }
}

export function shows(page, selector, ...texts) {
  return eventually(() => page.locator(selector).allTextContents(), texts);
}

export function settled(page) {
  return eventually(() => page.locator("[aria-busy=true]:visible").count(), 0);
}

export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

export async function keys(page, ...names) {
  for (const name of names) {
    await page.keyboard.press(name);
  }
}

export function cell(page, rule, column) {
  return page.locator(`#cell-${rule - 1}-${column}`);
}

export function ruleShows(page, rule, ...texts) {
  return shows(page, `[data-row="${rule - 1}"] [role=gridcell]`, ...texts);
}

export async function setCell(page, rule, column, text) {
  await cell(page, rule, column).dblclick();
  await page.locator("#grid textarea").fill(text);
  await page.keyboard.press("Enter");
}

export async function enterInputs(page, ...texts) {
  for (const [index, text] of texts.entries()) {
    await page.locator(".fields input:visible").nth(index).fill(text);
  }
}

export function valuesOf(page, selector) {
  return page.locator(selector).evaluateAll((fields) => fields.map((field) => field.value));
}

export async function chooseFile(page, content, name = "tariff.csv") {
  const chooser = page.waitForEvent("filechooser");
  await press(page, "Open CSV file");
  await (await chooser).setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
}

export async function confirmColumns(page) {
  await press(page, "Open the rules");
  await page.locator("#open-dialog").waitFor({ state: "hidden" });
}

export async function openFile(page, content, name) {
  await chooseFile(page, content, name);
  await confirmColumns(page);
}

export async function paste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("Control+V");
}

export async function writeFormula(page, formula) {
  await page.getByRole("link", { name: "Formula" }).click();
  await page.getByRole("textbox", { name: "Formula" }).press("Control+A");
  await page.keyboard.insertText(formula);
}

export async function download(page, suffix) {
  const started = page.waitForEvent("download");
  await page.locator(`#download-${suffix}`).click();
  const file = await started;
  return { name: file.suggestedFilename(), path: await file.path() };
}

// The rows of the last command.
export function shell(database, ...commands) {
  const load = `.load ${process.env.FORMULA_EXTENSION}`;
  const last = commands.pop();
  const quietly = [".output /dev/null", ...commands, ".output", ".mode json", last];
  const output = execFileSync("sqlite3", ["-bail", database, load, ...quietly], {
    encoding: "utf8",
  });
  return JSON.parse(output).map(Object.values);
}

export function manyRules(count) {
  const rule = (index) => `Z${index % 100},[${band(index)}..${band(index) + 1}),${index + 1}`;
  const band = (index) => Math.floor(index / 100);
  return ["zone,weight,fee", ...Array.from({ length: count }, (_, index) => rule(index))].join(
    "\n",
  );
}
