// Fails each of SQLite's allocations in turn while a statement runs. Each time, the statement must
// give SQLITE_NOMEM or its right result, the connection must go on working, and nothing may leak.
// Prints the right result, or what went wrong.
//
//     out_of_memory EXTENSION STATEMENT [SETUP STATE STRIDE]
//
// The statement "load" stands for loading the extension. For a statement that writes, SETUP is run
// before it, and the query STATE must show that it did all of its work or none. The last state is
// printed after the result. A STRIDE above 1 fails only every so many of the allocations.
// Once fail_after_call(N) is called, allocations fail only between its Nth call and the next.
#include <sqlite3.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    RESULT_SIZE = 512
};

typedef struct Trial {
    const char *extension;
    const char *statement;
    const char *setup; // this and `state` may be NULL
    const char *state;
    char expected[RESULT_SIZE];
    char state_before[RESULT_SIZE];
    char state_after[RESULT_SIZE];
} Trial;

static sqlite3_mem_methods real_allocator;
static long allocations_until_failure; // 0 for never
static bool is_sparing;
static int calls; // of fail_after_call, on this connection

static bool is_failing(void) {
    return !is_sparing && allocations_until_failure > 0 && --allocations_until_failure == 0;
}

static void *failing_malloc(int size) {
    return is_failing() ? NULL : real_allocator.xMalloc(size);
}

static void *failing_realloc(void *block, int size) {
    return is_failing() ? NULL : real_allocator.xRealloc(block, size);
}

static void fail_after_call(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    (void)count;
    is_sparing = ++calls != sqlite3_value_int(arguments[0]);
    sqlite3_result_int(sql, 1);
}

static void require(bool holds, long failure, const char *what, const char *detail) {
    if (!holds) {
        printf("failing allocation %ld: expected %s (%s)\n", failure, what, detail);
        exit(EXIT_FAILURE);
    }
}

// Leaves the last row's first column in `result`, or the error.
static int run(sqlite3 *db, const char *sql, char *result) {
    sqlite3_stmt *statement = NULL;
    int status = sqlite3_prepare_v2(db, sql, -1, &statement, NULL);
    while (status == SQLITE_OK && sqlite3_step(statement) == SQLITE_ROW) {
        const bool is_null = sqlite3_column_type(statement, 0) == SQLITE_NULL;
        const char *text = is_null ? "NULL" : (const char *)sqlite3_column_text(statement, 0);
        status = text == NULL ? SQLITE_NOMEM : SQLITE_OK;
        sqlite3_snprintf(RESULT_SIZE, result, "%s", text);
    }
    const int final_status = sqlite3_finalize(statement);
    status = status == SQLITE_OK ? final_status : status;
    if (status != SQLITE_OK) {
        sqlite3_snprintf(RESULT_SIZE, result, "error: %s", sqlite3_errmsg(db));
    }
    return status;
}

static void read_state(sqlite3 *db, const Trial *trial, char *state) {
    state[0] = '\0';
    if (trial->state != NULL) {
        run(db, trial->state, state);
    }
}

static sqlite3 *open_for_trial(const Trial *trial, bool is_loading) {
    sqlite3 *db = NULL;
    calls = 0;
    require(sqlite3_open(":memory:", &db) == SQLITE_OK &&
                sqlite3_enable_load_extension(db, 1) == SQLITE_OK &&
                sqlite3_create_function(db, "fail_after_call", 1, SQLITE_UTF8, NULL,
                                        fail_after_call, NULL, NULL) == SQLITE_OK,
            0, "a connection", "");
    require(!is_loading || sqlite3_load_extension(db, trial->extension, NULL, NULL) == SQLITE_OK, 0,
            "the extension", trial->extension);
    const int status =
        trial->setup == NULL ? SQLITE_OK : sqlite3_exec(db, trial->setup, NULL, NULL, NULL);
    require(status == SQLITE_OK, 0, "the setup to work", sqlite3_errmsg(db));
    return db;
}

