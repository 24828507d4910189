import type { ColumnType } from "../sheet";

/** Each type in its owner's words. */
export const TYPE_LABELS: Readonly<Record<ColumnType, { role: string; kind: string }>> = {
  TEXT: { role: "Input", kind: "text" },
  NUMBER: { role: "Input", kind: "number" },
  INTEGER: { role: "Input", kind: "whole number" },
  DATE: { role: "Input", kind: "date" },
  TIME: { role: "Input", kind: "time" },
  BOOLEAN: { role: "Input", kind: "yes or no" },
  OUTPUT: { role: "Result", kind: "fixed value" },
  FORMULA: { role: "Result", kind: "formula" },
  CONDITION: { role: "Condition", kind: "formula" },
  PRIORITY: { role: "Priority", kind: "highest first" },
};

export function typeLabel(type: ColumnType): string {
  return `${TYPE_LABELS[type].role}: ${TYPE_LABELS[type].kind}`;
}
