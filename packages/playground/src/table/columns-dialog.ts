// Renames, retypes, adds and removes the columns of the open table.
import { element, part } from "../dom";
import { messageOf } from "../errors";
import { type Cell, type Column, cellFromText, cellText, holdsValues, isDoubtful } from "../sheet";
import type { RuleBook } from "./book";
import { chosenType, forOwners, typeChoice } from "./column-list";

interface Line {
  readonly node: HTMLElement;
  /** Where its cells are now, if it has any. */
  readonly source: number | undefined;
  readonly read: () => Column;
}

function columnLine(column: Column, source?: number): Line {
  const name = element("input", { value: column.name, required: true, ariaLabel: "Column name" });
  const type = typeChoice(column);
  const remove = element(
    "button",
    { type: "button", ariaLabel: `Remove ${column.name}` },
    "Remove",
  );
  const node = element("li", {}, name, type, remove);
  remove.onclick = () => {
    node.remove();
    part("button", "add-column").focus();
  };
  return { node, source, read: () => ({ name: name.value.trim(), type: chosenType(type) }) };
}

function retyped(cell: Cell, from: Column | undefined, to: Column): Cell {
  const isAlike = from !== undefined && holdsValues(from) === holdsValues(to);
  return isAlike || isDoubtful(cell) ? cell : cellFromText(to, cellText(cell));
}

async function apply(book: RuleBook, name: string, lines: readonly Line[]): Promise<void> {
  const { sheet } = book;
  const kept = lines.map((line) => ({ source: line.source ?? -1, column: line.read() }));
  const layout = { name, hit: sheet.hit, columns: kept.map(({ column }) => column) };
  await book.engine.call("checkLayout", layout);
  const rows = sheet.rows.map((row) =>
    kept.map(({ source, column }) => retyped(row[source] ?? null, sheet.columns[source], column)),
  );
  book.replace({ ...layout, rows });
}

export function editColumns(book: RuleBook): void {
  const dialog = part("dialog", "columns-dialog");
  const list = part("ul", "columns-list");
  const name = part("input", "table-name");
  const problem = part("p", "columns-problem");
  const lines = book.sheet.columns.map((column, index) => columnLine(column, index));
  list.replaceChildren(...lines.map((line) => line.node));
  name.value = book.sheet.name;
  problem.textContent = "";
  part("button", "add-column").onclick = () => {
    const line = columnLine({ name: `column ${lines.length + 1}`, type: "TEXT" });
    lines.push(line);
    list.append(line.node);
    line.node.querySelector("input")?.select();
  };
  part("form", "columns-form").onsubmit = (event) => {
    event.preventDefault();
    const remaining = lines.filter((line) => line.node.isConnected);
    apply(book, name.value.trim(), remaining).then(
      () => dialog.close(),
      (error) => {
        problem.textContent = forOwners(messageOf(error));
      },
    );
  };
  dialog.showModal();
}
