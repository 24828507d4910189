// What the grid's header and rows look like, and how much room they take.
import { element } from "../dom";
import type { Verdict } from "../engine/questions";
import { type Column, cellText, isInput, isResult, type Place, type Sheet } from "../sheet";
import { typeLabel } from "./labels";

// In pixels. The first two are also in grid.css.
export const ROW_HEIGHT = 36;
const MESSAGE_LINE_HEIGHT = 18;
const CHARACTER_WIDTH = 8.6;
const CELL_PADDING = 34;
const NUMBER_WIDTH = 72;
const NARROWEST = 124;
const WIDEST = 300;
const ROWS_MEASURED = 200;

export interface RowState {
  readonly index: number;
  readonly verdict: Verdict | undefined;
  readonly refused: ReadonlyMap<number, string> | undefined;
}

export function cellId({ row, column }: Place): string {
  return `cell-${row}-${column}`;
}

/** No column is wider than what shows beside the rules' numbers. */
export function columnWidths({ columns, rows }: Sheet, sight: number): number[] {
  const widest = Math.min(WIDEST, sight - NUMBER_WIDTH);
  const measured = rows.slice(0, ROWS_MEASURED);
  const widths = columns.map(({ name }, at) => {
    const longest = Math.max(name.length, ...measured.map((row) => cellText(row[at]).length));
    return Math.max(NARROWEST, Math.min(widest, longest * CHARACTER_WIDTH + CELL_PADDING));
  });
  return [NUMBER_WIDTH, ...widths];
}

function messageText(column: Column | undefined, message: string): string {
  return `${column?.name}: ${message}`;
}

/** A row grows by the messages of its refused cells. */
export function rowHeight({ columns }: Sheet, refused: RowState["refused"], width: number): number {
  const perLine = Math.max(10, (width - CELL_PADDING) / CHARACTER_WIDTH);
  let lines = 0;
  for (const [at, message] of refused ?? []) {
    lines += Math.ceil(messageText(columns[at], message).length / perLine) + 0.5;
  }
  return ROW_HEIGHT + lines * MESSAGE_LINE_HEIGHT;
}

export function headerCells({ columns }: Sheet): HTMLElement[] {
  const headers = columns.map((column) =>
    element(
      "div",
      { role: "columnheader", className: isResult(column) ? "result" : "", title: column.name },
      element("b", {}, column.name),
      element("small", {}, typeLabel(column.type)),
    ),
  );
  return [element("div", { role: "columnheader" }, element("b", {}, "Rule")), ...headers];
}

function cellNode(sheet: Sheet, column: Column, at: number, state: RowState): HTMLElement {
  const place = { row: state.index, column: at };
  const text = cellText(sheet.rows[state.index]?.[at]);
  const node = element("div", { role: "gridcell", id: cellId(place), title: text }, text);
  node.dataset.column = String(at);
  node.classList.toggle("any", text === "" && isInput(column));
  node.classList.toggle("miss", state.verdict?.misses.includes(at) ?? false);
  if (state.refused?.has(at)) {
    node.ariaInvalid = "true";
    node.setAttribute("aria-describedby", `${node.id}-message`);
  }
  return node;
}

export function rowNode(sheet: Sheet, state: RowState): HTMLElement {
  const { index, verdict, refused } = state;
  const node = element(
    "div",
    { role: "row", ariaRowIndex: String(index + 2) },
    element("div", { role: "rowheader" }, String(index + 1)),
    ...sheet.columns.map((column, at) => cellNode(sheet, column, at, state)),
  );
  node.dataset.row = String(index);
  node.classList.toggle("fired", verdict?.hasFired ?? false);
  node.classList.toggle("fits", verdict?.hasFired === false && verdict.misses.length === 0);
  for (const [at, message] of refused ?? []) {
    const id = `${cellId({ row: index, column: at })}-message`;
    node.append(
      element("p", { id, className: "refusal" }, messageText(sheet.columns[at], message)),
    );
  }
  return node;
}

/** In words, what the colours say of a rule. */
export function describeRule({ columns }: Sheet, { index, verdict, refused }: RowState): string {
  const rule = `Rule ${index + 1}`;
  if (refused !== undefined) {
    return `${rule} is left out until its refused cell is mended.`;
  }
  if (verdict === undefined) {
    return "";
  }
  if (verdict.misses.length > 0) {
    return `${rule} is kept out by ${verdict.misses.map((at) => columns[at]?.name).join(" and ")}.`;
  }
  return verdict.hasFired ? `${rule} fires.` : `${rule} fits, but so does another rule.`;
}
