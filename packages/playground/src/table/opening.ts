// Opens a file or pasted cells, once the user has confirmed what the columns are.
import { counted, element, part } from "../dom";
import type { ImportOptions } from "../engine/files";
import type { Preview } from "../engine/guessing";
import { messageOf } from "../errors";
import type { Column } from "../sheet";
import type { RuleBook } from "./book";
import { chosenType, forOwners, typeChoice } from "./column-list";

const REWRITTEN =
  "Criteria and formulas now have decimal points and dates like 2031-01-31. Write them so here.";

function tableName(fileName: string): string {
  const stem = fileName.replace(/\.[^.]*$/, "").replace(/[^\p{L}\p{N}]+/gu, "_");
  return stem.replace(/^(sqlite_|_)+|_+$/gi, "") || "tariff";
}

function summaryOf({ rowCount, skipped }: Preview): string {
  const found = `Found ${counted(rowCount, "rule")}`;
  const above = skipped.lines_above_header;
  return above ? `${found}, and skipped ${counted(above, "line")} above the names.` : `${found}.`;
}

function chosenOptions(): ImportOptions {
  return {
    decimal: part("select", "decimal").value || undefined,
    dates: part("select", "dates").value || undefined,
    encoding: part("select", "encoding").value || undefined,
    header: Number(part("input", "header-line").value) || undefined,
  };
}

export class Opening {
  private readonly dialog = part("dialog", "open-dialog");
  private readonly form = part("form", "open-form");
  private readonly confirm = part("button", "open-confirm");
  private readonly problem = part("p", "open-problem");
  private readonly settings = part("details", "open-settings");
  private file = { name: "", bytes: new Uint8Array() };
  private columns: (() => Column)[] = [];

  constructor(
    private readonly book: RuleBook,
    private readonly onOpened: (notice: string) => void,
  ) {
    const picker = part("input", "file");
    part("button", "open").onclick = () => picker.click();
    picker.onchange = async () => {
      const file = picker.files?.[0];
      if (file !== undefined) {
        this.begin(tableName(file.name), new Uint8Array(await file.arrayBuffer()));
      }
      picker.value = ""; // or the same file could not be chosen again
    };
    const pasted = part("textarea", "pasted");
    part("button", "paste").onclick = () => {
      pasted.value = "";
      part("dialog", "paste-dialog").showModal();
    };
    part("form", "paste-form").onsubmit = (event) => {
      event.preventDefault();
      part("dialog", "paste-dialog").close();
      this.openText(pasted.value);
    };
    // These two change which columns there are.
    part("select", "encoding").onchange = () => this.run(() => this.preview());
    part("input", "header-line").onchange = () => this.run(() => this.preview());
    this.form.onsubmit = (event) => {
      event.preventDefault();
      void this.run(() => this.finish());
    };
  }

  openText(text: string): void {
    this.begin("tariff", new TextEncoder().encode(text));
  }

  private begin(name: string, bytes: Uint8Array<ArrayBuffer>): void {
    this.file = { name, bytes };
    this.form.reset();
    this.settings.open = false;
    this.dialog.showModal();
    void this.run(async () => {
      await this.preview();
      this.form.querySelector("select")?.focus();
    });
  }

  private async run(work: () => Promise<void>): Promise<void> {
    this.problem.textContent = "";
    this.form.ariaBusy = "true";
    try {
      await work();
    } catch (error) {
      const message = messageOf(error);
      this.problem.textContent = forOwners(message);
      this.settings.open ||= message.includes("option");
      this.problem.scrollIntoView({ block: "nearest" });
    }
    this.form.ariaBusy = "false";
  }

  private async preview(): Promise<void> {
    const list = part("ul", "open-list");
    const summary = part("p", "open-summary");
    list.replaceChildren();
    summary.textContent = "";
    this.confirm.disabled = true;
    const { file } = this;
    const preview = await this.book.engine.call("previewFile", file.bytes, chosenOptions());
    if (file !== this.file) {
      return;
    }
    const lines = preview.columns.map((column) => {
      const type = typeChoice(column);
      const samples = column.samples.map((sample) => element("code", {}, sample));
      const about = [element("b", {}, column.name), element("small", {}, ...samples)];
      const node = element("li", {}, element("span", {}, ...about), type);
      return { node, read: () => ({ name: column.name, type: chosenType(type) }) };
    });
    this.columns = lines.map((line) => line.read);
    list.replaceChildren(...lines.map((line) => line.node));
    summary.textContent = summaryOf(preview);
    this.confirm.disabled = false;
  }

  private async finish(): Promise<void> {
    const { file, book } = this;
    const columns = this.columns.map((read) => read());
    const layout = { name: file.name, hit: book.sheet.hit, columns };
    const read = await book.engine.call("readRules", file.bytes, layout, chosenOptions());
    if (this.dialog.open && file === this.file) {
      this.dialog.close();
      book.replace({ ...layout, rows: read.rows });
      this.onOpened(read.isRewritten ? REWRITTEN : "");
    }
  }
}
