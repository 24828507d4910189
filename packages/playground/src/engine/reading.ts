// A file's rules, in the plain grammar. formula_import is all or nothing, but the grid should show
// refused cells in place. So these are taken out one by one until it takes the rest.
import type { Database } from "sqlite-formula-wasm";
import { csvQuoted, stayingText } from "../csv";
import { attempt } from "../errors";
import { type Cell, type CellValue, holdsValues, type Layout, type Row } from "../sheet";
import {
  blameIn,
  type ImportOptions,
  importFile,
  readAsWritten,
  type WrittenFile,
  withPoints,
} from "./files";
import { RULES, refusalOf, withRules } from "./rules";
import { nameList, selectRows } from "./sql";

// Each round reads the file again, so after a few the evident faults are taken out all at once.
const ROUNDS_BEFORE_SWEEP = 10;
const MOST_ROUNDS = 100;

export interface ReadRules {
  readonly rows: readonly Row[];
  /** Whether decimal commas or dates were put into the plain grammar. */
  readonly isRewritten: boolean;
}

/** For each column, the texts that were refused, and why. */
type SetAside = readonly Map<string, string>[];

function storedRows(db: Database, { columns }: Layout): CellValue[][] {
  const rows = selectRows(db, `SELECT ${nameList(columns)} FROM ${RULES} ORDER BY rowid`);
  return rows.map((row) => row.map((cell) => (cell === "" ? null : (cell as CellValue))));
}

function recordsWithout({ report, rows }: WrittenFile, setAside: SetAside): string[] {
  const field = (cell: string | null, column: number): string =>
    cell === null || setAside[column]?.has(cell) ? "" : csvQuoted(cell);
  const record = (fields: string[]): string =>
    (fields.some(Boolean) ? fields : fields.with(0, stayingText(""))).join(report.separator);
  const header = report.columns.map((column) => stayingText(column.name));
  return [header, ...rows.map((row) => row.map(field))].map(record);
}

function recordAtLine(records: readonly string[], line: number): number {
  let passed = 0;
  return records.findIndex((record) => {
    passed += record.split("\n").length;
    return passed >= line;
  });
}

// Evident is what the table refuses both as written and with its commas read as decimal ones.
function sweep(db: Database, { columns }: Layout, written: WrittenFile, setAside: SetAside): void {
  for (const [at, column] of columns.entries()) {
    for (const text of new Set(written.rows.flatMap((row) => row[at] ?? []))) {
      const message = holdsValues(column) ? undefined : refusalOf(db, column, text);
      if (message !== undefined && refusalOf(db, column, withPoints(text)) !== undefined) {
        setAside[at]?.set(text, message);
      }
    }
  }
}

/** Imports all that it can. Gives undefined if the fault is not with a few cells. */
function importAround(
  db: Database,
  layout: Layout,
  written: WrittenFile,
  { decimal, dates }: ImportOptions,
): SetAside | undefined {
  const options = { decimal, dates, separator: written.report.separator, header: 1 };
  const setAside = written.report.columns.map(() => new Map<string, string>());
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (round === ROUNDS_BEFORE_SWEEP) {
      sweep(db, layout, written, setAside);
    }
    const records = recordsWithout(written, setAside);
    const outcome = attempt(() => importFile(db, RULES, records.join("\n"), options));
    if ("value" in outcome) {
      return setAside;
    }
    const blame = blameIn(outcome.error);
    // One answer of the user's settles all such cells.
    if (blame?.cause.includes("give the option")) {
      throw new Error(blame.cause);
    }
    const text = blame && written.rows[recordAtLine(records, blame.line) - 1]?.[blame.column - 1];
    const refused = blame && setAside[blame.column - 1];
    if (!blame || !text || !refused || refused.has(text)) {
      return undefined;
    }
    refused.set(text, blame.cause);
  }
  throw new Error(
    `Too many cells are refused; is each column's type right? One of them: ${
      setAside.flatMap((refused) => [...refused.values()])[0]
    }`,
  );
}

function isRewritten({ columns }: Layout, written: WrittenFile, stored: CellValue[][]): boolean {
  return columns.some(
    (column, at) =>
      !holdsValues(column) &&
      stored.some((row, index) => row[at] !== null && row[at] !== written.rows[index]?.[at]),
  );
}

function hasStayingText(file: Uint8Array): boolean {
  const text = new TextDecoder("latin1").decode(file.filter((byte) => byte !== 0));
  return /[\n,;\t|]"?="/.test(text);
}

function putBack(
  db: Database,
  { columns }: Layout,
  written: WrittenFile,
  stored: CellValue[][],
  setAside: SetAside,
): Row[] {
  return stored.map((row, index) =>
    columns.map((column, at): Cell => {
      const text = written.rows[index]?.[at] ?? "";
      const message = setAside[at]?.get(text);
      if (message === undefined) {
        return row[at] ?? null;
      }
      return refusalOf(db, column, text) === undefined ? { text, message } : text;
    }),
  );
}

/** `layout` has the file's columns, in its order. */
export function readRules(file: Uint8Array, layout: Layout, options: ImportOptions): ReadRules {
  const written = readAsWritten(file, options);
  return withRules({ ...layout, rows: [] }, ({ db }) => {
    const whole = attempt(() => importFile(db, RULES, file, options));
    const setAside = "value" in whole ? [] : importAround(db, layout, written, options);
    const stored = storedRows(db, layout);
    const rewritten = isRewritten(layout, written, stored);
    // The copy without the refused cells no longer says which ones were to stay as they are.
    const isUnsafe = "error" in whole && rewritten && hasStayingText(file);
    if ("error" in whole && (!setAside || isUnsafe || stored.length !== written.rows.length)) {
      throw new Error(whole.error);
    }
    return { rows: putBack(db, layout, written, stored, setAside ?? []), isRewritten: rewritten };
  });
}
