// What the two dialogs about columns share.
import { element } from "../dom";
import type { Column, ColumnType } from "../sheet";
import { TYPE_LABELS, typeLabel } from "./labels";

export function typeChoice({ name, type }: Column): HTMLSelectElement {
  const types = Object.keys(TYPE_LABELS) as ColumnType[];
  const options = types.map((value) =>
    element("option", { value, selected: value === type }, typeLabel(value)),
  );
  return element("select", { ariaLabel: `Type of ${name}` }, ...options);
}

export function chosenType(choice: HTMLSelectElement): ColumnType {
  return choice.value as ColumnType;
}

/** The extension's message, where it speaks of SQL that this page's user never sees. */
export function forOwners(message: string): string {
  return message
    .replace(/^(formula_import|rules): /, "")
    .replace(/there is no input column; .*/, "At least one column must be an input.")
    .replace(/give the option .*/, "say which under “How the file is written”.");
}
