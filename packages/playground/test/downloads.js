import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { download, eventually, openFile, press, setCell, shell, shows } from "./helpers.js";

const LONG_LIST = Array.from({ length: 90 }, (_, index) => `😀${index}`).join(",");
// What a spreadsheet would convert or run.
const RULES = [
  ["01234", "1,2", "4.50", "=1+1"],
  ["=+paris", ">=5", '[qty] * 2 // "twice"\n+ 1', "007"],
  ['"R&D"', "-5..-1", "-3", 1.125],
  [LONG_LIST, "(2..3]", "1", "O'Neil; 1,5"],
  [null, null, null, null],
];
// With names that would end a quotation in SQL.
const DECLARE = `CREATE VIRTUAL TABLE again USING decision_table(
  "to ""x"")--" TEXT, qty NUMBER, "=fee" FORMULA, "it's" OUTPUT)`;

async function enterRules(page) {
  await openFile(
    page,
    `"to ""x"")--",qty,=fee,it's\n${"a,>1,[qty],b\n".repeat(5)}`,
    "My rates.csv",
  );
  for (const [index, rule] of RULES.entries()) {
    for (const [column, value] of rule.entries()) {
      await setCell(page, index + 1, column, String(value ?? ""));
    }
  }
}

export default {
  async "all three downloads hold the same rules, for the sqlite3 shell"(page) {
    await enterRules(page);
    const database = await download(page, "db");
    assert.equal(database.name, "My_rates.db");
    assert.deepEqual(shell(database.path, "SELECT * FROM My_rates"), RULES);
    assert.deepEqual(shell(database.path, `SELECT "=fee" FROM My_rates('Paris', 6)`), [[13]]);

    const script = await download(page, "sql");
    assert.deepEqual(shell(":memory:", `.read ${script.path}`, "SELECT * FROM My_rates"), RULES);

    const csv = await download(page, "csv");
    const text = readFileSync(csv.path, "utf8");
    assert.equal(text.split("\r\n")[1], '"=""01234""","=""1,2""","=""4.50""","=""=1+1"""');
    assert.ok(text.split('""&""').length > 2, "a long text is in pieces");
    const read = `SELECT formula_import('again', readfile('${csv.path}'))`;
    const readBack = RULES.with(-1, ["", null, null, null]); // or its line would be skipped
    assert.deepEqual(shell(":memory:", DECLARE, read, "SELECT * FROM again"), readBack);

    await openFile(page, readFileSync(csv.path));
    assert.equal(readFileSync((await download(page, "csv")).path, "utf8"), text);
  },

  async "a refused rule is never silently missing from a download"(page) {
    await setCell(page, 3, 1, "ten");
    for (const name of ["SQLite database", "SQL script"]) {
      await press(page, name);
      await shows(
        page,
        "#download-status",
        "Rule 3 has a refused cell. Mend it first, or download the CSV file.",
      );
    }
    const csv = await download(page, "csv");
    await eventually(() => page.locator("#download-status").textContent(), /refused cells too/);
    await press(page, "Undo");
    await openFile(page, readFileSync(csv.path));
    await shows(page, "#grid [aria-invalid]", "ten");
  },
};
