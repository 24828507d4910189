import { autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintKeymap } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";

const THEME = EditorView.theme({
  "&": { border: "1px solid var(--edge)", borderRadius: "6px", background: "var(--paper)" },
  "&.cm-focused": { outline: "2px solid var(--accent)" },
  ".cm-scroller": { fontFamily: "var(--code)", lineHeight: "1.6", borderRadius: "6px" },
  ".cm-content, .cm-gutter": { minHeight: "9rem" },
  ".cm-gutters": { background: "var(--ground)", color: "var(--quiet)", border: "none" },
  ".cm-tooltip": { background: "var(--paper)", borderRadius: "4px" },
});

// Beside the list, a phone has no room for it.
function helpBelowList(): { style: string } {
  return { style: "top: 100%; left: -1px; width: calc(100% + 2px)" };
}

/** Tab is left to the browser, so that the keyboard can leave the editor. */
export function createEditor(
  parent: HTMLElement,
  doc: string,
  completion: CompletionSource,
  onChange: () => void,
): EditorView {
  return new EditorView({
    parent,
    doc,
    extensions: [
      THEME,
      lineNumbers(),
      history(),
      placeholder("[price] * [qty]"),
      autocompletion({ override: [completion], icons: false, positionInfo: helpBelowList }),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Formula" }),
      EditorView.updateListener.of((update) => update.docChanged && onChange()),
    ],
  });
}
