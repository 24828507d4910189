// formula_import against the shell's .import, each in a sqlite3 shell of its own.
#define _POSIX_C_SOURCE 200809L // NOLINT: the standard's own name for asking for posix_spawnp

#include "test/bench/import.h"

#include <math.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum {
    IMPORT_ROUNDS = 5,
    IMPORT_ROWS = 200000
};

// The table c, as the shell writes it.
static const char import_lines[] =
    "SELECT 'id,price,qty,disc,name,sku,day,due,country,p,q,d' UNION ALL "
    "SELECT printf('%%s,%%s,%%s,%%s,\"%%s\",%%s,%%s,%%s,%%s,%%s,%%s,%%s', id, price, qty, disc, "
    "name, "
    "sku, day, due, country, p, q, d) FROM c WHERE id <= %d";

static void require_of_import(bool holds, const char *what) {
    if (!holds) {
        (void)fprintf(stderr, "bench: Import: cannot %s\n", what);
        exit(EXIT_FAILURE);
    }
}

static int write_csv_line(void *file, int count, char **values, char **names) {
    (void)count;
    (void)names;
    return fprintf(file, "%s\r\n", values[0]) < 0;
}

static void write_csv(sqlite3 *db, const char *path, int rows) {
    char *query = text_of(import_lines, rows);
    FILE *file = fopen(path, "wb");
    require_of_import(file != NULL &&
                          sqlite3_exec(db, query, write_csv_line, file, NULL) == SQLITE_OK &&
                          fclose(file) == 0,
                      "write the file");
    sqlite3_free(query);
}

static double seconds_of_children(void) {
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

// Both shells load the extension, and fail unless the last row has arrived.
static double shell_seconds(const char *extension, char *command, int rows) {
    char *load = text_of(".load %Q", extension);
    char *check = text_of("CREATE TABLE done(id NOT NULL CHECK (id + 0 = %d)); "
                          "INSERT INTO done VALUES ((SELECT id FROM c WHERE rowid = %d))",
                          rows, rows);
    char words[][10] = {"sqlite3", "-bail", "-init", "/dev/null", "-batch", ":memory:"};
    char *arguments[] = {words[0], words[1], words[2], words[3], words[4],
                         words[5], load,     command,  check,    NULL};
    const double start = seconds_of_children();
    pid_t shell = 0;
    int status = 0;
    require_of_import(posix_spawnp(&shell, arguments[0], NULL, NULL, arguments, environ) == 0 &&
                          waitpid(shell, &status, 0) == shell && status == 0,
                      "import in the sqlite3 shell");
    sqlite3_free(check);
    sqlite3_free(load);
    return seconds_of_children() - start;
}

// Ours, and then the shell's.
static void time_imports(sqlite3 *db, const char *extension, int rows, double seconds[2]) {
    char *path = text_of("%s.%d.csv", extension, (int)getpid());
    char *commands[] = {text_of("SELECT 1 WHERE formula_import('c', readfile(%Q)) IS NULL", path),
                        text_of(".import --csv %Q c", path)};
    write_csv(db, path, rows);
    seconds[0] = seconds[1] = INFINITY;
    for (int i = 0; i < 2 * IMPORT_ROUNDS; i++) {
        seconds[i % 2] = fmin(seconds[i % 2], shell_seconds(extension, commands[i % 2], rows));
    }
    require_of_import(remove(path) == 0, "remove the file");
    sqlite3_free(commands[1]);
    sqlite3_free(commands[0]);
    sqlite3_free(path);
}

int report_import(sqlite3 *db, const char *extension, const char *only) {
    if (strstr("Import", only) == NULL) {
        return 0;
    }
    const double target = 1.0;
    double seconds[2];
    double tenth[2];
    time_imports(db, extension, IMPORT_ROWS, seconds);
    time_imports(db, extension, IMPORT_ROWS / 10, tenth);
    const double ratio = seconds[0] / seconds[1];
    printf("\nImport of %d rows: %.0f ns a row; the shell's .import %.0f ns; ratio %.2f, target "
           "%.2f%s\nTen times the rows take %.1f times as long\n",
           IMPORT_ROWS, seconds[0] * 1e9 / IMPORT_ROWS, seconds[1] * 1e9 / IMPORT_ROWS, ratio,
           target, ratio > target ? ", missed" : "", seconds[0] / tenth[0]);
    return ratio > target;
}
