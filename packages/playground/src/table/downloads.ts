import { csvFile } from "../csv";
import { element, note, part } from "../dom";
import { messageOf } from "../errors";
import type { Sheet } from "../sheet";
import type { RuleBook } from "./book";

const KEPT_MILLISECONDS = 60_000;

function save(name: string, type: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLISECONDS);
}

export function startDownloads(book: RuleBook): void {
  const status = part("div", "download-status");
  const offer = (suffix: string, type: string, make: (sheet: Sheet) => Promise<BlobPart>): void => {
    part("button", `download-${suffix}`).onclick = async () => {
      const { sheet } = book;
      status.replaceChildren();
      try {
        save(`${sheet.name}.${suffix}`, type, await make(sheet));
        book.markSaved(sheet);
        if (book.refusals.size > 0) {
          status.append(note("warning", "The file has the refused cells too, to mend later."));
        }
      } catch (error) {
        status.append(note("error", messageOf(error)));
      }
    };
  };
  offer("csv", "text/csv", async (sheet) => csvFile(sheet));
  offer("sql", "application/sql", (sheet) => book.engine.call("sqlScript", sheet));
  offer("db", "application/vnd.sqlite3", (sheet) => book.engine.call("databaseFile", sheet));
}
