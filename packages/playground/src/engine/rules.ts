// A sheet as a real decision table. A rule with a refused cell is left out of it.
import type { Database, Statement } from "sqlite-formula-wasm";
import { attempt } from "../errors";
import { type Cell, type Column, isDoubtful, type Row, type Sheet } from "../sheet";
import { declaration, nameList, newDatabase, quoted } from "./sql";

/** The table's name wherever it is not downloaded. */
export const RULES = "rules";

/** Why the table refuses this cell, if it does. The table stays as it was. */
export function refusalOf(db: Database, column: Column, cell: Cell): string | undefined {
  if (cell === null || isDoubtful(cell)) {
    return cell?.message;
  }
  const sql = `INSERT INTO ${RULES}(rowid, ${quoted(column.name)}) VALUES (0, ?)`;
  const outcome = attempt(() => db.exec(sql, { bind: [cell] }));
  if ("value" in outcome) {
    db.exec(`DELETE FROM ${RULES} WHERE rowid = 0`);
    return undefined;
  }
  // The message is shown beside the cell, so it need not say which that is.
  return outcome.error
    .replace(`${RULES}: column ${column.name}: `, "")
    .replace(/^'.*?' at \d+:\d+: /, "");
}

export class RuleTable {
  readonly db = newDatabase();
  readonly columns: readonly Column[];
  readonly refusals = new Map<number, Map<number, string>>();
  private readonly insert: Statement;

  constructor(sheet: Sheet, name: string = RULES) {
    this.columns = sheet.columns;
    const parameters = ", ?".repeat(sheet.columns.length);
    try {
      this.db.exec(declaration(name, sheet));
      this.insert = this.db.prepare(
        `INSERT INTO ${quoted(name)}(rowid, ${nameList(sheet.columns)}) VALUES (?${parameters})`,
      );
      this.db.transaction(() => {
        for (const [index, row] of sheet.rows.entries()) {
          this.add(index, row);
        }
      });
    } catch (error) {
      this.db.close();
      throw error;
    }
  }

  replace(index: number, row: Row): void {
    this.db.exec(`DELETE FROM ${RULES} WHERE rowid = ?`, { bind: [index + 1] });
    this.refusals.delete(index);
    this.add(index, row);
  }

  private add(index: number, row: Row): void {
    const values = row.flatMap((cell) => (isDoubtful(cell) ? [] : [cell]));
    const outcome =
      values.length < row.length
        ? { error: "" }
        : attempt(() => this.insert.bind([index + 1, ...values]).step());
    this.insert.reset();
    if ("error" in outcome) {
      this.refusals.set(index, this.refusedCells(row, outcome.error));
    }
  }

  // The table names only a rule's first fault, so each cell is tried by itself.
  private refusedCells(row: Row, ruleError: string): Map<number, string> {
    const messages = new Map<number, string>();
    for (const [index, column] of this.columns.entries()) {
      const message = refusalOf(this.db, column, row[index] ?? null);
      if (message !== undefined) {
        messages.set(index, message);
      }
    }
    return messages.size > 0 ? messages : messages.set(0, ruleError);
  }
}

export function withRules<Result>(
  sheet: Sheet,
  work: (table: RuleTable) => Result,
  name: string = RULES,
): Result {
  const table = new RuleTable(sheet, name);
  try {
    return work(table);
  } finally {
    table.db.close();
  }
}
