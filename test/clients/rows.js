// Runs each line of its input as one SQL statement in better-sqlite3, and answers with a line that
// shows the rows or the error as harness.tcl does.
//
//     node rows.js EXTENSION
const readline = require("node:readline");
const Database = require("better-sqlite3");

const db = new Database(":memory:");
db.defaultSafeIntegers();
db.loadExtension(process.argv[2]);

function shown(value) {
    if (typeof value === "string") {
        return `'${value.replaceAll("'", "''")}'`;
    }
    return Number.isInteger(value) ? value.toFixed(1) : String(value ?? "NULL");
}

function answer(text) {
    const statement = db.prepare(text);
    if (!statement.reader) {
        statement.run();
        return "";
    }
    return statement.raw().all().map((row) => row.map(shown).join("|")).join(" / ");
}

readline.createInterface({ input: process.stdin }).on("line", (text) => {
    try {
        console.log(answer(text));
    } catch (error) {
        console.log(`error: ${error.message}`);
    }
});
