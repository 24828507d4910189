import { part } from "./dom";
import { messageOf } from "./errors";
import { startFormulaView } from "./formula/view";
import { startTableView } from "./table/view";

function showFailure(error: unknown): void {
  const banner = part("p", "failure");
  banner.textContent = `Something went wrong, so what you see may be out of date: ${messageOf(error)}`;
  banner.hidden = false;
}

function startTabs(): void {
  let hasFormulaView = false;
  const show = (): void => {
    const shown = location.hash === "#formula" ? "formula" : "table";
    for (const name of ["table", "formula"]) {
      part("div", `${name}-view`).hidden = name !== shown;
      part("a", `${name}-tab`).ariaCurrent = name === shown ? "page" : null;
    }
    if (shown === "formula" && !hasFormulaView) {
      hasFormulaView = true;
      startFormulaView();
    }
  };
  addEventListener("hashchange", show);
  show();
}

addEventListener("error", (event) => showFailure(event.error ?? event.message));
addEventListener("unhandledrejection", (event) => showFailure(event.reason));
for (const cancel of document.querySelectorAll("dialog .cancel")) {
  cancel.addEventListener("click", () => cancel.closest("dialog")?.close());
}
startTabs();
startTableView();
