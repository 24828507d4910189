// Which rule fires and why the others do not, and what is wrong with the table as a whole.
import { attempt, type Outcome } from "../errors";
import { type Inputs, isResult, type Sheet } from "../sheet";
import { RULES, type RuleTable, withRules } from "./rules";
import { quoted, selectJson, selectRows } from "./sql";

const MOST_ANSWERS = 50;
const MOST_FAULTS = 100;

export interface Answer {
  readonly row: number;
  readonly results: readonly (readonly [name: string, text: string | null])[];
}

export interface Verdict {
  readonly hasFired: boolean;
  /** The columns whose cells do not accept the inputs. */
  readonly misses: readonly number[];
}

export interface Lookup {
  /** The first of the rules that fired. */
  readonly answers: Outcome<readonly Answer[]>;
  readonly verdicts: ReadonlyMap<number, Verdict>;
}

export interface Fault {
  readonly kind: "gap" | "overlap" | "shadowed" | "never" | "unchecked";
  readonly row: number | undefined;
  readonly example: Inputs | undefined;
  readonly message: string;
}

export interface FaultList {
  readonly faults: readonly Fault[];
  readonly hasMore: boolean;
  /** How many rules the check did not see. */
  readonly refusedCount: number;
}

function findAnswers({ db, columns }: RuleTable, object: string): Answer[] {
  const names = columns.filter(isResult).map((column) => column.name);
  const selected = ["rowid", ...names.map(quoted)].join(", ");
  const sql = `SELECT ${selected} FROM ${RULES} WHERE ${RULES} MATCH ? LIMIT ${MOST_ANSWERS}`;
  return selectRows(db, sql, object).map(([rowid, ...values]) => ({
    row: Number(rowid) - 1,
    results: names.map((name, index) => [name, values[index]?.toString() ?? null]),
  }));
}

function findVerdicts({ db, columns }: RuleTable, object: string): Map<number, Verdict> {
  // One value for all rules, since each row that crosses into JavaScript costs far more.
  const rules = selectJson<[number, number, { column: string }[]][]>(
    db,
    "SELECT json_group_array(json_array(rule, fired, json(misses))) FROM decision_explain(?, ?)",
    RULES,
    object,
  );
  const positions = new Map(columns.map((column, index) => [column.name, index]));
  return new Map(
    rules.map(([rowid, fired, misses]) => [
      rowid - 1,
      { hasFired: fired === 1, misses: misses.flatMap((miss) => positions.get(miss.column) ?? []) },
    ]),
  );
}

export function lookUp(table: RuleTable, inputs: Inputs): Lookup {
  const object = JSON.stringify(Object.fromEntries(inputs));
  const answers = attempt(() => findAnswers(table, object));
  const verdicts = attempt(() => findVerdicts(table, object));
  return {
    answers:
      "error" in answers
        ? { error: answers.error.replace(new RegExp(`^${RULES}: (column )?`), "") }
        : answers,
    verdicts: "value" in verdicts ? verdicts.value : new Map(),
  };
}

// Through SQL, where a whole number keeps all its 64 bits.
function exampleInputs({ db }: RuleTable, example: string): Inputs {
  const sql = `SELECT key, iif(type IN ('true', 'false'), type, value) FROM json_each(?)
               WHERE type <> 'null'`;
  return new Map(
    selectRows(db, sql, example).map(([name, value]) => [String(name), String(value)]),
  );
}

export function findFaults(sheet: Sheet): FaultList {
  return withRules(sheet, (table) => {
    const sql = "SELECT kind, rule, example, message FROM decision_check(?) LIMIT ?";
    const rows = selectRows(table.db, sql, RULES, MOST_FAULTS + 1);
    const faults = rows.slice(0, MOST_FAULTS).map(([kind, rowid, example, message]) => ({
      kind: kind as Fault["kind"],
      row: rowid === null ? undefined : Number(rowid) - 1,
      example: example === null ? undefined : exampleInputs(table, String(example)),
      message: String(message),
    }));
    return { faults, hasMore: rows.length > MOST_FAULTS, refusedCount: table.refusals.size };
  });
}
