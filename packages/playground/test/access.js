import assert from "node:assert/strict";
import {
  cell,
  chooseFile,
  confirmColumns,
  enterInputs,
  eventually,
  keys,
  press,
  ruleShows,
  settled,
  shows,
  writeFormula,
} from "./helpers.js";

const MARKUP = "<img src=x onerror=alert(1)>";

async function tabTo(page, selector) {
  for (let presses = 0; presses < 40; presses++) {
    if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) {
      return;
    }
    await page.keyboard.press("Tab");
  }
  assert.fail(`Tab does not reach ${selector}`);
}

async function fitsTheScreen(page) {
  const overflows = await page
    .locator("html, dialog[open]")
    .evaluateAll((boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).length);
  assert.equal(overflows, 0);
}

export default {
  async "the keyboard alone will do"(page) {
    await tabTo(page, "#table-inputs input");
    await keys(page, "A", "T", "Tab", "1", "1");
    await shows(page, "#table-result", "No rule fits these inputs.");
    await tabTo(page, "#grid");
    await keys(page, "Control+Home", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight");
    await keys(page, "Enter", "Backspace", "0", "Enter", "x", "Escape");
    await shows(page, ".answer dd", "22.3", "Freight");
    await ruleShows(page, 5, "FR,BE,NL", "<=30", "", "round(8.90 + 0.65 * [weight], 2)", "Parcel");
    await keys(page, "Control+z");
    await shows(page, "#table-result", "No rule fits these inputs.");
    await keys(page, "Control+y");
    await shows(page, ".answer dd", "22.3", "Freight");
    await settled(page);
    await tabTo(page, "#faults button");
    await keys(page, "Enter");
    await shows(page, ".answer dd", "8.9", "Parcel");

    await tabTo(page, "#paste");
    await keys(page, "Enter");
    await page.keyboard.type("age,fare\n<18,half");
    await keys(page, "Tab", "Enter");
    await page.locator("#open-list select:focus").waitFor();
    await tabTo(page, "#open-confirm");
    await keys(page, "Enter");
    await ruleShows(page, 1, "<18", "half");
    await tabTo(page, "#download-csv");
    await Promise.all([page.waitForEvent("download"), keys(page, "Enter")]);

    await tabTo(page, "#formula-tab");
    await keys(page, "Enter");
    await shows(page, "#formula-result", "203.9");
    await tabTo(page, ".cm-content");
    await tabTo(page, "#formula-inputs input");
    await page.keyboard.type("10");
    await shows(page, "#formula-result", "102");
  },

  async "a phone's width will do"(page) {
    await page.setViewportSize({ width: 340, height: 640 });
    await fitsTheScreen(page);
    await cell(page, 2, 4).tap();
    await cell(page, 2, 4).tap();
    await page.keyboard.type("man\n");
    await shows(page, ".answer dd", "7.65", "Postman");
    await press(page, "Columns");
    await fitsTheScreen(page);
    await press(page, "Cancel");
    await chooseFile(page, `${"long".repeat(20)},fee\n>=5,1\n${"9".repeat(30)}-1,2`);
    await page.locator("#open-list select").first().waitFor();
    await fitsTheScreen(page);
    await confirmColumns(page);
    await settled(page);
    await fitsTheScreen(page);
    const message = await page.locator(".refusal").boundingBox();
    const row = await page.locator('[data-row="1"]').boundingBox();
    assert.ok(message.y + message.height <= row.y + row.height, "the row has room for its message");
    await writeFormula(page, 'repeat("x", 500)');
    await shows(page, "#formula-result", "x".repeat(500));
    await fitsTheScreen(page);
  },

  async "users' text is never HTML"(page) {
    const hasNoImage = async () => assert.equal(await page.locator("img[src=x]").count(), 0);
    await chooseFile(page, `${MARKUP},__proto__,${MARKUP}2\n,,${MARKUP}\n<b>..,>1,x\na,>2,y`);
    await shows(page, "#open-list b", MARKUP, "__proto__", `${MARKUP}2`);
    await hasNoImage();
    await page.getByLabel(`Type of ${MARKUP}2`).selectOption("OUTPUT");
    await confirmColumns(page);
    await shows(page, ".answer dd", MARKUP);
    await enterInputs(page, "a", MARKUP);
    await shows(page, "#table-result .error", `__proto__: '${MARKUP}' is not a number`);
    await settled(page);
    await hasNoImage();
    await writeFormula(page, `["${MARKUP}"]`);
    await shows(page, "#formula-inputs label", `${MARKUP} `);
    await enterInputs(page, MARKUP);
    await shows(page, "#formula-result", MARKUP);
    await hasNoImage();
  },

  async "the policy keeps page and workers from any other origin"(page) {
    // The test's own server, but under another name.
    const elsewhere = page.url().replace("127.0.0.1", "localhost");
    const refusedDirective = (url) =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        fetch(url, { mode: "no-cors" }).then(
          () => resolve("allowed"),
          () => {},
        );
      });
    await settled(page);
    await eventually(() => page.workers().length, 2);
    for (const scope of [page, ...page.workers()]) {
      assert.equal(await scope.evaluate(refusedDirective, elsewhere), "connect-src");
    }
  },
};
