// The formula page: the editor, its findings, a field for each input, and the result.
import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { element, field, note, part, sentence } from "../dom";
import { Engine } from "../engine/client";
import type { Finding } from "../engine/formulas";
import type { Outcome } from "../errors";
import { latestOnly } from "../latest";
import { functionCompletion } from "./completion";
import { createEditor } from "./editor";
import { diagnosticOf } from "./positions";

const EXAMPLE = `// Ten or more are 15% cheaper.
round([price] * [qty] * ([qty] >= 10 ? 0.85 : 1), 2)`;
const LONGEST_SHOWN = 5000;

function showFindings(editor: EditorView, findings: readonly Finding[]): void {
  const diagnostics = findings.map((finding) => diagnosticOf(editor.state.doc, finding));
  editor.dispatch(setDiagnostics(editor.state, diagnostics));
  const items = findings.map((finding) => {
    const onclick = (): void => {
      const { from, to } = diagnosticOf(editor.state.doc, finding);
      editor.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
      editor.focus();
    };
    const title = element("b", {}, `${sentence(finding.severity)} in line ${finding.line}`);
    const className = `finding ${finding.severity}`;
    return element("li", {}, element("button", { className, onclick }, title, finding.message));
  });
  part("ul", "formula-findings").replaceChildren(...items);
}

function resultNode(outcome: Outcome<string | null>): HTMLElement {
  if ("error" in outcome) {
    const message = outcome.error
      .replace(/^(\d+):\d+: /, "Line $1: ")
      .replace(/; see formula_limit\('steps'\)$/, ". Does a loop never end?");
    return note("error", message);
  }
  const { value } = outcome;
  if (!value) {
    return note("quiet", value === null ? "No value (NULL). Is an input empty?" : "Empty text");
  }
  const shown = value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value;
  return element("p", { className: "value" }, shown);
}

export function startFormulaView(): void {
  const engine = new Engine();
  const result = part("div", "formula-result");
  const exact = part("input", "exact");
  // A value is kept while its input is out of the formula, as it is halfway through an edit.
  const values = new Map([
    ["price", "19.99"],
    ["qty", "12"],
  ]);
  let names: readonly string[] | undefined;

  function showFields(inputs: readonly string[]): void {
    if (JSON.stringify(inputs) === JSON.stringify(names)) {
      return;
    }
    names = inputs;
    const fields = inputs.map((name) => {
      const input = element("input", { value: values.get(name) ?? "" });
      input.oninput = () => {
        values.set(name, input.value);
        refresh();
      };
      return field(name, "", input);
    });
    const none = note("quiet", "Write a name in square brackets, like [price], to get a field.");
    part("div", "formula-inputs").replaceChildren(...(fields.length > 0 ? fields : [none]));
  }

  const refresh = latestOnly(result, async () => {
    const { doc } = editor.state;
    const formula = doc.toString();
    const isBlank = formula.trim() === "";
    const { findings, inputs } = await engine.call("checkFormula", formula);
    if (doc !== editor.state.doc) {
      return;
    }
    showFindings(editor, isBlank ? [] : findings);
    showFields(inputs ?? names ?? []);
    if (inputs === undefined || findings.some((finding) => finding.severity === "error")) {
      result.replaceChildren(note("quiet", isBlank ? "Write a formula." : "Mend the error first."));
      return;
    }
    const given = new Map(inputs.map((name) => [name, values.get(name) ?? ""]));
    const outcome = await engine.call("evaluateFormula", formula, given, exact.checked);
    result.replaceChildren(resultNode(outcome));
  });

  const completion = functionCompletion(engine.call("listFunctions"));
  const editor = createEditor(part("div", "editor"), EXAMPLE, completion, refresh);
  exact.onchange = refresh;
  refresh();
}
