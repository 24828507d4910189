// Prints the most memory that SQLite held, beyond the file, while it imported one into a view that
// keeps no row.
//
//     memory_host EXTENSION FILE
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    LARGEST_FILE = 1 << 22
};

int main(int count, char **arguments) {
    static char bytes[LARGEST_FILE];
    FILE *file = count == 3 ? fopen(arguments[2], "rb") : NULL;
    const size_t length = file == NULL ? 0 : fread(bytes, 1, sizeof bytes, file);
    sqlite3 *db = NULL;
    sqlite3_stmt *import = NULL;
    if (length == 0 || fclose(file) != 0 || sqlite3_open(":memory:", &db) != SQLITE_OK ||
        sqlite3_enable_load_extension(db, 1) != SQLITE_OK ||
        sqlite3_load_extension(db, arguments[1], NULL, NULL) != SQLITE_OK ||
        sqlite3_exec(db,
                     "CREATE VIEW t(name, price, day) AS SELECT 1, 2, 3;"
                     "CREATE TRIGGER sink INSTEAD OF INSERT ON t BEGIN SELECT 1; END",
                     NULL, NULL, NULL) != SQLITE_OK ||
        sqlite3_prepare_v2(db, "SELECT formula_import('t', ?)", -1, &import, NULL) != SQLITE_OK ||
        sqlite3_bind_blob(import, 1, bytes, (int)length, SQLITE_STATIC) != SQLITE_OK ||
        sqlite3_step(import) != SQLITE_ROW) {
        puts(sqlite3_errmsg(db));
        return EXIT_FAILURE;
    }
    printf("%lld\n", (long long)sqlite3_memory_highwater(0));
    sqlite3_finalize(import);
    return sqlite3_close(db) == SQLITE_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
