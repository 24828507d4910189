// Fails each of SQLite's allocations in turn while a statement runs. Each time, the statement must
// give SQLITE_NOMEM or its right result, the connection must go on working, and nothing may leak.
// Prints the right result, or what went wrong.
//
//     out_of_memory EXTENSION STATEMENT
//
// The statement "load" stands for loading the extension.
#include <sqlite3.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    RESULT_SIZE = 512
};

static sqlite3_mem_methods real_allocator;
static long allocations_until_failure; // 0 for never

static bool is_failing(void) {
    return allocations_until_failure > 0 && --allocations_until_failure == 0;
}

static void *failing_malloc(int size) {
    return is_failing() ? NULL : real_allocator.xMalloc(size);
}

static void *failing_realloc(void *block, int size) {
    return is_failing() ? NULL : real_allocator.xRealloc(block, size);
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

// Gives whether the allocation with this number was reached.
static bool try_failure(const char *extension, const char *sql, long failure, char *expected) {
    const bool is_load = strcmp(sql, "load") == 0;
    sqlite3 *db = NULL;
    char result[RESULT_SIZE] = "";
    require(sqlite3_open(":memory:", &db) == SQLITE_OK &&
                sqlite3_enable_load_extension(db, 1) == SQLITE_OK,
            failure, "a connection", "");
    if (is_load) {
        sql = "SELECT eval('1 + 1') FROM wildmatch_ranges('a')";
        allocations_until_failure = failure;
    }
    const bool is_loaded = sqlite3_load_extension(db, extension, NULL, NULL) == SQLITE_OK;
    require(is_loaded || is_load, failure, "the extension", extension);
    const bool was_reached_by_load = allocations_until_failure == 0;
    allocations_until_failure = is_load ? 0 : failure;
    const int status = run(db, sql, failure == 0 ? expected : result);
    const bool was_reached = is_load ? was_reached_by_load : allocations_until_failure == 0;
    allocations_until_failure = 0;

    if (failure > 0) {
        // SQLite itself loses the text of an error if it cannot allocate for it.
        const bool is_bare_error = status == SQLITE_ERROR &&
                                   strncmp(expected, "error", strlen("error")) == 0 &&
                                   strstr(result, "SQL logic error") != NULL;
        require(status == SQLITE_NOMEM || !is_loaded || is_bare_error ||
                    strcmp(result, expected) == 0,
                failure, "SQLITE_NOMEM", result);
        require(is_loaded || sqlite3_load_extension(db, extension, NULL, NULL) == SQLITE_OK,
                failure, "a second load to work", "");
        run(db, sql, result);
        require(strcmp(result, expected) == 0, failure, "a connection that still works", result);
    }
    require(sqlite3_close(db) == SQLITE_OK && sqlite3_memory_used() == 0, failure, "no leak", "");
    return was_reached;
}

int main(int count, char **arguments) {
    require(count == 3, 0, "EXTENSION STATEMENT", "");
    sqlite3_config(SQLITE_CONFIG_GETMALLOC, &real_allocator);
    sqlite3_mem_methods failing_allocator = real_allocator;
    failing_allocator.xMalloc = failing_malloc;
    failing_allocator.xRealloc = failing_realloc;
    sqlite3_config(SQLITE_CONFIG_MALLOC, &failing_allocator);
    sqlite3_config(SQLITE_CONFIG_LOOKASIDE, 0, 0);

    char expected[RESULT_SIZE] = "";
    long failure = 0;
    while (try_failure(arguments[1], arguments[2], failure, expected)) {
        failure++;
    }
    require(failure > 1, failure, "an allocation to fail", "");
    puts(expected);
    return EXIT_SUCCESS;
}
