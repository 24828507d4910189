// A program that loads the extension through SQLite's C interface. It takes the steps in its
// arguments on one connection, prints each row and error, and says if closing leaves anything.
//
//     host load build/formula.so sql "SELECT eval('6 * 7')"
#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// For the type of the table of routines, without the macros that call through it.
#define SQLITE_CORE
#include <sqlite3ext.h>

typedef int (*EntryPoint)(sqlite3 *db, char **error, const sqlite3_api_routines *api);

static sqlite3 *connection;
static sqlite3_api_routines routines;
static const char *pretended_version;
static const char *log_label;
static sqlite3_mem_methods allocator;
static long allocations_before_failure = -1;
static sqlite3_int64 stopped_clock;

static void report(int status, char *message) {
    if (status != SQLITE_OK) {
        printf("error: %s\n", message != NULL ? message : sqlite3_errstr(status));
    }
    sqlite3_free(message);
}

static void *fallible_malloc(int size) {
    return allocations_before_failure-- == 0 ? NULL : allocator.xMalloc(size);
}

static void sql_interrupt(sqlite3_context *context, int count, sqlite3_value **arguments) {
    (void)count;
    (void)arguments;
    sqlite3_interrupt(sqlite3_context_db_handle(context));
    sqlite3_result_int(context, 1);
}

static int prepare_connection(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
    (void)error;
    routines = *api;
    sqlite3_enable_load_extension(db, 1);
    return sqlite3_create_function(db, "interrupt", 0, SQLITE_UTF8, NULL, sql_interrupt, NULL,
                                   NULL);
}

static EntryPoint find_entry_point(const char *path) {
    void *library = dlopen(path, RTLD_NOW);
    void *symbol = library != NULL ? dlsym(library, "sqlite3_formula_init") : NULL;
    if (symbol == NULL) {
        abort();
    }
    EntryPoint entry = NULL;
    memcpy(&entry, &symbol, sizeof entry);
    return entry;
}

static int print_row(void *unused, int count, char **values, char **names) {
    (void)unused;
    (void)names;
    for (int i = 0; i < count; i++) {
        printf("%s%s", values[i] != NULL ? values[i] : "NULL", i + 1 < count ? "|" : "\n");
    }
    return 0;
}

static void run_sql(const char *statements) {
    char *message = NULL;
    const int status = sqlite3_exec(connection, statements, print_row, NULL, &message);
    report(status, message);
}

static void load(const char *path) {
    char *message = NULL;
    const int status = sqlite3_load_extension(connection, path, NULL, &message);
    report(status, message);
}

static void reopen(const char *path) {
    report(sqlite3_close(connection), NULL);
    report(sqlite3_open(path, &connection), NULL);
}

static void load_automatically(const char *path) {
    report(sqlite3_auto_extension((void (*)(void))find_entry_point(path)), NULL);
}

static const char *version_text(void) {
    return pretended_version;
}

static int version_number(void) {
    long number = 0;
    const char *part = pretended_version;
    for (int i = 0; i < 3; i++) {
        char *end = NULL;
        number = number * 1000 + strtol(part, &end, 10);
        part = end + 1;
    }
    return (int)number;
}

// Doctors the table that `init` hands over.
static void pretend_version(const char *version) {
    pretended_version = version;
    routines.libversion = version_text;
    routines.libversion_number = version_number;
}

static void init(const char *path) {
    char *message = NULL;
    const int status = find_entry_point(path)(connection, &message, &routines);
    report(status, message);
}

static void init_without_routines(const char *path) {
    report(find_entry_point(path)(connection, NULL, NULL), NULL);
}

// A negative count lets all succeed again. Says so if the failure was never reached.
static void fail_allocation(const char *count) {
    if (allocations_before_failure >= 0) {
        puts("no allocation failed");
    }
    allocations_before_failure = strtol(count, NULL, 10);
}

static void print_pages_read(const char *label) {
    int pages = 0;
    int highest = 0;
    sqlite3_db_status(connection, SQLITE_DBSTATUS_CACHE_MISS, &pages, &highest, 0);
    printf("%s: %d\n", label, pages);
}

