import type { Diagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { Finding } from "../engine/formulas";

// A finding has a start and no end. The line under it goes to the end of the word.
const UNDERLINED = /^.[\p{L}\p{M}\p{N}_]*\]?/u;

/** The extension counts characters, and the editor UTF-16 units. */
export function diagnosticOf(doc: Text, { severity, line, column, message }: Finding): Diagnostic {
  const { from: start, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  const characters = [...text.trimEnd()];
  // What is missing at the end is marked at the last character.
  const index = Math.max(0, Math.min(column, characters.length) - 1);
  const offset = characters.slice(0, index).join("").length;
  const length = UNDERLINED.exec(text.slice(offset))?.[0].length ?? 0;
  return { from: start + offset, to: start + offset + length, severity, message };
}
