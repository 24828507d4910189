// Keys, clicks and the clipboard in the grid, as in a spreadsheet.
import { element } from "../dom";
import { cellText, type Place } from "../sheet";
import type { RuleBook } from "./book";
import type { Grid } from "./grid";

function placeAfter(event: KeyboardEvent, { row, column }: Place, page: number): Place | undefined {
  const isFar = event.ctrlKey || event.metaKey;
  const step = isFar ? Number.POSITIVE_INFINITY : 1;
  const moves: Record<string, Place> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - page, column },
    PageDown: { row: row + page, column },
    Home: { row: isFar ? 0 : row, column: 0 },
    End: { row: isFar ? step : row, column: Number.POSITIVE_INFINITY },
  };
  return moves[event.key];
}

export class GridEditing {
  private editor: { readonly box: HTMLTextAreaElement; readonly place: Place } | undefined;

  constructor(
    private readonly book: RuleBook,
    private readonly grid: Grid,
    private readonly openTable: (text: string) => void,
  ) {
    grid.node.addEventListener("keydown", (event) => {
      const isHandled = this.editor ? this.keyInEditor(event) : this.keyInGrid(event);
      if (isHandled) {
        event.preventDefault();
      }
    });
    grid.body.addEventListener("mousedown", (event) => this.press(event));
    // These go to the document, since the grid is no text field.
    document.addEventListener("copy", (event) => this.copy(event));
    document.addEventListener("paste", (event) => this.paste(event));
  }

  private get activeText(): string {
    const { row, column } = this.grid.active;
    return cellText(this.book.sheet.rows[row]?.[column]);
  }

  private begin(text: string): void {
    this.grid.moveTo(this.grid.active);
    const cell = this.grid.activeCell;
    if (cell === null) {
      return;
    }
    const place = this.grid.active;
    const ariaLabel = `${this.book.sheet.columns[place.column]?.name} of rule ${place.row + 1}`;
    const box = element("textarea", { value: text, ariaLabel, spellcheck: false, rows: 1 });
    box.autocapitalize = "off";
    box.style.top = cell.parentElement?.style.top ?? "";
    box.style.left = `${cell.offsetLeft}px`;
    box.style.width = `${cell.offsetWidth}px`;
    box.oninput = () => {
      box.style.height = `${box.scrollHeight}px`;
    };
    box.onblur = () => this.end(true);
    this.editor = { box, place };
    this.grid.body.append(box);
    box.style.height = `${box.scrollHeight}px`;
    box.focus();
    box.setSelectionRange(text.length, text.length);
  }

  private end(keepsText: boolean): void {
    if (this.editor === undefined) {
      return;
    }
    const { box, place } = this.editor;
    this.editor = undefined;
    if (document.activeElement === box) {
      this.grid.node.focus({ preventScroll: true });
    }
    box.remove();
    if (keepsText) {
      this.book.setCell(place, box.value);
    }
  }

  private keyInEditor(event: KeyboardEvent): boolean {
    const isEnter = event.key === "Enter" && !event.shiftKey;
    if (event.isComposing || !(isEnter || event.key === "Tab" || event.key === "Escape")) {
      return false;
    }
    this.end(event.key !== "Escape");
    const { row, column } = this.grid.active;
    const sideways = event.key !== "Tab" ? 0 : event.shiftKey ? -1 : 1;
    this.grid.moveTo({ row: row + Number(isEnter), column: column + sideways });
    return true;
  }

  private keyInGrid(event: KeyboardEvent): boolean {
    const { key } = event;
    const place = placeAfter(event, this.grid.active, this.grid.rowsInSight);
    // Windows reports AltGr, with which many keyboards type [ and ], as Ctrl and Alt.
    const isCommand = event.metaKey || (event.ctrlKey && !event.altKey);
    if (place !== undefined) {
      this.grid.moveTo(place);
    } else if (key === "Enter" || key === "F2") {
      this.begin(this.activeText);
    } else if (key === "Delete" || key === "Backspace") {
      this.book.setCell(this.grid.active, "");
    } else if (isCommand && (key === "y" || (key.toLowerCase() === "z" && event.shiftKey))) {
      this.book.redo();
    } else if (isCommand && key.toLowerCase() === "z") {
      this.book.undo();
    } else if (!isCommand && [...key].length === 1) {
      this.begin(key);
    } else {
      return false;
    }
    return true;
  }

  // A press on the active cell edits it, which serves for a double click and for a second tap.
  private press(event: MouseEvent): void {
    const target = event.target as HTMLElement;
    const row = target.closest<HTMLElement>("[role=row]")?.dataset.row;
    if (row === undefined || event.button !== 0) {
      return;
    }
    event.preventDefault();
    const isAgain = target === this.grid.activeCell && document.activeElement === this.grid.node;
    this.grid.node.focus({ preventScroll: true });
    const column = Number(target.dataset.column ?? this.grid.active.column);
    // Scrolling now would put another cell under the second click.
    this.grid.select({ row: Number(row), column });
    if (isAgain) {
      this.begin(this.activeText);
    }
  }

  private copy(event: ClipboardEvent): void {
    if (document.activeElement === this.grid.node) {
      event.preventDefault();
      event.clipboardData?.setData("text/plain", this.activeText);
    }
  }

  private paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (document.activeElement !== this.grid.node || text === "") {
      return;
    }
    event.preventDefault();
    if (/[\t\n]/.test(text.trim())) {
      this.openTable(text);
    } else {
      this.book.setCell(this.grid.active, text);
    }
  }
}
