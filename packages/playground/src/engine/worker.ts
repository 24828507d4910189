// All that the page can ask of SQLite.
import { attempt, messageOf } from "../errors";
import type { Inputs, Layout, Refusals, Row, Sheet } from "../sheet";
import type { Request } from "./client";
import { databaseFile, sqlScript } from "./exports";
import { checkFormula, evaluateFormula, listFunctions } from "./formulas";
import { previewFile } from "./guessing";
import { findFaults, type Lookup, lookUp } from "./questions";
import { readRules } from "./reading";
import { RuleTable, withRules } from "./rules";
import { startSqlite } from "./sql";

let table: RuleTable | undefined;

function loaded(): RuleTable {
  if (table === undefined) {
    throw new Error("no rules are loaded");
  }
  return table;
}

const operations = {
  checkFormula,
  evaluateFormula,
  listFunctions,
  previewFile,
  readRules,
  findFaults,
  databaseFile,
  sqlScript,
  checkLayout: (layout: Layout): void => withRules({ ...layout, rows: [] }, () => {}, layout.name),
  load(sheet: Sheet): Refusals {
    table?.db.close();
    table = undefined;
    table = new RuleTable(sheet);
    return table.refusals;
  },
  putRule(index: number, row: Row): Refusals {
    loaded().replace(index, row);
    return loaded().refusals;
  },
  lookUp: (inputs: Inputs): Lookup => lookUp(loaded(), inputs),
};
export type Operations = typeof operations;

const started = startSqlite();
addEventListener("message", ({ data }: MessageEvent<Request>) => {
  const operation = operations[data.name] as (...parameters: unknown[]) => unknown;
  started.then(
    () => postMessage(attempt(() => operation(...data.parameters))),
    (error) => postMessage({ error: messageOf(error) }),
  );
});
