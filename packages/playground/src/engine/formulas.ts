// The formula page's questions. They share a connection, whose cache keeps the compiled formula.
import type { Database } from "sqlite-formula-wasm";
import { attempt, type Outcome } from "../errors";
import { type Inputs, isPlainNumber } from "../sheet";
import { newDatabase, selectJson, selectRows } from "./sql";

export interface Finding {
  readonly severity: "error" | "warning";
  readonly line: number;
  /** In characters, from 1. */
  readonly column: number;
  readonly message: string;
}

export interface FormulaReport {
  readonly findings: readonly Finding[];
  /** Unknown while the formula has an error. */
  readonly inputs: readonly string[] | undefined;
}

export interface FunctionHelp {
  readonly name: string;
  readonly help: string;
}

let connection: Database | undefined;

function database(): Database {
  connection ??= newDatabase();
  return connection;
}

export function inputsOf(db: Database, formula: string): string[] | undefined {
  const inputs = attempt(() => selectJson<string[]>(db, "SELECT formula_inputs(?)", formula));
  return "value" in inputs ? inputs.value : undefined;
}

/** SQL gets true and false as 1 and 0, so the formula is asked for its type. */
export function givesBoolean(db: Database, formula: string, object: string): boolean {
  const sql = "SELECT eval_exact('type((' || ? || char(10) || '))', ?)";
  const type = attempt(() => db.selectValue(sql, [formula, object]));
  return "value" in type && type.value === "boolean";
}

export function checkFormula(formula: string): FormulaReport {
  const db = database();
  const inputs = inputsOf(db, formula);
  const findings =
    inputs === undefined
      ? selectJson<Finding[]>(db, "SELECT formula_check(?)", formula)
      : selectJson<Finding[]>(db, "SELECT formula_check(?, ?)", formula, JSON.stringify(inputs));
  return { findings, inputs };
}

function fieldAsJson(text: string): string {
  const isList = /^[[{]/.test(text) && "value" in attempt(() => JSON.parse(text));
  if (isList || isPlainNumber(text)) {
    return text;
  }
  return text === "" ? "null" : JSON.stringify(text);
}

/** The result as text, or null for NULL. */
export function evaluateFormula(
  formula: string,
  inputs: Inputs,
  isExact: boolean,
): Outcome<string | null> {
  const db = database();
  const members = [...inputs].map(([name, text]) => `${JSON.stringify(name)}:${fieldAsJson(text)}`);
  const object = `{${members.join(",")}}`;
  const sql = isExact ? "SELECT eval_exact(?, ?)" : "SELECT eval(?, ?)";
  const outcome = attempt(() => db.selectValue(sql, [formula, object]) ?? null);
  if ("error" in outcome) {
    return { error: outcome.error.replace(/^eval(_exact)?: /, "") };
  }
  const { value } = outcome;
  if ((value === 0 || value === 1) && givesBoolean(db, formula, object)) {
    return { value: String(value === 1) };
  }
  return { value: value === null ? null : String(value) };
}

export function listFunctions(): FunctionHelp[] {
  const sql = "SELECT value, formula_help(value) FROM json_each(formula_help())";
  return selectRows(database(), sql).map(([name, help]) => ({
    name: String(name),
    help: String(help),
  }));
}
