// Guesses what each column of a file is, by asking the extension what would accept its cells.
import type { Database } from "sqlite-formula-wasm";
import type { Column, ColumnType, InputType } from "../sheet";
import { type ImportOptions, type ImportReport, readAsWritten, withPoints } from "./files";
import { givesBoolean, inputsOf } from "./formulas";
import { withDatabase } from "./sql";

const MOST_SAMPLES = 60;
const SHOWN_SAMPLES = 4;
const LABEL_NAME = /^(rule|id|no\.?|#|name|label|notes?|comments?|description|remarks?)$/i;
const PRIORITY_NAME = /^(priority|prio|rank)$/i;
const CODE_NAME = /zip|post.?code|postal|plz|sku/i;

const CELLS = "(SELECT value ->> 0 AS cell, value ->> 1 AS pointed FROM json_each(?1))";
// Such as 5-10 or 20+. Taken for text, they would never match, and nothing would say so.
const IS_MISSPELLED_RANGE = `(instr(compare_check(pointed), 'not a range')
  OR instr(compare_check(pointed), 'not a comparison'))`;
const IS_OF_TYPE = `compare_check(cell, ?2) = '[]' OR compare_check(pointed, ?2) = '[]'
  OR (?2 = 'NUMBER' AND ${IS_MISSPELLED_RANGE})`;
const HAS_LEADING_ZERO = "cell GLOB '0[0-9]*' OR cell GLOB '*[^0-9.,]0[0-9]*'";
// A single value accepts itself. A comparison, a range or a list does not, and a pattern may.
const IS_MORE_THAN_A_VALUE = `CASE WHEN ${IS_MISSPELLED_RANGE} THEN 1
  WHEN compare_check(pointed) <> '[]' THEN 0
  WHEN cell GLOB '*[*?]*' THEN 1
  WHEN compare_check(pointed, 'NUMBER') = '[]' THEN NOT compare(pointed, pointed)
  WHEN compare_check(cell) <> '[]' OR cell GLOB '*, *' THEN 0
  ELSE NOT compare(cell, cell) END`;

export interface Preview {
  readonly columns: readonly (Column & { readonly samples: readonly string[] })[];
  readonly rowCount: number;
  readonly skipped: ImportReport["skipped"];
}

interface Survey {
  readonly name: string;
  readonly samples: readonly string[];
  /** What its name or its formulas settle. */
  readonly role: ColumnType | undefined;
  readonly typeAsInput: InputType;
  readonly hasCriteria: boolean;
  readonly isFull: boolean;
}

function shareOf(db: Database, cells: readonly string[], test: string, ...more: string[]): number {
  const sql = `SELECT avg(${test}) FROM ${CELLS}`;
  const readings = cells.map((cell) => [cell, withPoints(cell)]);
  return Number(db.selectValue(sql, [JSON.stringify(readings), ...more]));
}

// By most cells, so that a few slips do not turn a column of numbers into text.
function guessInputType(db: Database, name: string, cells: readonly string[]): InputType {
  const types = ["NUMBER", "DATE", "TIME", "BOOLEAN"] as const;
  const type = types.find((type) => shareOf(db, cells, IS_OF_TYPE, type) >= 0.5) ?? "TEXT";
  const isCode = CODE_NAME.test(name) || shareOf(db, cells, HAS_LEADING_ZERO) > 0;
  return type === "NUMBER" && isCode ? "TEXT" : type;
}

function guessFormulaType(
  db: Database,
  cells: readonly string[],
  names: readonly string[],
): ColumnType | undefined {
  const formula = cells
    .flatMap((cell) => [cell, withPoints(cell)])
    .find((text) => inputsOf(db, text)?.some((input) => names.includes(input)));
  if (formula === undefined) {
    return undefined;
  }
  const ones = JSON.stringify(Object.fromEntries(names.map((name) => [name, 1])));
  return givesBoolean(db, formula, ones) ? "CONDITION" : "FORMULA";
}

function roleByName(name: string): ColumnType | undefined {
  if (PRIORITY_NAME.test(name)) {
    return "PRIORITY";
  }
  return LABEL_NAME.test(name) ? "OUTPUT" : undefined;
}

function survey(db: Database, name: string, cells: (string | null)[], names: string[]): Survey {
  const filled = cells.filter((cell): cell is string => cell !== null && cell !== "-");
  const distinct = [...new Set(filled)];
  const stride = Math.ceil(distinct.length / MOST_SAMPLES);
  const samples = distinct.filter((_, index) => index % stride === 0);
  // Even a single formula settles its column, so those with a bracket are looked at first.
  const bracketed = distinct.filter((cell) => cell.includes("[")).slice(0, MOST_SAMPLES);
  return {
    name,
    samples: distinct.slice(0, SHOWN_SAMPLES),
    role: guessFormulaType(db, bracketed, names) ?? roleByName(name),
    typeAsInput: guessInputType(db, name, samples),
    hasCriteria: shareOf(db, samples, IS_MORE_THAN_A_VALUE) > 0,
    isFull: filled.length === cells.length,
  };
}

// Inputs stand on the left. The results begin after the last criteria, with a formula or a full
// column of numbers, and otherwise are the last column.
function firstResult(surveys: readonly Survey[]): number {
  const isOpen = (column: Survey): boolean => column.role === undefined;
  const formula = surveys.findIndex((column) => column.role === "FORMULA");
  const mayBeInputs = surveys.slice(0, formula > 0 ? formula : -1);
  const lastInput = Math.max(
    surveys.findIndex(isOpen),
    mayBeInputs.findLastIndex((column) => isOpen(column) && column.hasCriteria),
  );
  const found = surveys.findIndex(
    (column, index) =>
      index > lastInput &&
      (column.role === "FORMULA" ||
        (isOpen(column) && column.isFull && column.typeAsInput === "NUMBER")),
  );
  return found >= 0 ? found : Math.max(lastInput + 1, surveys.findLastIndex(isOpen));
}

export function previewFile(file: Uint8Array, options: ImportOptions): Preview {
  const { report, rows } = readAsWritten(file, options);
  const names = report.columns.map((column) => column.name);
  const cellsAt = (index: number): (string | null)[] => rows.map((row) => row[index] ?? null);
  const surveys = withDatabase((db) =>
    names.map((name, index) => survey(db, name, cellsAt(index), names)),
  );
  const boundary = firstResult(surveys);
  const columns = surveys.map(({ name, samples, role, typeAsInput }, index) => ({
    name,
    samples,
    type: role ?? (index < boundary ? typeAsInput : "OUTPUT"),
  }));
  return { columns, rowCount: rows.length, skipped: report.skipped };
}