// A statement that failed has changed nothing, and works when it is run again.
static void check_recovery(sqlite3 *db, const Trial *trial, const char *sql, int status,
                           long failure) {
    char text[RESULT_SIZE] = "";
    read_state(db, trial, text);
    const bool has_written = strcmp(trial->state_before, trial->state_after) != 0 &&
                             strcmp(text, trial->state_after) == 0;
    if (has_written) {
        return;
    }
    require(strcmp(text, trial->state_before) == 0, failure, "all or nothing", text);
    require(status != SQLITE_OK || strcmp(text, trial->state_after) == 0, failure, "a write", text);
    text[0] = '\0';
    run(db, sql, text);
    require(strcmp(text, trial->expected) == 0, failure, "a connection that still works", text);
    read_state(db, trial, text);
    require(strcmp(text, trial->state_after) == 0, failure, "a second try to work", text);
}

// Gives whether the allocation with this number was reached.
static bool try_failure(Trial *trial, long failure) {
    const bool is_load = strcmp(trial->statement, "load") == 0;
    const char *sql =
        is_load ? "SELECT eval('1 + 1') FROM wildmatch_ranges('a')" : trial->statement;
    sqlite3 *db = open_for_trial(trial, !is_load);
    char result[RESULT_SIZE] = "";
    allocations_until_failure = failure;
    const bool is_loaded =
        !is_load || sqlite3_load_extension(db, trial->extension, NULL, NULL) == SQLITE_OK;
    const bool was_reached_by_load = allocations_until_failure == 0;
    allocations_until_failure = is_load ? 0 : failure;
    const int status = run(db, sql, failure == 0 ? trial->expected : result);
    const bool was_reached = is_load ? was_reached_by_load : allocations_until_failure == 0;
    allocations_until_failure = 0;

    if (failure == 0) {
        read_state(db, trial, trial->state_after);
    } else {
        // SQLite itself loses the text of an error if it cannot allocate for it.
        const bool is_bare_error = status == SQLITE_ERROR &&
                                   strncmp(trial->expected, "error", strlen("error")) == 0 &&
                                   strstr(result, "SQL logic error") != NULL;
        require(status == SQLITE_NOMEM || !is_loaded || is_bare_error ||
                    strcmp(result, trial->expected) == 0,
                failure, "SQLITE_NOMEM", result);
        require(is_loaded || sqlite3_load_extension(db, trial->extension, NULL, NULL) == SQLITE_OK,
                failure, "a second load to work", "");
        check_recovery(db, trial, sql, status, failure);
    }
    require(sqlite3_close(db) == SQLITE_OK && sqlite3_memory_used() == 0, failure, "no leak", "");
    return was_reached;
}

int main(int count, char **arguments) {
    require(count == 3 || count == 6, 0, "EXTENSION STATEMENT [SETUP STATE STRIDE]", "");
    sqlite3_config(SQLITE_CONFIG_GETMALLOC, &real_allocator);
    sqlite3_mem_methods failing_allocator = real_allocator;
    failing_allocator.xMalloc = failing_malloc;
    failing_allocator.xRealloc = failing_realloc;
    sqlite3_config(SQLITE_CONFIG_MALLOC, &failing_allocator);
    sqlite3_config(SQLITE_CONFIG_LOOKASIDE, 0, 0);

    Trial trial = {.extension = arguments[1], .statement = arguments[2]};
    long stride = 1;
    if (count == 6) {
        stride = strtol(arguments[5], NULL, 10);
        trial.setup = arguments[3];
        trial.state = arguments[4];
        // On a connection of its own, or it would warm what the statement is to find cold.
        sqlite3 *db = open_for_trial(&trial, true);
        read_state(db, &trial, trial.state_before);
        sqlite3_close(db);
    }
    long failure = 0;
    while (try_failure(&trial, failure)) {
        failure += stride;
    }
    require(failure > stride, failure, "an allocation to fail", "");
    printf("%s%s%s\n", trial.expected, trial.state == NULL ? "" : " / ", trial.state_after);
    return EXIT_SUCCESS;
}
