import type { Completion, CompletionResult, CompletionSource } from "@codemirror/autocomplete";
import type { FunctionHelp } from "../engine/formulas";

// With the quote or bracket before them, if there is one.
const WORDS = /["'[]?\p{L}[\p{L}\p{N} ]*$/u;

function functionOption({ name, help }: FunctionHelp): Completion {
  return {
    label: name,
    info: help,
    apply(view, _completion, from, to) {
      const insert = view.state.sliceDoc(to, to + 1) === "(" ? name : `${name}()`;
      view.dispatch({
        changes: { from, to, insert },
        selection: { anchor: from + name.length + 1 },
        userEvent: "input.complete",
      });
    },
  };
}

// A name may have blanks, so what is being typed may have begun some words back.
function completeWords(words: string, end: number, all: Completion[]): CompletionResult | null {
  for (const { index } of words.matchAll(/\S+/g)) {
    const typed = words.slice(index);
    const options = all
      .filter(({ label }) => label.toLowerCase().startsWith(typed.toLowerCase()))
      .sort((a, b) => Number(b.label.startsWith(typed)) - Number(a.label.startsWith(typed)));
    if (options.length > 0) {
      return { from: end - typed.length, options, filter: false };
    }
  }
  return null;
}

export function functionCompletion(functions: Promise<FunctionHelp[]>): CompletionSource {
  const loaded = functions.then((list) => list.map(functionOption));
  return async (context) => {
    const options = await loaded;
    const words = context.matchBefore(WORDS);
    if (words === null) {
      return context.explicit ? { from: context.pos, options, filter: false } : null;
    }
    const isNameOrText = /^["'[]/.test(words.text);
    const isBetweenWords = words.text.endsWith(" ") && !context.explicit;
    return isNameOrText || isBetweenWords ? null : completeWords(words.text, context.pos, options);
  };
}
