/** What went wrong, without the code that SQLite's JavaScript puts first. */
export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/^sqlite3? result code \d+: /, "");
}

export type Outcome<Value> = { readonly value: Value } | { readonly error: string };

export function attempt<Value>(work: () => Value): Outcome<Value> {
  try {
    return { value: work() };
  } catch (error) {
    return { error: messageOf(error) };
  }
}
