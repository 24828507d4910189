// The benchmark: our functions against plain SQL, in turn, in one process.
//
//     bench EXTENSION DATA.sql [WORKLOAD]
#define _POSIX_C_SOURCE 200809L // NOLINT: the standard's own name for asking for clock_gettime

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "test/bench/bench.h"
#include "test/bench/import.h"

enum {
    ROUNDS = 5
};

static _Noreturn void give_up(const char *what, const char *why) {
    (void)fprintf(stderr, "bench: %s: %s\n", what, why);
    exit(EXIT_FAILURE);
}

char *text_of(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = sqlite3_vmprintf(format, arguments);
    va_end(arguments);
    if (text == NULL) {
        give_up(format, "out of memory");
    }
    return text;
}

void run_sql(sqlite3 *db, const char *sql) {
    if (sqlite3_exec(db, sql, NULL, NULL, NULL) != SQLITE_OK) {
        give_up(sql, sqlite3_errmsg(db));
    }
}

void run_own_sql(sqlite3 *db, char *sql) {
    run_sql(db, sql);
    sqlite3_free(sql);
}

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double run_trial(sqlite3 *db, Trial *trial) {
    sqlite3_stmt *statement = NULL;
    if (sqlite3_prepare_v2(db, trial->sql, -1, &statement, NULL) != SQLITE_OK) {
        give_up(trial->sql, sqlite3_errmsg(db));
    }
    const double start = seconds_now();
    if (sqlite3_step(statement) != SQLITE_ROW) {
        give_up(trial->sql, sqlite3_errmsg(db));
    }
    const double seconds = seconds_now() - start;
    trial->result = sqlite3_column_double(statement, 0);
    sqlite3_finalize(statement);
    return seconds;
}

void time_trials(sqlite3 *db, Trial *trials, size_t count) {
    for (int round = 0; round <= ROUNDS; round++) {
        for (Trial *trial = trials; trial < trials + count; trial++) {
            const double seconds = trial->sql == NULL ? 0 : run_trial(db, trial);
            trial->seconds = round <= 1 ? seconds : fmin(trial->seconds, seconds);
        }
    }
}

void require_same_result(const Trial *a, const Trial *b) {
    if (a->result == 0 || fabs(a->result - b->result) > 1e-12 * fabs(b->result)) {
        give_up(a->sql,
                text_of("gives %!.17g, where %s gives %!.17g", a->result, b->sql, b->result));
    }
}

static void run_file(sqlite3 *db, const char *path) {
    char sql[8192];
    FILE *file = fopen(path, "rb");
    const size_t length = file == NULL ? 0 : fread(sql, 1, sizeof sql, file);
    if (length == 0 || length == sizeof sql || fclose(file) != 0) {
        give_up(path, "cannot be read");
    }
    sql[length] = '\0';
    run_sql(db, sql);
}

int main(int count, char **arguments) {
    sqlite3 *db = NULL;
    char *error = NULL;
    if (count < 3) {
        give_up("usage", "bench EXTENSION DATA.sql [WORKLOAD]");
    }
    if (sqlite3_open(":memory:", &db) != SQLITE_OK ||
        sqlite3_enable_load_extension(db, 1) != SQLITE_OK ||
        sqlite3_load_extension(db, arguments[1], NULL, &error) != SQLITE_OK) {
        give_up(arguments[1], error == NULL ? sqlite3_errmsg(db) : error);
    }
    register_peers(db);
    printf("SQLite %s, best of %d, processor time\n\n", sqlite3_libversion(), ROUNDS);
    const char *only = count > 3 ? arguments[3] : "";
    int missed = 0;
    if (strcmp(only, "Decisions") != 0) {
        run_file(db, arguments[2]);
        missed += report_workloads(db, only);
        missed += report_import(db, arguments[1], only);
    }
    if (count == 3 || strcmp(only, "Decisions") == 0) {
        missed += report_decisions(db);
    }
    if (count == 3) {
        report_scaling(db);
        report_memory(db);
    }
    printf("\n%d targets missed\n", missed);
    return sqlite3_close(db) == SQLITE_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
