// The list of refused cells, gaps, overlaps and shadowed rules. The check can take long, so it has a
// worker of its own, which is stopped when the rules change under it.
import { counted, element, note, part, sentence } from "../dom";
import { Engine } from "../engine/client";
import type { Fault, FaultList } from "../engine/questions";
import { messageOf } from "../errors";
import type { RuleBook } from "./book";
import type { Grid } from "./grid";
import type { Trial } from "./trial";

const PAUSE_MILLISECONDS = 250;
const MOST_REFUSALS_LISTED = 20;
const TITLES: Readonly<Record<Fault["kind"], string>> = {
  gap: "Gap",
  overlap: "Overlap",
  shadowed: "Shadowed rule",
  never: "Impossible rule",
  unchecked: "Not sure",
};

// A gap may list hundreds of texts, which would push the rest of its message out of sight.
function shortened(message: string): string {
  return message.replace(/([^\s;]{40}[^\s;,]*,)[^\s;]{20,}/gu, "$1…");
}

function item(kind: string, title: string, message: string, onclick?: () => void): HTMLElement {
  const properties = { className: `finding ${kind}`, onclick, title: message };
  const tag = onclick === undefined ? "div" : "button";
  return element("li", {}, element(tag, properties, element("b", {}, title), shortened(message)));
}

export class Faults {
  private readonly region = part("div", "faults");
  private engine: Engine | undefined;
  private timer: number | undefined;

  constructor(
    private readonly book: RuleBook,
    private readonly grid: Grid,
    private readonly trial: Trial,
  ) {}

  refresh(): void {
    if (this.engine?.isBusy) {
      this.engine.stop();
      this.engine = undefined;
    }
    this.region.ariaBusy = "true";
    part("p", "fault-summary").textContent = "Checking…";
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.check(), PAUSE_MILLISECONDS);
  }

  showRefusals(): void {
    const rules = [...this.book.refusals].sort(([a], [b]) => a - b);
    const items = rules.slice(0, MOST_REFUSALS_LISTED).flatMap(([row, cells]) =>
      [...cells].map(([column, message]) =>
        item("error", `Refused cell in rule ${row + 1}`, message, () => {
          this.grid.reveal(row);
          this.grid.moveTo({ row, column });
          this.grid.node.focus();
        }),
      ),
    );
    const unlisted = rules.length - MOST_REFUSALS_LISTED;
    if (unlisted > 0) {
      items.push(item("error", "Refused cells", `In ${counted(unlisted, "more rule")}.`));
    }
    part("ul", "refusals").replaceChildren(...items);
  }

  private async check(): Promise<void> {
    this.engine ??= new Engine();
    let summary = "";
    try {
      const list = await this.engine.call("findFaults", this.book.sheet);
      const items = list.faults.map((fault) => this.faultItem(fault));
      this.region.replaceChildren(element("ul", { className: "findings" }, ...items));
      summary = this.summaryOf(list);
    } catch (error) {
      this.region.replaceChildren(note("error", `The check failed: ${messageOf(error)}`));
    }
    part("p", "fault-summary").textContent = summary;
    this.region.ariaBusy = "false";
  }

  private summaryOf({ faults, hasMore, refusedCount }: FaultList): string {
    const scope = refusedCount > 0 ? "Without the refused rules: " : "";
    if (faults.length > 0) {
      const count = `${hasMore ? "the first " : ""}${counted(faults.length, "finding")}`;
      return sentence(`${scope}${count}. Choose one to try its example.`);
    }
    const clean = {
      first: "no gaps, and no shadowed rules.",
      unique: "no gaps, and no overlaps.",
      all: "every rule can fire. Where all rules apply, gaps are not looked for.",
    };
    return sentence(scope + clean[this.book.sheet.hit]);
  }

  private faultItem({ kind, row, example, message }: Fault): HTMLElement {
    const show = (): void => {
      if (row !== undefined) {
        this.grid.reveal(row);
      }
      if (example !== undefined) {
        this.trial.load(example);
      }
      (example === undefined ? this.grid.node : part("section", "trial")).scrollIntoView({
        block: "nearest",
      });
    };
    const onclick = row === undefined && example === undefined ? undefined : show;
    return item(kind === "unchecked" ? "" : "warning", TITLES[kind], sentence(message), onclick);
  }
}
