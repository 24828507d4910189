// SQLite's own JavaScript API, with the extension on every connection, for pages, workers and Node.
//
//     const sqlite3 = await sqlite3InitModule();
//     const db = new sqlite3.oo1.DB();
//     db.selectValue("SELECT eval('[price] * 3', 'price', ?)", [2.5]);
import { bootstrap, instantiate } from "./sqlite3.js";

/** An integer is a bigint only where a number could not hold it. */
export type SqlValue = null | number | bigint | string | Uint8Array;
export type Bindable = SqlValue | boolean | undefined | Int8Array;
/** One value, values by position, or values by name with its prefix: `{ $price: 2.5 }`. */
export type Bindings = Bindable | readonly Bindable[] | Readonly<Record<string, Bindable>>;

interface ExecOptions {
  bind?: Bindings;
  /** Receives the names of the result's columns. */
  columnNames?: string[];
}

export interface ArrayRows extends ExecOptions {
  rowMode?: "array";
  resultRows?: SqlValue[][];
  callback?: (row: SqlValue[]) => void;
}

export interface ObjectRows extends ExecOptions {
  rowMode: "object";
  resultRows?: Record<string, SqlValue>[];
  callback?: (row: Record<string, SqlValue>) => void;
}

export interface Statement {
  readonly pointer: number;
  readonly columnCount: number;
  readonly parameterCount: number;
  bind(values: Bindings): this;
  bind(parameter: number | string, value: Bindable): this;
  clearBindings(): this;
  /** Whether there is a row. */
  step(): boolean;
  stepReset(): this;
  reset(alsoClearBindings?: boolean): this;
  get(column: number): SqlValue;
  get(row: SqlValue[]): SqlValue[];
  get(row: Record<string, SqlValue>): Record<string, SqlValue>;
  getColumnNames(): string[];
  finalize(): void;
}

export interface Database {
  readonly pointer: number;
  exec(sql: string, options?: ArrayRows | ObjectRows): this;
  exec(options: (ArrayRows | ObjectRows) & { sql: string }): this;
  prepare(sql: string): Statement;
  /** These three look at the first row, and give undefined if there is none. */
  selectValue(sql: string, bind?: Bindings): SqlValue | undefined;
  selectArray(sql: string, bind?: Bindings): SqlValue[] | undefined;
  selectObject(sql: string, bind?: Bindings): Record<string, SqlValue> | undefined;
  transaction<Result>(work: (db: this) => Result): Result;
  savepoint<Result>(work: (db: this) => Result): Result;
  changes(total?: boolean): number;
  isOpen(): boolean;
  close(): void;
}

/** The commonly used part of the API. All of `oo1`, `capi` and `wasm` is there at run time. */
export interface Sqlite3 {
  readonly oo1: { readonly DB: new (filename?: string, flags?: string) => Database };
  readonly SQLite3Error: new (...message: unknown[]) => Error;
  readonly capi: {
    readonly SQLITE_DESERIALIZE_FREEONCLOSE: number;
    readonly SQLITE_DESERIALIZE_RESIZEABLE: number;
    sqlite3_libversion(): string;
    sqlite3_errmsg(db: number): string;
    sqlite3_column_type(statement: number, column: number): number;
    sqlite3_malloc(size: number): number;
    sqlite3_deserialize(
      db: number,
      schema: string,
      data: number,
      size: bigint,
      capacity: bigint,
      flags: number,
    ): number;
    /** The bytes of the database's file. */
    sqlite3_js_db_export(db: number): Uint8Array<ArrayBuffer>;
  };
  readonly wasm: { heap8u(): Uint8Array };
}

export interface InitOptions {
  /** The content of sqlite3.wasm, if it does not lie beside this module. */
  wasmBinary?: ArrayBuffer | Uint8Array;
  /** Or its address, given its name. */
  locateFile?: (name: string) => string | URL;
}

async function readBinary(url: URL): Promise<ArrayBuffer | Uint8Array> {
  if (url.protocol === "file:" && typeof process === "object") {
    // Not by `import`, which bundlers for the browser would try to follow.
    return process.getBuiltinModule("node:fs").promises.readFile(url);
  }
  const response = await fetch(url);
  if (!response.ok) {
    throw new Error(
      `cannot fetch ${url} (status ${response.status}); serve it there, or pass locateFile`,
    );
  }
  return response.arrayBuffer();
}

/** Starts an instance of SQLite, with a memory of its own. */
export default async function sqlite3InitModule(options: InitOptions = {}): Promise<Sqlite3> {
  const url = options.locateFile
    ? new URL(options.locateFile("sqlite3.wasm"), globalThis.location?.href ?? import.meta.url)
    : new URL("sqlite3.wasm", import.meta.url);
  const module = await instantiate({ wasmBinary: options.wasmBinary ?? (await readBinary(url)) });
  return bootstrap({ exports: module.asm }) as Sqlite3;
}

// Where a database file's header says whether it keeps a write-ahead log.
const JOURNAL_FORMAT_OFFSETS = [18, 19];
const ROLLBACK_JOURNAL = 1;
const WRITE_AHEAD_LOG = 2;

/** Opens a copy of a database file, in memory. Throws if the bytes are not one. */
export function openDatabase(sqlite3: Sqlite3, file: ArrayBuffer | Uint8Array): Database {
  const { capi } = sqlite3;
  const bytes = file instanceof Uint8Array ? file : new Uint8Array(file);
  const db = new sqlite3.oo1.DB();
  try {
    const address = capi.sqlite3_malloc(Math.max(bytes.length, 1));
    if (address === 0) {
      throw new sqlite3.SQLite3Error(`no memory for a database of ${bytes.length} bytes`);
    }
    const copy = sqlite3.wasm.heap8u().subarray(address, address + bytes.length);
    copy.set(bytes);
    // A database in memory can have no such log, and SQLite would refuse the file.
    for (const offset of JOURNAL_FORMAT_OFFSETS.filter((at) => copy[at] === WRITE_AHEAD_LOG)) {
      copy[offset] = ROLLBACK_JOURNAL;
    }
    const size = BigInt(bytes.length);
    const flags = capi.SQLITE_DESERIALIZE_FREEONCLOSE | capi.SQLITE_DESERIALIZE_RESIZEABLE;
    if (capi.sqlite3_deserialize(db.pointer, "main", address, size, size, flags) !== 0) {
      throw new sqlite3.SQLite3Error(capi.sqlite3_errmsg(db.pointer));
    }
    db.selectValue("SELECT count(*) FROM sqlite_master");
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** The bytes of a file that any SQLite opens. */
export function exportDatabase(sqlite3: Sqlite3, db: Database): Uint8Array<ArrayBuffer> {
  // SQLite 3.40 takes a database without pages for a lack of memory.
  const isEmpty = db.selectValue("PRAGMA page_count") === 0;
  return isEmpty ? new Uint8Array() : sqlite3.capi.sqlite3_js_db_export(db.pointer);
}
