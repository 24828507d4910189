// The decision table's page: joins its parts, and has the buttons that change whole rules.
import { counted, part } from "../dom";
import type { Hit } from "../sheet";
import { RuleBook } from "./book";
import { editColumns } from "./columns-dialog";
import { startDownloads } from "./downloads";
import { EXAMPLE, EXAMPLE_INPUTS } from "./example";
import { Faults } from "./faults";
import { Grid } from "./grid";
import { GridEditing } from "./grid-editing";
import { Opening } from "./opening";
import { Trial } from "./trial";

function startRuleButtons(book: RuleBook, grid: Grid): void {
  part("button", "add-rule").onclick = () => {
    const row = Math.min(grid.active.row + 1, book.sheet.rows.length);
    const blank = book.sheet.columns.map(() => null);
    book.spliceRules(row, 0, blank);
    grid.moveTo({ row, column: 0 });
    grid.node.focus();
  };
  part("button", "delete-rule").onclick = () => {
    if (book.sheet.rows.length > 0) {
      book.spliceRules(grid.active.row, 1);
    }
  };
  const move = (step: number): void => {
    const { row, column } = grid.active;
    const upper = Math.min(row, row + step);
    const pair = upper < 0 ? [] : book.sheet.rows.slice(upper, upper + 2);
    if (pair.length === 2) {
      book.spliceRules(upper, 2, ...pair.reverse());
      grid.moveTo({ row: row + step, column });
    }
  };
  part("button", "move-up").onclick = () => move(-1);
  part("button", "move-down").onclick = () => move(1);
  part("button", "undo").onclick = () => book.undo();
  part("button", "columns").onclick = () => editColumns(book);
}

export function startTableView(): void {
  const book = new RuleBook(EXAMPLE);
  const grid = new Grid(book);
  const trial = new Trial(book, grid);
  const faults = new Faults(book, grid, trial);
  const hit = part("select", "hit");
  const opening = new Opening(book, (notice) => {
    part("p", "table-notice").textContent = notice;
    trial.load(new Map());
    grid.moveTo({ row: 0, column: 0 });
    grid.node.focus();
  });
  new GridEditing(book, grid, (text) => opening.openText(text));
  startRuleButtons(book, grid);
  startDownloads(book);
  hit.onchange = () => book.replace({ ...book.sheet, hit: hit.value as Hit });

  book.onChange = (isOneCell) => {
    const { name, rows } = book.sheet;
    part("span", "table-title").textContent = name;
    part("small", "rule-count").textContent = counted(rows.length, "rule");
    part("button", "undo").ariaDisabled = String(!book.canUndo);
    part("div", "download-status").replaceChildren();
    hit.value = book.sheet.hit;
    if (isOneCell) {
      grid.draw();
    } else {
      grid.highlight(new Map());
      faults.showRefusals();
    }
    trial.refresh();
    faults.refresh();
  };
  book.onJudged = () => {
    grid.draw();
    faults.showRefusals();
  };
  addEventListener("beforeunload", (event) => {
    if (!book.isSaved) {
      event.preventDefault();
    }
  });
  book.start();
  trial.load(EXAMPLE_INPUTS);
}
