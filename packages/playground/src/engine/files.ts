// A file's cells as they are written, before anybody has said what its columns are.
import type { Database } from "sqlite-formula-wasm";
import { attempt } from "../errors";
import { quoted, selectJson, selectRows, withDatabase } from "./sql";

/** Options of formula_import, as its documentation names them. */
export interface ImportOptions {
  readonly decimal?: string;
  readonly dates?: string;
  readonly encoding?: string;
  readonly separator?: string;
  readonly header?: number;
}

export interface ImportReport {
  readonly separator: string;
  readonly columns: readonly { readonly name: string }[];
  readonly skipped: { readonly lines_above_header?: number };
}

export interface WrittenFile {
  readonly report: ImportReport;
  readonly rows: (string | null)[][];
}

const LINE_FEED = 10;

export function importFile(
  db: Database,
  table: string,
  file: Uint8Array | string,
  options: ImportOptions,
): ImportReport {
  return selectJson(db, "SELECT formula_import(?, ?, ?)", table, file, JSON.stringify(options));
}

/** The line and column of the file that an error of formula_import blames, and the cause. */
export function blameIn(
  error: string,
): { line: number; column: number; cause: string } | undefined {
  const found = /^formula_import: line (\d+), column (\d+) \(.*?\): (.*)/s.exec(error);
  return found === null
    ? undefined
    : { line: Number(found[1]), column: Number(found[2]), cause: found[3] ?? "" };
}

/** Roughly what a cell would be if its commas are decimal ones. For guesses, never for storing. */
export function withPoints(cell: string): string {
  return cell.replaceAll(",", ".").replaceAll(";", ",");
}

function linesBefore(file: Uint8Array, line: number): Uint8Array {
  let end = 0;
  for (let passed = 1; passed < line; passed++) {
    end = file.indexOf(LINE_FEED, end) + 1;
  }
  // In UTF-16, the line feed's second byte may follow.
  return file.subarray(0, file[end] === 0 && end % 2 === 1 ? end + 1 : end);
}

// Only an import tells the names. It also gives the columns types, and may stumble over a cell in
// doing so; then the lines before that cell serve.
function findNames(file: Uint8Array, options: ImportOptions): string[] {
  const outcome = attempt(() =>
    withDatabase((db) => importFile(db, "names", file, { decimal: ".", dates: "dmy", ...options })),
  );
  if ("value" in outcome) {
    return outcome.value.columns.map((column) => column.name);
  }
  const start = linesBefore(file, blameIn(outcome.error)?.line ?? 0);
  const isWorthTrying = start.length > 0 && start.length < file.length;
  const retried = isWorthTrying ? attempt(() => findNames(start, options)) : outcome;
  if ("value" in retried) {
    return retried.value;
  }
  throw new Error(outcome.error);
}

export function readAsWritten(file: Uint8Array, options: ImportOptions): WrittenFile {
  const columns = findNames(file, options).map((name) => `${quoted(name)} TEXT`);
  return withDatabase((db) => {
    db.exec(`CREATE TABLE written(${columns.join(", ")})`);
    const report = importFile(db, "written", file, options);
    const rows = selectRows(db, "SELECT * FROM written");
    return { report, rows: rows.map((row) => row.map((cell) => (cell ? String(cell) : null))) };
  });
}
