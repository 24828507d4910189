import assert from "node:assert/strict";
import {
  enterInputs,
  eventually,
  keys,
  manyRules,
  openFile,
  paste,
  press,
  ruleShows,
  setCell,
  settled,
  shows,
  valuesOf,
} from "./helpers.js";

const FIRED = "#grid .fired [role=rowheader]";

async function tryFinding(page, title, ...inputs) {
  await settled(page);
  await page.locator("#faults button", { hasText: title }).first().click();
  await eventually(() => valuesOf(page, "#table-inputs input"), inputs);
}

export default {
  async "the example shows the rule that fired, and what kept the others out"(page) {
    await shows(page, ".answer dd", "7.65", "Post");
    await shows(page, FIRED, "2");
    await shows(page, "#grid .miss", "<=2", "yes", ">=12", "FR,BE,NL", "NL", "<=2", "<>DE,AT");
    await shows(page, "#rule-status", "Rule 1 is kept out by weight.");
    await enterInputs(page, "BE", "3");
    await shows(page, ".answer dd", "10.85", "Parcel");
    await shows(page, FIRED, "5");
    await shows(page, "#grid .fits [role=rowheader]", "7");
    await enterInputs(page, "BE", "heavy");
    await shows(page, "#table-result", "weight: 'heavy' is not a number");
    await shows(page, FIRED);
  },

  async "a click on a gap, a shadowed rule or an overlap loads its example"(page) {
    await shows(page, "#faults b", "Shadowed rule", "Gap");
    await tryFinding(page, "Gap", "AT", "11", "false");
    await shows(page, "#table-result", "No rule fits these inputs.");
    await tryFinding(page, "Shadowed", "NL", "0", "false");
    await shows(page, FIRED, "5");
    await shows(page, "#rule-status", "Rule 6 fits, but so does another rule.");

    await setCell(page, 4, 1, ">10");
    await shows(page, "#faults b", "Shadowed rule");
    await enterInputs(page, "DE");
    await page.getByLabel("If several fit").selectOption("unique");
    await tryFinding(page, "Overlap", "NL", "0", "false");
    await eventually(() => page.locator("#table-result").textContent(), /rules 5 and 6/);
    await page.getByLabel("If several fit").selectOption("all");
    await shows(page, FIRED, "5", "6", "7");
    await shows(page, ".answer dd", "8.9", "Parcel", "6.9", "Post", "35", "Freight");
  },

  async "a refused cell shows its message in place, until it is mended"(page) {
    await setCell(page, 2, 1, "2-10");
    await setCell(page, 2, 3, "[wieght] * 2");
    await shows(page, "#grid [aria-invalid]", "2-10", "[wieght] * 2");
    await shows(
      page,
      '[data-row="1"] .refusal',
      "weight: '2-10' is text, not a range; write 2..10",
      "fee: unknown input [wieght]; did you mean [weight]?",
    );
    await shows(
      page,
      "#table-result p",
      "No rule fits these inputs.",
      "This leaves out 1 refused rule.",
    );
    await page.locator("#refusals button").first().click();
    await page.keyboard.type("2..10\n");
    await setCell(page, 2, 3, "[weight] * 2");
    await shows(page, ".refusal");
    await shows(page, ".answer dd", "14", "Post");
  },

  async "rules are added, moved and deleted, and that is undone"(page) {
    await press(page, "Add rule");
    await keys(page, "D", "E", "Tab", "ArrowRight", "ArrowRight", "1", "Tab");
    await paste(page, "Bike\r\n");
    await ruleShows(page, 2, "DE", "", "", "1", "Bike");
    await shows(page, ".answer dd", "1", "Bike");
    await press(page, "Move down");
    await shows(page, ".answer dd", "7.65", "Post");
    await press(page, "Move up");
    await shows(page, ".answer dd", "1", "Bike");
    await press(page, "Delete rule");
    await shows(page, "#rule-count", "7 rules");
    await press(page, "Undo");
    await shows(page, ".answer dd", "1", "Bike");
  },

  async "columns are renamed, added and removed"(page) {
    await press(page, "Columns");
    await page.locator("#columns-list input").first().fill("weight");
    await press(page, "Apply");
    await shows(
      page,
      "#columns-problem",
      "shipping: column weight: the name is given twice; rename one",
    );
    await page.locator("#columns-list input").first().fill("to");
    await press(page, "Remove express");
    await press(page, "Add column");
    await page.keyboard.type("days");
    await page.locator("#columns-list select").last().selectOption("OUTPUT");
    await press(page, "Apply");
    await shows(page, "#grid-header b", "Rule", "to", "weight", "fee", "carrier", "days");
    await setCell(page, 1, 4, "3");
    await enterInputs(page, "DE", "1");
    await shows(page, ".answer dd", "4.5", "Post", "3");
  },

  async "of 10,000 rules, only those in sight are elements"(page) {
    await openFile(page, manyRules(10_000));
    await shows(page, "#rule-count", "10,000 rules");
    await enterInputs(page, "Z42", "77.5");
    await shows(page, FIRED, "7743");
    await setCell(page, 7743, 2, "0.5");
    await shows(page, ".answer dd", "0.5");
    await page.keyboard.press("Control+End");
    await ruleShows(page, 10_000, "Z99", "[99..100)", "10000");
    await page.locator("#grid").evaluate((grid) => grid.scrollTo(0, grid.scrollHeight / 2));
    await ruleShows(page, 5005, "Z4", "[50..51)", "5005");
    assert.ok((await page.locator("#grid [role=row]").count()) < 40);
    await shows(page, "#faults b", "Gap", "Gap", "Gap");
  },
};
