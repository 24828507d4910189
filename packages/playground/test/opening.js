import {
  cell,
  chooseFile,
  confirmColumns,
  enterInputs,
  eventually,
  paste,
  press,
  ruleShows,
  shows,
  valuesOf,
} from "./helpers.js";

function guesses(page, ...types) {
  return eventually(() => valuesOf(page, "#open-list select"), types);
}

export default {
  async "the type of each column is guessed, and can be changed"(page) {
    await chooseFile(
      page,
      `rule,area,qty,day,at,member,only,priority,total,days
Early,01067,1..9,2031-01-01..,..12:00,yes,[qty] > 2,2,[qty] * 2,1
Bulk,80331,>=10,,,no,,1,15,2`,
    );
    const inputs = ["TEXT", "NUMBER", "DATE", "TIME", "BOOLEAN"];
    await guesses(page, "OUTPUT", ...inputs, "CONDITION", "PRIORITY", "FORMULA", "OUTPUT");
    await page.getByLabel("Type of qty").selectOption("INTEGER");
    await confirmColumns(page);
    await enterInputs(page, "01067", "3", "2031-05-04", "09:30", "yes");
    await shows(page, ".answer dd", "Early", "6", "1");
    await enterInputs(page, "01067", "3.5");
    await eventually(() => page.locator("#table-result").textContent(), /^qty: .*whole/);
  },

  async "cells are pasted from a spreadsheet, into the dialog or the grid"(page) {
    await press(page, "Paste cells");
    await paste(page, "size\tcolour\tprice\tbin\r\nS\tred\t4.50\tA\r\nM\tblue\t6\tB\r\n");
    await press(page, "Continue");
    await guesses(page, "TEXT", "TEXT", "OUTPUT", "OUTPUT");
    await confirmColumns(page);
    await ruleShows(page, 1, "S", "red", "4.5", "A");

    await cell(page, 2, 1).click();
    await paste(page, "age\tfare\n<18\thalf\n>=18\tfull\n");
    await guesses(page, "NUMBER", "OUTPUT");
    await confirmColumns(page);
    await shows(page, "#fault-summary", "No gaps, and no shadowed rules.");
  },

  async "a file with decimal commas opens with its refused cells in place"(page) {
    const file = `Preise 2031

Land;Größe;Preis
"DE;AT";0,5..2,5;4,50
FR;5-10;"round(0,4 * [Größe]; 2)"
IT;12,50;[Größe] * 1.125`;
    await chooseFile(page, Buffer.from(file, "latin1"));
    await guesses(page, "TEXT", "NUMBER", "FORMULA");
    await shows(page, "#open-summary", "Found 3 rules, and skipped 2 lines above the names.");
    await confirmColumns(page);
    await ruleShows(page, 1, "DE,AT", "0.5..2.5", "4.50");
    await ruleShows(page, 2, "FR", "5-10", "round(0.4 * [Größe], 2)");
    await ruleShows(page, 3, "IT", "12.50", "[Größe] * 1.125");
    await shows(page, "#grid [aria-invalid]", "5-10", "[Größe] * 1.125");
    await eventually(() => page.locator("#table-notice").textContent(), /decimal points/);
  },

  async "a file opens with hundreds of refused cells"(page) {
    const bands = Array.from({ length: 300 }, (_, index) => `${index + 3}-${index + 4};1`);
    await chooseFile(page, ["weight;fee", "0,5..2,5;4,50", ...bands].join("\n"));
    await guesses(page, "NUMBER", "OUTPUT");
    await confirmColumns(page);
    await ruleShows(page, 1, "0.5..2.5", "4.5");
    await shows(page, "#table-result .warning", "This leaves out 300 refused rules.");
  },

  async "a file that can be read in two ways gets a question"(page) {
    await chooseFile(page, "weight;fee\n1,2;7\n>3;9");
    await press(page, "Open the rules");
    await eventually(() => page.locator("#open-problem").textContent(), /'1,2'.*say which under/);
    await page.getByRole("combobox", { name: "Decimals" }).selectOption(",");
    await confirmColumns(page);
    await ruleShows(page, 1, "1.2", "7");
  },

  async "a file opens though its cells do not make a typed column"(page) {
    await chooseFile(page, Buffer.from("\uFEFFsku\tfee\n1.5\t1\n2.5\t2\n1,5\t3\n", "utf16le"));
    await press(page, "Open the rules");
    await eventually(() => page.locator("#open-problem").textContent(), /'1,5'.*say which under/);
    await page.getByRole("combobox", { name: "Decimals" }).selectOption(".");
    await confirmColumns(page);
    await shows(page, "#rule-count", "3 rules");
  },

  async "a file that is no table leaves the rules as they were"(page) {
    await chooseFile(page, 'a,b\n"open,1\n2,3');
    await eventually(() => page.locator("#open-problem").textContent(), /^line 2.*quote/);
    await press(page, "Cancel");
    await enterInputs(page, "DE", "1");
    await shows(page, ".answer dd", "4.5", "Post");
  },
};
