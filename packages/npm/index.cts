// Finds the extension for this machine, and loads it into a connection.
import { existsSync } from "node:fs";
import { join } from "node:path";

/** A connection of better-sqlite3, or of another client that has the same method. */
export interface Database {
  loadExtension(path: string): unknown;
}

const SUFFIXES: Partial<Record<NodeJS.Platform, string>> = { win32: "dll", darwin: "dylib" };

/** The absolute path of the extension's file. Throws if the package has none for this machine. */
export function getLoadablePath(): string {
  const machine = `${process.platform}-${process.arch}`;
  const file = join(__dirname, machine, `formula.${SUFFIXES[process.platform] ?? "so"}`);
  if (!existsSync(file)) {
    throw new Error(
      `sqlite-formula has no build for ${machine}; install it from its git repository, ` +
        "which compiles one, or import sqlite-formula/wasm",
    );
  }
  return file;
}

/** Gives a connection the extension's functions and tables. */
export function load(db: Database): void {
  db.loadExtension(getLoadablePath());
}
