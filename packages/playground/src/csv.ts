// Writes CSV. Reading it is formula_import's work.
import { type Cell, cellText, type Sheet } from "./sheet";

// A spreadsheet takes 255 UTF-16 units in one text of a formula, and a character may have two.
const TEXT_PIECES = /.{1,120}/gsu;
const BYTE_ORDER_MARK = "\uFEFF";

export function csvQuoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** A formula whose value is the text, so that a spreadsheet neither converts nor runs it. */
export function stayingText(text: string): string {
  const pieces = text.match(TEXT_PIECES) ?? [""];
  return csvQuoted(`=${pieces.map(csvQuoted).join("&")}`);
}

function csvCell(cell: Cell): string {
  const isText = cell !== null && typeof cell !== "number" && typeof cell !== "bigint";
  return isText ? stayingText(cellText(cell)) : cellText(cell);
}

function csvRow(row: readonly Cell[]): string {
  // An empty line would be skipped, though a rule without criteria takes every input.
  const hasCell = row.some((cell) => cell !== null);
  return (hasCell ? row : row.with(0, "")).map(csvCell).join(",");
}

export function csvFile({ columns, rows }: Sheet): string {
  const lines = [columns.map((column) => column.name), ...rows].map(csvRow);
  return `${BYTE_ORDER_MARK}${lines.join("\r\n")}\r\n`;
}
