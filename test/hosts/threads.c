// Runs a statement in several threads at once, on a connection of their own and on one that they
// share, for a race detector to watch. Prints each thread's two results.
//
//     threads EXTENSION STATEMENT
#include <pthread.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    THREADS = 4
};

typedef struct Work {
    const char *extension;
    const char *sql;
    sqlite3 *shared;
    sqlite3_int64 results[2];
} Work;

static void require(int status, int expected) {
    if (status != expected) {
        printf("%s\n", sqlite3_errstr(status));
        exit(EXIT_FAILURE);
    }
}

static sqlite3 *connect_with(const char *extension) {
    sqlite3 *db = NULL;
    require(sqlite3_open_v2(":memory:", &db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_FULLMUTEX, NULL),
            SQLITE_OK);
    require(sqlite3_enable_load_extension(db, 1), SQLITE_OK);
    require(sqlite3_load_extension(db, extension, NULL, NULL), SQLITE_OK);
    return db;
}

static sqlite3_int64 query(sqlite3 *db, const char *sql) {
    sqlite3_stmt *statement = NULL;
    require(sqlite3_prepare_v2(db, sql, -1, &statement, NULL), SQLITE_OK);
    require(sqlite3_step(statement), SQLITE_ROW);
    const sqlite3_int64 result = sqlite3_column_int64(statement, 0);
    require(sqlite3_finalize(statement), SQLITE_OK);
    return result;
}

static void *work_in_thread(void *argument) {
    Work *work = argument;
    sqlite3 *own = connect_with(work->extension);
    work->results[0] = query(own, work->sql);
    work->results[1] = query(work->shared, work->sql);
    require(sqlite3_close(own), SQLITE_OK);
    return NULL;
}

int main(int count, char **arguments) {
    require(count, 3);
    // Its statistics take a lock in every allocation, which would order the threads by accident.
    sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
    sqlite3 *shared = connect_with(arguments[1]);
    pthread_t threads[THREADS];
    Work works[THREADS];
    for (int i = 0; i < THREADS; i++) {
        works[i] = (Work){arguments[1], arguments[2], shared, {0, 0}};
        require(pthread_create(&threads[i], NULL, work_in_thread, &works[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        require(pthread_join(threads[i], NULL), 0);
        printf("%lld %lld\n", works[i].results[0], works[i].results[1]);
    }
    return sqlite3_close(shared);
}