static void print_log_entry(void *unused, int status, const char *message) {
    (void)unused;
    (void)status;
    if (log_label != NULL) {
        printf("%s: %s\n", log_label, message);
    }
}

static void show_log(const char *label) {
    log_label = label;
}

static int refuse_pragmas(void *unused, int action, const char *first, const char *second,
                          const char *schema, const char *trigger) {
    (void)unused;
    (void)first;
    (void)second;
    (void)schema;
    (void)trigger;
    return action == SQLITE_PRAGMA ? SQLITE_DENY : SQLITE_OK;
}

static void set_pragmas(const char *setting) {
    const bool is_denied = strcmp(setting, "denied") == 0;
    sqlite3_set_authorizer(connection, is_denied ? refuse_pragmas : NULL, NULL);
}

static int read_stopped_clock(sqlite3_vfs *vfs, sqlite3_int64 *milliseconds) {
    (void)vfs;
    *milliseconds = stopped_clock;
    return stopped_clock > 0 ? SQLITE_OK : SQLITE_ERROR;
}

static int read_stopped_clock_in_days(sqlite3_vfs *vfs, double *days) {
    (void)vfs;
    *days = (double)stopped_clock / 86400000.0;
    return SQLITE_OK;
}

// Opens a new connection, whose VFS always gives these Julian milliseconds. With 0 its clock fails.
static void stop_clock_of_version(const char *milliseconds, int version) {
    static sqlite3_vfs vfs;
    stopped_clock = strtoll(milliseconds, NULL, 10);
    report(sqlite3_close(connection), NULL);
    sqlite3_vfs_unregister(&vfs);
    vfs = *sqlite3_vfs_find(NULL);
    vfs.iVersion = version;
    vfs.zName = "stopped";
    vfs.xCurrentTime = read_stopped_clock_in_days;
    vfs.xCurrentTimeInt64 = version > 1 ? read_stopped_clock : NULL;
    sqlite3_vfs_register(&vfs, 0);
    report(sqlite3_open_v2(":memory:", &connection, SQLITE_OPEN_READWRITE, vfs.zName), NULL);
}

static void stop_clock(const char *milliseconds) {
    stop_clock_of_version(milliseconds, 2);
}

static void stop_old_clock(const char *milliseconds) {
    stop_clock_of_version(milliseconds, 1);
}

static void take_step(const char *name, const char *argument) {
    static const struct {
        const char *name;
        void (*take)(const char *argument);
    } steps[] = {
        {"sql", run_sql},
        {"load", load},
        {"reopen", reopen},
        {"auto", load_automatically},
        {"pretend", pretend_version},
        {"init", init},
        {"init-without-routines", init_without_routines},
        {"fail-allocation", fail_allocation},
        {"pages-read", print_pages_read},
        {"show-log", show_log},
        {"pragmas", set_pragmas},
        {"stop-clock", stop_clock},
        {"stop-old-clock", stop_old_clock},
    };
    for (size_t i = 0; i < sizeof steps / sizeof steps[0]; i++) {
        if (strcmp(name, steps[i].name) == 0) {
            steps[i].take(argument);
            return;
        }
    }
    printf("unknown step %s\n", name);
}

int main(int count, char **arguments) {
    sqlite3_config(SQLITE_CONFIG_GETMALLOC, &allocator);
    sqlite3_mem_methods fallible = allocator;
    fallible.xMalloc = fallible_malloc;
    sqlite3_config(SQLITE_CONFIG_MALLOC, &fallible);
    sqlite3_config(SQLITE_CONFIG_LOG, print_log_entry, NULL);
    sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 1);
    sqlite3_config(SQLITE_CONFIG_LOOKASIDE, 0, 0);
    sqlite3_auto_extension((void (*)(void))prepare_connection);

    reopen(":memory:");
    for (int i = 1; i + 1 < count; i += 2) {
        take_step(arguments[i], arguments[i + 1]);
    }
    report(sqlite3_close(connection), NULL);
    sqlite3_reset_auto_extension();
    if (sqlite3_memory_used() != 0) {
        printf("%lld bytes are still in use\n", sqlite3_memory_used());
    }
    return 0;
}
