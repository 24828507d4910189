// Disturbs an import at every point in turn. Each time it must be done whole or not at all, leave
// no transaction of its own open, and leak nothing. Prints how it went, or what went wrong.
//
//     undo_host EXTENSION DISTURBANCE SETUP IMPORT STATE
//
// STATE is a query for one text that shows whatever the import could change.
#include <sqlite3.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    STATE_SIZE = 2048
};

typedef enum Disturbance {
    ONE_ALLOCATION,
    ALL_ALLOCATIONS, // from that one on
    INTERRUPT,
    PROGRESS_HANDLER,
    DISTURBANCE_COUNT
} Disturbance;

static sqlite3_mem_methods real_allocator;
static sqlite3 *db;
static Disturbance disturbance;
static long point;  // at which to disturb; 0 for never
static long passed; // so far

static void require(bool holds, const char *what, const char *detail) {
    if (!holds) {
        printf("at point %ld: expected %s (%s)\n", point, what, detail);
        exit(EXIT_FAILURE);
    }
}

static bool is_due(void) {
    return passed >= 0 && ++passed >= point && point > 0;
}

static bool fails_now(void) {
    if (disturbance == PROGRESS_HANDLER || !is_due()) {
        return false;
    }
    if (disturbance == INTERRUPT) {
        sqlite3_interrupt(db);
    }
    return disturbance == ALL_ALLOCATIONS || (disturbance == ONE_ALLOCATION && passed == point);
}

static void *failing_malloc(int size) {
    return fails_now() ? NULL : real_allocator.xMalloc(size);
}

static void *failing_realloc(void *block, int size) {
    return fails_now() ? NULL : real_allocator.xRealloc(block, size);
}

static int on_progress(void *unused) {
    (void)unused;
    return disturbance == PROGRESS_HANDLER && is_due();
}

static int copy_state(void *state, int count, char **values, char **names) {
    (void)count;
    (void)names;
    sqlite3_snprintf(STATE_SIZE, state, "%s", values[0]);
    return 0;
}

static void run(const char *sql, char *state) {
    const int status = sqlite3_exec(db, sql, state == NULL ? NULL : copy_state, state, NULL);
    require(status == SQLITE_OK, sql, sqlite3_errmsg(db));
}

// Leaves the states before and after. Gives the import's status.
static int try_import(char **arguments, char *before, char *after) {
    passed = -1;
    require(sqlite3_open(":memory:", &db) == SQLITE_OK &&
                sqlite3_enable_load_extension(db, 1) == SQLITE_OK &&
                sqlite3_load_extension(db, arguments[1], NULL, NULL) == SQLITE_OK,
            "the extension", arguments[1]);
    run(arguments[3], NULL);
    run(arguments[5], before);
    const bool had_transaction = !sqlite3_get_autocommit(db);
    sqlite3_progress_handler(db, 1, on_progress, NULL);
    passed = 0;
    const int status = sqlite3_exec(db, arguments[4], NULL, NULL, NULL);
    const long count = passed;
    passed = -1;
    require(had_transaction || sqlite3_get_autocommit(db), "no open transaction", "");
    run(arguments[5], after);
    require(sqlite3_close(db) == SQLITE_OK && sqlite3_memory_used() == 0, "no leak", "");
    passed = count;
    return status;
}

int main(int count, char **arguments) {
    static const char *const names[] = {"one-allocation", "all-allocations", "interrupt",
                                        "progress"};
    require(count == 6, "EXTENSION DISTURBANCE SETUP IMPORT STATE", "");
    while (disturbance < DISTURBANCE_COUNT && strcmp(names[disturbance], arguments[2]) != 0) {
        disturbance++;
    }
    require(disturbance < DISTURBANCE_COUNT, "a disturbance", arguments[2]);
    sqlite3_config(SQLITE_CONFIG_GETMALLOC, &real_allocator);
    sqlite3_mem_methods failing_allocator = real_allocator;
    failing_allocator.xMalloc = failing_malloc;
    failing_allocator.xRealloc = failing_realloc;
    sqlite3_config(SQLITE_CONFIG_MALLOC, &failing_allocator);
    sqlite3_config(SQLITE_CONFIG_LOOKASIDE, 0, 0);

    char before[STATE_SIZE] = "";
    char after[STATE_SIZE] = "";
    char whole[STATE_SIZE] = "";
    require(try_import(arguments, before, whole) == SQLITE_OK, "an import", "");
    const long points = passed;
    long undone = 0;
    for (point = 1; point <= points; point++) {
        const int status = try_import(arguments, before, after);
        const bool is_whole = strcmp(after, whole) == 0;
        require(is_whole || (status != SQLITE_OK && strcmp(after, before) == 0), "all or nothing",
                after);
        require(status == SQLITE_OK ||
                    status == (disturbance < INTERRUPT ? SQLITE_NOMEM : SQLITE_INTERRUPT),
                "the disturbance's own code", sqlite3_errstr(status));
        undone += !is_whole;
    }
    require(undone > points / 2, "most imports to be stopped", "");
    puts(whole);
    return EXIT_SUCCESS;
}
