// A decision table as its owner sees it, faulty cells included. Page and worker share these types.

export const INPUT_TYPES = ["TEXT", "NUMBER", "INTEGER", "DATE", "TIME", "BOOLEAN"] as const;
export type InputType = (typeof INPUT_TYPES)[number];
export type ColumnType = InputType | "CONDITION" | "PRIORITY" | "OUTPUT" | "FORMULA";
export type Hit = "first" | "unique" | "all";

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
}

/** Text that formula_import refused, but that the table would take, perhaps in another sense. */
export interface DoubtfulCell {
  readonly text: string;
  readonly message: string;
}

export type CellValue = null | string | number | bigint;
export type Cell = CellValue | DoubtfulCell;
export type Row = readonly Cell[];

export interface Layout {
  readonly name: string;
  readonly hit: Hit;
  readonly columns: readonly Column[];
}

/** The rule at index i has the rowid i + 1. */
export interface Sheet extends Layout {
  readonly rows: readonly Row[];
}

export interface Place {
  readonly row: number;
  readonly column: number;
}

/** The message for each refused cell, by row and then by column. */
export type Refusals = ReadonlyMap<number, ReadonlyMap<number, string>>;

/** The text of each input, by name. One that is absent is NULL. */
export type Inputs = ReadonlyMap<string, string>;

export function isInput(column: Column): boolean {
  return INPUT_TYPES.some((type) => type === column.type);
}

export function isResult(column: Column): boolean {
  return column.type === "OUTPUT" || column.type === "FORMULA";
}

/** Whether its cells are values, and not criteria or formulas. */
export function holdsValues(column: Column): boolean {
  return column.type === "OUTPUT" || column.type === "PRIORITY";
}

export function isDoubtful(cell: Cell | undefined): cell is DoubtfulCell {
  return typeof cell === "object" && cell !== null;
}

export function cellText(cell: Cell | undefined): string {
  return isDoubtful(cell) ? cell.text : String(cell ?? "");
}

/** Codes with leading zeros, and those too long for a double, do not count. */
export function isPlainNumber(text: string): boolean {
  return /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) && text.replace(/\D/g, "").length <= 15;
}

export function cellFromText(column: Column, text: string): CellValue {
  const trimmed = text.trim();
  if (trimmed === "") {
    return null;
  }
  return holdsValues(column) && isPlainNumber(trimmed) ? Number(trimmed) : trimmed;
}
