// The downloads that SQLite writes. Neither is made while a rule would be missing from it.
import type { Sheet } from "../sheet";
import { RULES, withRules } from "./rules";
import { bytesOf, declaration, nameList, quoted, selectRows } from "./sql";

function requireAllRules(sheet: Sheet): void {
  const [first] = withRules(sheet, (table) => [...table.refusals.keys()]);
  if (first !== undefined) {
    throw new Error(
      `Rule ${first + 1} has a refused cell. Mend it first, or download the CSV file.`,
    );
  }
}

export function databaseFile(sheet: Sheet): Uint8Array<ArrayBuffer> {
  requireAllRules(sheet);
  return withRules(sheet, (table) => bytesOf(table.db), sheet.name);
}

export function sqlScript(sheet: Sheet): string {
  requireAllRules(sheet);
  const literals = sheet.columns.map((column) => `quote(${quoted(column.name)})`);
  const sql = `SELECT rowid, ${literals.join(", ")} FROM ${RULES} ORDER BY rowid`;
  const insert = `INSERT INTO ${quoted(sheet.name)}(rowid, ${nameList(sheet.columns)})`;
  const rows = withRules(sheet, (table) => selectRows(table.db, sql));
  return [
    "-- Load the sqlite-formula extension, and then run this.",
    "BEGIN;",
    `${declaration(sheet.name, sheet)};`,
    ...rows.map((row) => `${insert} VALUES (${row.join(", ")});`),
    "COMMIT;\n",
  ].join("\n");
}
