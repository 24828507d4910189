// A program with several SQLite libraries, as one that embeds two languages may be. For each pair
// of arguments it loads the extension on a new connection of that library, and prints 42 or why
// not.
//
//     two_libraries ./first.so formula.so ./second.so formula.so
#include <dlfcn.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>

typedef void (*Routine)(void);

static Routine find_routine(void *library, const char *name) {
    const union {
        void *symbol;
        Routine routine;
    } found = {library != NULL ? dlsym(library, name) : NULL};
    if (found.symbol == NULL) {
        abort();
    }
    return found.routine;
}

#define ROUTINE(library, name) ((__typeof__(&(name)))find_routine(library, #name))

static int print_value(void *unused, int count, char **values, char **names) {
    (void)unused;
    (void)count;
    (void)names;
    puts(values[0]);
    return 0;
}

int main(int count, char **arguments) {
    for (int i = 1; i + 1 < count; i += 2) {
        void *library = dlopen(arguments[i], RTLD_NOW | RTLD_LOCAL);
        sqlite3 *db = NULL;
        char *error = NULL;
        ROUTINE(library, sqlite3_open)(":memory:", &db);
        ROUTINE(library, sqlite3_enable_load_extension)(db, 1);
        if (ROUTINE(library, sqlite3_load_extension)(db, arguments[i + 1], NULL, &error) == 0) {
            ROUTINE(library, sqlite3_exec)(db, "SELECT eval('6 * 7')", print_value, NULL, &error);
        }
        if (error != NULL) {
            puts(error);
        }
        ROUTINE(library, sqlite3_free)(error);
        ROUTINE(library, sqlite3_close)(db);
    }
    return 0;
}
