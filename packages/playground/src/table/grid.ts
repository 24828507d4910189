// The rules as a grid. Only the rows in sight exist as elements. The grid itself keeps the focus,
// so the active cell may scroll away.
import { part } from "../dom";
import type { Verdict } from "../engine/questions";
import type { Place, Sheet } from "../sheet";
import type { RuleBook } from "./book";
import {
  cellId,
  columnWidths,
  describeRule,
  headerCells,
  ROW_HEIGHT,
  type RowState,
  rowHeight,
  rowNode,
} from "./grid-rows";

const SPARE_ROWS = 6;

function clamp(value: number, count: number): number {
  return Math.max(0, Math.min(value, count - 1));
}

export class Grid {
  readonly node = part("div", "grid");
  readonly body = part("div", "grid-body");
  active: Place = { row: 0, column: 0 };
  private readonly header = part("div", "grid-header");
  private readonly shown = new Map<number, HTMLElement>();
  private verdicts: ReadonlyMap<number, Verdict> = new Map();
  /** The top of each row, and then the bottom of the last. */
  private tops: number[] = [0];
  private laidOut: { columns: Sheet["columns"]; width: number } | undefined;

  constructor(private readonly book: RuleBook) {
    Object.assign(this.header, { role: "row", ariaRowIndex: "1" });
    this.node.addEventListener("scroll", () => this.showRowsInSight());
    // Drawing changes the grid's size, which an observer itself must not do.
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.node);
  }

  get rowsInSight(): number {
    return Math.max(
      1,
      Math.floor((this.node.clientHeight - this.header.offsetHeight) / ROW_HEIGHT),
    );
  }

  get activeCell(): HTMLElement | null {
    return document.getElementById(cellId(this.active));
  }

  highlight(verdicts: ReadonlyMap<number, Verdict>): void {
    this.verdicts = verdicts;
    this.draw();
  }

  draw(): void {
    const { sheet, refusals } = this.book;
    const width = this.node.clientWidth;
    if (this.laidOut?.columns !== sheet.columns || this.laidOut.width !== width) {
      this.layOutColumns(sheet, width);
    }
    let bottom = 0;
    this.tops = [0];
    for (let index = 0; index < sheet.rows.length; index++) {
      const refused = refusals.get(index);
      bottom += refused === undefined ? ROW_HEIGHT : rowHeight(sheet, refused, width);
      this.tops.push(bottom);
    }
    this.body.style.height = `${bottom}px`;
    this.node.style.setProperty("--sight", `${width}px`);
    this.node.ariaRowCount = String(sheet.rows.length + 1);
    this.active = this.within(this.active);
    this.dropRows(() => true);
    this.showRowsInSight();
  }

  select(place: Place): void {
    this.active = this.within(place);
    this.markActive();
  }

  /** Makes a cell the active one, and scrolls it into sight. */
  moveTo(place: Place): void {
    this.active = this.within(place);
    const { node } = this;
    const top = this.tops[this.active.row] ?? 0;
    const bottom = (this.tops[this.active.row + 1] ?? 0) + this.header.offsetHeight;
    node.scrollTop = Math.min(top, Math.max(node.scrollTop, bottom - node.clientHeight));
    this.showRowsInSight();
    const cell = this.activeCell;
    if (cell !== null) {
      const left = cell.offsetLeft - (this.header.firstElementChild?.clientWidth ?? 0);
      const right = cell.offsetLeft + cell.offsetWidth;
      node.scrollLeft = Math.min(left, Math.max(node.scrollLeft, right - node.clientWidth));
    }
  }

  /** Puts a rule in the middle, where its neighbours show too. */
  reveal(row: number): void {
    this.node.scrollTop = (this.tops[row] ?? 0) - (this.rowsInSight * ROW_HEIGHT) / 2;
    this.moveTo({ row, column: this.active.column });
  }

  private within({ row, column }: Place): Place {
    const { rows, columns } = this.book.sheet;
    return { row: clamp(row, rows.length), column: clamp(column, columns.length) };
  }

  private layOutColumns(sheet: Sheet, sight: number): void {
    this.laidOut = { columns: sheet.columns, width: sight };
    const widths = columnWidths(sheet, sight);
    const tracks = widths.map((width, at) =>
      at === 0 ? `${width}px` : `minmax(${width}px, ${width}fr)`,
    );
    this.node.style.setProperty("--tracks", tracks.join(" "));
    this.node.style.setProperty("--width", `${widths.reduce((sum, width) => sum + width)}px`);
    this.header.replaceChildren(...headerCells(sheet));
  }

  private stateOf(index: number): RowState {
    return { index, verdict: this.verdicts.get(index), refused: this.book.refusals.get(index) };
  }

  private rowAt(offset: number): number {
    const next = this.tops.findIndex((top) => top > offset);
    return (next < 0 ? this.tops.length : next) - 1;
  }

  private dropRows(isUnwanted: (index: number) => boolean): void {
    for (const [index, row] of this.shown) {
      if (isUnwanted(index)) {
        row.remove();
        this.shown.delete(index);
      }
    }
  }

  private showRowsInSight(): void {
    const { sheet } = this.book;
    const { scrollTop, clientHeight } = this.node;
    const first = Math.max(0, this.rowAt(scrollTop) - SPARE_ROWS);
    const last = Math.min(sheet.rows.length - 1, this.rowAt(scrollTop + clientHeight) + SPARE_ROWS);
    this.dropRows((index) => index < first || index > last);
    // Backward, so that each row finds its successor, and the elements are in reading order.
    for (let index = last; index >= first; index--) {
      if (!this.shown.has(index)) {
        const row = rowNode(sheet, this.stateOf(index));
        const top = this.tops[index] ?? 0;
        row.style.top = `${top}px`;
        row.style.height = `${(this.tops[index + 1] ?? 0) - top}px`;
        this.body.insertBefore(row, this.shown.get(index + 1) ?? null);
        this.shown.set(index, row);
      }
    }
    this.markActive();
  }

  private markActive(): void {
    this.body.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    this.activeCell?.setAttribute("aria-selected", "true");
    this.node.setAttribute("aria-activedescendant", this.activeCell?.id ?? "");
    const status = part("p", "rule-status");
    const text = describeRule(this.book.sheet, this.stateOf(this.active.row));
    if (status.textContent !== text) {
      status.textContent = text;
    }
  }
}
