import assert from "node:assert/strict";
import { enterInputs, eventually, shows, valuesOf, writeFormula } from "./helpers.js";

const RESULT = "#formula-result";

export default {
  async "a formula's result follows its inputs"(page) {
    await page.getByRole("link", { name: "Formula" }).click();
    await shows(page, RESULT, "203.9");
    await enterInputs(page, "2.50", "4");
    await shows(page, RESULT, "10");

    await writeFormula(page, "concat([zip], [due] + [qty], sum(parts[]))");
    await shows(page, "#formula-inputs label", "zip ", "due ", "qty ", "parts ");
    assert.deepEqual(await valuesOf(page, "#formula-inputs input"), ["", "", "4", ""]);
    await enterInputs(page, "007", "2031-01-30", "4", "[1, 2]");
    await shows(page, RESULT, "0072031-02-033");

    await writeFormula(page, "[qty] > 3");
    await shows(page, RESULT, "true");
    await writeFormula(page, "[qty] - 3");
    await shows(page, RESULT, "1");
    await writeFormula(page, "[new] + 1");
    await shows(page, RESULT, "No value (NULL). Is an input empty?");
  },

  async "arithmetic is exact, unless that is turned off"(page) {
    await writeFormula(page, "0.1 + 0.2");
    await shows(page, RESULT, "0.3");
    await page.getByLabel("Exact decimals").uncheck();
    await shows(page, RESULT, "0.30000000000000004");
  },

  async "findings are underlined, counting characters"(page) {
    await writeFormula(page, '// 😀\nconcat("😀😀😀", rond(1))');
    await shows(page, ".cm-lintRange-error", "rond");
    await shows(
      page,
      "#formula-findings li",
      "Error in line 2unknown function 'rond'; did you mean 'round'?",
    );
    await shows(page, RESULT, "Mend the error first.");
    await page.locator("#formula-findings button").click();
    await page.keyboard.insertText("abs");
    await shows(page, RESULT, "😀😀😀1");
    await shows(page, ".cm-lintRange");

    await writeFormula(page, '[sku] = "A*"');
    await eventually(() => page.locator(".cm-lintRange-warning").count(), 1);
    await shows(page, RESULT, "false");
    await writeFormula(page, "1 +");
    await shows(page, ".cm-lintRange-error", "+");
  },

  async "function names are completed, with their help"(page) {
    await writeFormula(page, "2 * ");
    await page.keyboard.type("round e");
    await shows(page, ".cm-completionLabel", "round even");
    await eventually(
      () => page.locator(".cm-completionInfo").textContent(),
      /^round even\(x.*: \w/,
    );
    await page.waitForTimeout(100); // the editor ignores Enter just after its list has changed
    await page.keyboard.press("Enter");
    await page.keyboard.type("2.5");
    await shows(page, ".cm-content", "2 * round even(2.5)");
    await shows(page, RESULT, "4");
  },

  async "an endless loop runs in a worker, and ends in a message"(page) {
    await writeFormula(page, "1 + 1");
    await shows(page, RESULT, "2");
    // Counts the page's own turns while the engine is at work.
    await page.evaluate((selector) => {
      window.turns = 0;
      setInterval(() => {
        window.turns += document.querySelector(selector).ariaBusy === "true";
      }, 5);
    }, RESULT);
    await writeFormula(page, "while (true) {} 1");
    await eventually(() => page.locator(RESULT).textContent(), /steps limit.*never end\?$/);
    assert.ok((await page.evaluate(() => window.turns)) >= 5);
    await writeFormula(page, "6 * 7");
    await shows(page, RESULT, "42");
  },
};
