// The sheet that is being edited, its history, and the worker's copy of it.
import { Engine } from "../engine/client";
import { cellFromText, cellText, type Place, type Refusals, type Row, type Sheet } from "../sheet";

const MOST_UNDONE = 100;

export class RuleBook {
  readonly engine = new Engine();
  refusals: Refusals = new Map();
  /** Called when the sheet has changed, and when the worker has judged the change. */
  onChange: (isOneCell: boolean) => void = () => {};
  onJudged: () => void = () => {};
  private readonly past: Sheet[] = [];
  private readonly future: Sheet[] = [];
  private saved: Sheet;

  constructor(public sheet: Sheet) {
    this.saved = sheet;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get isSaved(): boolean {
    return this.saved === this.sheet;
  }

  markSaved(sheet: Sheet): void {
    this.saved = sheet;
  }

  start(): void {
    this.show(this.sheet);
  }

  replace(sheet: Sheet): void {
    this.remember();
    this.show(sheet);
  }

  spliceRules(start: number, count: number, ...rows: Row[]): void {
    this.replace({ ...this.sheet, rows: this.sheet.rows.toSpliced(start, count, ...rows) });
  }

  setCell(place: Place, text: string): void {
    const { rows, columns } = this.sheet;
    const column = columns[place.column];
    const old = rows[place.row];
    if (column === undefined || old === undefined || cellText(old[place.column]) === text) {
      return;
    }
    const row = old.with(place.column, cellFromText(column, text));
    this.remember();
    this.sheet = { ...this.sheet, rows: rows.with(place.row, row) };
    this.announce(this.engine.call("putRule", place.row, row), true);
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private travel(from: Sheet[], to: Sheet[]): void {
    const sheet = from.pop();
    if (sheet !== undefined) {
      to.push(this.sheet);
      this.show(sheet);
    }
  }

  private remember(): void {
    this.past.push(this.sheet);
    this.past.splice(0, this.past.length - MOST_UNDONE);
    this.future.length = 0;
  }

  private show(sheet: Sheet): void {
    this.sheet = sheet;
    this.refusals = new Map(); // their rows may have moved
    this.announce(this.engine.call("load", sheet), false);
  }

  private announce(judged: Promise<Refusals>, isOneCell: boolean): void {
    const { sheet } = this;
    void judged.then((refusals) => {
      if (sheet === this.sheet) {
        this.refusals = refusals;
        this.onJudged();
      }
    });
    this.onChange(isOneCell);
  }
}
