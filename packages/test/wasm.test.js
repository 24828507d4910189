// The WebAssembly build, from a copy outside the checkout: in Node, in a page and in a worker.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { withPage } from "./chromium.js";

const scratch = mkdtempSync(join(tmpdir(), "formula-"));
after(() => rmSync(scratch, { recursive: true }));
cpSync(process.env.FORMULA_WASM ?? "build/wasm", join(scratch, "wasm"), { recursive: true });

const globalsBefore = Object.keys(globalThis);
const {
  default: sqlite3InitModule,
  openDatabase,
  exportDatabase,
} = await import(join(scratch, "wasm/index.js"));
const sqlite3 = await sqlite3InitModule();
const db = new sqlite3.oo1.DB();

function shell(name, ...statements) {
  return execFileSync("sqlite3", ["-init", "/dev/null", join(scratch, name), ...statements], {
    encoding: "utf8",
  });
}

test("a formula runs on every connection", () => {
  const query = "SELECT eval('[price] * [qty]', 'price', ?, 'qty', ?)";
  assert.equal(db.selectValue(query, [2.5, 3]), 7.5);
  assert.equal(new sqlite3.oo1.DB().selectValue(query, [2, 3]), 6);
});

test("nothing leaks into the global scope", () => {
  assert.deepEqual(Object.keys(globalThis), globalsBefore);
});

test("values keep their type and content", () => {
  const cases = [
    [null, "null"],
    ["", "text"],
    ["Größe 😀", "text"],
    [2 ** 53 - 1, "integer"],
    [2n ** 63n - 1n, "integer"],
    [0.1, "real"],
    [1e20, "real"],
    [-(2 ** 64), "real"],
    [new Uint8Array([]), "blob"],
    [new Uint8Array([0, 255, 10]), "blob"],
  ];
  for (const [value, type] of cases) {
    assert.deepEqual(db.selectArray("SELECT ?1, typeof(?1)", [value]), [value, type]);
  }
});

test("rows come as arrays or objects", () => {
  const resultRows = [];
  const columnNames = [];
  const sql = "SELECT value AS n FROM json_each(eval('{1..[last]}', 'last', $last))";
  db.exec(sql, { bind: { $last: 2 }, resultRows, columnNames });
  db.exec({ sql, bind: [1], rowMode: "object", resultRows });
  assert.deepEqual(structuredClone([columnNames, ...resultRows]), [["n"], [1], [2], { n: 1 }]);
});

test("an error is thrown with its message, and the connection goes on", () => {
  assert.throws(() => db.selectValue("SELECT eval('1 / 0')"), /eval: 1:3: division by zero/);
  assert.throws(() => db.exec("SELECT eval('while (true) { }; 1')"), /steps limit exceeded/);
  assert.equal(db.selectValue("SELECT eval('length(repeat(a, 200000000))')"), 200000000);
});

test("the deepest nesting that can be allowed fits the stack", () => {
  const deep = new sqlite3.oo1.DB();
  deep.exec("SELECT formula_limit('depth', 2000)");
  const nested = (open, close, levels) => `${open.repeat(levels)}1${close.repeat(levels)}`;
  for (const [open, close] of ["()", "{}", ["abs(", ")"]]) {
    assert.ok(deep.selectValue("SELECT eval(?)", nested(open, close, 1990)));
    assert.throws(
      () => deep.selectValue("SELECT eval(?)", nested(open, close, 9000)),
      /depth limit/,
    );
  }
});

for (const pragma of ["journal_mode = DELETE", "journal_mode = WAL", "encoding = 'UTF-16'"]) {
  test(`a file with ${pragma} opens, grows and goes back`, () => {
    const name = pragma.replace(/\W/g, "");
    shell(
      name,
      `PRAGMA ${pragma}`,
      "CREATE TABLE rule(code); INSERT INTO rule VALUES ('upper(ä)')",
    );
    const copy = openDatabase(sqlite3, readFileSync(join(scratch, name)));
    copy.exec(
      "INSERT INTO rule SELECT eval(code) FROM rule; CREATE TABLE big AS SELECT zeroblob(3e7)",
    );
    writeFileSync(join(scratch, name), exportDatabase(sqlite3, copy));
    copy.close();
    assert.equal(shell(name, "PRAGMA integrity_check", "SELECT * FROM rule"), "ok\nupper(ä)\nÄ\n");
  });
}

test("an empty database goes out and comes back", () => {
  const copy = openDatabase(sqlite3, exportDatabase(sqlite3, new sqlite3.oo1.DB()));
  assert.equal(copy.selectValue("SELECT count(*) FROM sqlite_master"), 0);
});

test("what is no database is refused", () => {
  assert.throws(() => openDatabase(sqlite3, Buffer.from("a,b\n".repeat(99))), /not a database/);
});

test("in a browser", async () => {
  writeFileSync(join(scratch, "index.html"), "<!doctype html><title>test</title>");
  writeFileSync(
    join(scratch, "job.js"),
    `import init, { exportDatabase, openDatabase } from "./wasm/index.js";
     export async function job(options) {
       const sqlite3 = await init(options);
       const db = new sqlite3.oo1.DB().exec("CREATE TABLE rule AS SELECT '6 * 7' AS code");
       const copy = openDatabase(sqlite3, exportDatabase(sqlite3, db));
       return copy.selectValue("SELECT eval(code) FROM rule");
     }`,
  );
  writeFileSync(
    join(scratch, "worker.js"),
    `import { job } from "./job.js"; job().then(postMessage);`,
  );
  const answers = await withPage(scratch, (page) =>
    page.evaluate(async () => {
      const { job } = await import("/job.js");
      const worker = new Worker("/worker.js", { type: "module" });
      const inWorker = new Promise((resolve) => {
        worker.onmessage = (event) => resolve(event.data);
        worker.onerror = (event) => resolve(event.message);
      });
      const misplaced = job({ locateFile: (name) => `elsewhere/${name}` }).catch((error) =>
        error.message.replace(location.origin, ""),
      );
      return Promise.all([job(), inWorker, misplaced]);
    }),
  );
  assert.deepEqual(answers, [
    42,
    42,
    "cannot fetch /elsewhere/sqlite3.wasm (status 404); serve it there, or pass locateFile",
  ]);
});
