// Users' values are always bound, and their names always go through `quoted`.
import sqlite3InitModule, {
  type Bindable,
  type Database,
  exportDatabase,
  type Sqlite3,
  type SqlValue,
} from "sqlite-formula-wasm";
import type { Column, Layout } from "../sheet";

let sqlite3: Sqlite3;

export async function startSqlite(): Promise<void> {
  sqlite3 = await sqlite3InitModule();
}

export function newDatabase(): Database {
  return new sqlite3.oo1.DB();
}

export function withDatabase<Result>(work: (db: Database) => Result): Result {
  const db = newDatabase();
  try {
    return work(db);
  } finally {
    db.close();
  }
}

export function bytesOf(db: Database): Uint8Array<ArrayBuffer> {
  return exportDatabase(sqlite3, db);
}

export function selectRows(db: Database, sql: string, ...bind: Bindable[]): SqlValue[][] {
  const resultRows: SqlValue[][] = [];
  db.exec(sql, { bind: bind.length > 0 ? bind : undefined, rowMode: "array", resultRows });
  return resultRows;
}

export function selectJson<Value>(db: Database, sql: string, ...bind: Bindable[]): Value {
  return JSON.parse(String(selectRows(db, sql, ...bind)[0]?.[0]));
}

export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function nameList(columns: readonly Column[]): string {
  return columns.map((column) => quoted(column.name)).join(", ");
}

export function declaration(name: string, { columns, hit }: Omit<Layout, "name">): string {
  const lines = [
    ...columns.map((column) => `${quoted(column.name)} ${column.type}`),
    `hit = ${hit}`,
  ];
  return `CREATE VIRTUAL TABLE ${quoted(name)} USING decision_table(\n  ${lines.join(",\n  ")})`;
}
