// "Try it": a field for each input, and what the rules give for them.
import { counted, element, field, note, part } from "../dom";
import type { Answer, Lookup } from "../engine/questions";
import { latestOnly } from "../latest";
import { type Column, type Inputs, isInput, type Sheet } from "../sheet";
import type { RuleBook } from "./book";
import type { Grid } from "./grid";
import { TYPE_LABELS } from "./labels";

const PLACEHOLDERS: Readonly<Record<string, string>> = { DATE: "YYYY-MM-DD", TIME: "hh:mm" };

export class Trial {
  private readonly result = part("div", "table-result");
  private values = new Map<string, string>();
  private columns: Sheet["columns"] | undefined;
  /** After new inputs, but not after an edit, the grid goes to the rule that fired. */
  private followsAnswer = false;
  private readonly lookUp = latestOnly(this.result, () => this.showLookup());

  constructor(
    private readonly book: RuleBook,
    private readonly grid: Grid,
  ) {}

  refresh(): void {
    if (this.columns !== this.book.sheet.columns) {
      this.showFields();
    }
    this.lookUp();
  }

  load(inputs: Inputs): void {
    this.values = new Map(inputs);
    this.followsAnswer = false;
    this.showFields();
    this.lookUp();
  }

  private showFields(): void {
    this.columns = this.book.sheet.columns;
    const fields = this.columns.filter(isInput).map((column) => this.fieldFor(column));
    part("div", "table-inputs").replaceChildren(...fields);
  }

  private fieldFor({ name, type }: Column): HTMLElement {
    const value = this.values.get(name);
    const usualPlaceholder = PLACEHOLDERS[type] ?? "";
    // An empty field is NULL, but a finding's example may be empty text.
    const placeholder = value === "" ? "(empty text)" : usualPlaceholder;
    const input = element("input", { value: value ?? "", placeholder });
    input.oninput = () => {
      input.placeholder = usualPlaceholder;
      if (input.value === "") {
        this.values.delete(name);
      } else {
        this.values.set(name, input.value);
      }
      this.followsAnswer = true;
      this.lookUp();
    };
    return field(name, TYPE_LABELS[type].kind, input);
  }

  private async showLookup(): Promise<void> {
    const { sheet } = this.book;
    const { followsAnswer } = this;
    this.followsAnswer = false;
    const names = new Set(sheet.columns.filter(isInput).map((column) => column.name));
    const inputs = new Map([...this.values].filter(([name]) => names.has(name)));
    const lookup = await this.book.engine.call("lookUp", inputs);
    if (sheet !== this.book.sheet) {
      return;
    }
    // Before anything is entered, marks on all the cells would only alarm.
    const verdicts = [...lookup.verdicts].filter(([, rule]) => inputs.size > 0 || rule.hasFired);
    this.grid.highlight(new Map(verdicts));
    this.result.replaceChildren(...this.resultNodes(lookup, inputs.size < names.size));
    const { size } = this.book.refusals;
    if (size > 0) {
      this.result.append(note("warning", `This leaves out ${counted(size, "refused rule")}.`));
    }
    const first = "value" in lookup.answers ? lookup.answers.value[0] : undefined;
    if (followsAnswer && first !== undefined) {
      this.grid.reveal(first.row);
    }
  }

  private resultNodes({ answers, verdicts }: Lookup, lacksInputs: boolean): HTMLElement[] {
    if ("error" in answers) {
      return [note("error", answers.error)];
    }
    if (answers.value.length === 0) {
      return [
        lacksInputs
          ? note("quiet", "No rule fits yet. Fill in the empty fields.")
          : note("warning", "No rule fits these inputs."),
      ];
    }
    const fired = [...verdicts.values()].filter((verdict) => verdict.hasFired).length;
    const unshown = fired - answers.value.length;
    const more = unshown > 0 ? [note("quiet", `And ${counted(unshown, "more rule")}.`)] : [];
    return [...answers.value.map((answer) => this.answerNode(answer)), ...more];
  }

  private answerNode({ row, results }: Answer): HTMLElement {
    const onclick = (): void => {
      this.grid.reveal(row);
      this.grid.node.focus();
    };
    const pairs = results.map(([name, text]) =>
      element("div", {}, element("dt", {}, name), element("dd", {}, text ?? "(no value)")),
    );
    return element(
      "div",
      { className: "answer" },
      element("button", { className: "link", onclick }, `Rule ${row + 1} fires`),
      element("dl", {}, ...pairs),
    );
  }
}
