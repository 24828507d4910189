// Plays a recording of record.tcl, and writes one line of outcome for each of its lines:
//
//     CONNECTION open FILE
//     CONNECTION sql STATEMENTS      with \n, \r and \\ for those characters
//     CONNECTION close
//
//     replay EXTENSION RECORDING OUTCOMES
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ext/formula.h"

enum {
    MOST_CONNECTIONS = 64,
    LONGEST_OUTCOME = 20000 // the rest goes into a checksum
};

#define NOON_OF_2031_03_14 INT64_C(212798016000000) // in milliseconds of Julian days

typedef struct Outcome {
    FILE *file;
    uint64_t length;
    uint32_t checksum;
} Outcome;

static void require(int condition, const char *complaint) {
    if (!condition) {
        (void)fprintf(stderr, "replay: %s\n", complaint);
        exit(1);
    }
}

static void put_bytes(Outcome *outcome, const unsigned char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (outcome->length++ >= LONGEST_OUTCOME) {
            outcome->checksum = outcome->checksum * 31 + bytes[i];
        } else if (bytes[i] < ' ' || bytes[i] == '\\') {
            (void)fprintf(outcome->file, "\\x%02x", bytes[i]);
        } else {
            (void)fputc(bytes[i], outcome->file);
        }
    }
}

static void put_text(Outcome *outcome, const char *text) {
    put_bytes(outcome, (const unsigned char *)text, strlen(text));
}

static void put_column(Outcome *outcome, sqlite3_stmt *statement, int column) {
    static const char *const marks[] = {[SQLITE_INTEGER] = " ",
                                        [SQLITE_FLOAT] = " real:",
                                        [SQLITE_TEXT] = " text:",
                                        [SQLITE_BLOB] = " blob:",
                                        [SQLITE_NULL] = " NULL"};
    const int type = sqlite3_column_type(statement, column);
    put_text(outcome, marks[type]);
    if (type == SQLITE_FLOAT) {
        char digits[40];
        (void)snprintf(digits, sizeof digits, "%.17g", sqlite3_column_double(statement, column));
        put_text(outcome, digits);
    } else {
        const unsigned char *bytes = sqlite3_column_blob(statement, column);
        put_bytes(outcome, bytes, (size_t)sqlite3_column_bytes(statement, column));
    }
}

static void run_statements(Outcome *outcome, sqlite3 *db, const char *rest) {
    for (int status = SQLITE_OK; status == SQLITE_OK && *rest != '\0';) {
        sqlite3_stmt *statement = NULL;
        status = sqlite3_prepare_v2(db, rest, -1, &statement, &rest);
        while (statement != NULL && sqlite3_step(statement) == SQLITE_ROW) {
            for (int column = 0; column < sqlite3_column_count(statement); column++) {
                put_column(outcome, statement, column);
            }
            put_text(outcome, " /");
        }
        if (status != SQLITE_OK || (status = sqlite3_finalize(statement)) != SQLITE_OK) {
            put_text(outcome, " error: ");
            put_text(outcome, sqlite3_errmsg(db));
        }
    }
}

// The suites define this one in Tcl.
static void repeat_text(sqlite3_context *call, int count, sqlite3_value **arguments) {
    (void)count;
    sqlite3_str *text = sqlite3_str_new(NULL);
    for (int left = sqlite3_value_int(arguments[1]); left > 0; left--) {
        sqlite3_str_appendall(text, (const char *)sqlite3_value_text(arguments[0]));
    }
    char *repeated = sqlite3_str_finish(text);
    sqlite3_result_text(call, repeated == NULL ? "" : repeated, -1, SQLITE_TRANSIENT);
    sqlite3_free(repeated);
}

// SQLite's own gives other numbers on a big-endian machine, even from the same seed.
static void same_random(sqlite3_context *call, int count, sqlite3_value **arguments) {
    (void)count;
    (void)arguments;
    static uint64_t state = 1;
    state = state * UINT64_C(6364136223846793005) + 1;
    sqlite3_result_int64(call, (sqlite3_int64)(state ^ (state >> 32)));
}

static int same_time(sqlite3_vfs *vfs, sqlite3_int64 *now) {
    (void)vfs;
    *now = NOON_OF_2031_03_14;
    return SQLITE_OK;
}

static sqlite3 *open_with_extension(const char *path, const char *extension) {
    sqlite3 *db = NULL;
    char *error = NULL;
    require(sqlite3_open(path, &db) == SQLITE_OK, "cannot open a database");
#ifdef SQLITE_CORE
    (void)extension;
    const int status = sqlite3_formula_init(db, &error, NULL);
#else
    sqlite3_enable_load_extension(db, 1);
    const int status = sqlite3_load_extension(db, extension, NULL, &error);
#endif
    require(status == SQLITE_OK, error == NULL ? "cannot load the extension" : error);
    sqlite3_create_function(db, "repeat", 2, SQLITE_UTF8, NULL, repeat_text, NULL, NULL);
    sqlite3_create_function(db, "random", 0, SQLITE_UTF8, NULL, same_random, NULL, NULL);
    return db;
}

// The next line without its escapes, or NULL at the end. Free it with sqlite3_free.
static char *read_line(FILE *file) {
    sqlite3_str *line = sqlite3_str_new(NULL);
    for (int byte = fgetc(file); byte != EOF && byte != '\n'; byte = fgetc(file)) {
        if (byte == '\\') {
            byte = fgetc(file);
            byte = byte == 'n' ? '\n' : byte == 'r' ? '\r' : byte;
        }
        sqlite3_str_appendchar(line, 1, (char)byte);
    }
    return sqlite3_str_finish(line);
}

static void play_line(Outcome *outcome, sqlite3 **connections, char *line, const char *extension) {
    char *command = NULL;
    const unsigned long number = strtoul(line, &command, 10);
    require(number < MOST_CONNECTIONS, "too many connections");
    if (strncmp(command, " open ", strlen(" open ")) == 0) {
        connections[number] = open_with_extension(command + strlen(" open "), extension);
    } else if (strncmp(command, " sql ", strlen(" sql ")) == 0) {
        require(connections[number] != NULL, "a statement has no connection");
        run_statements(outcome, connections[number], command + strlen(" sql "));
    } else {
        require(sqlite3_close(connections[number]) == SQLITE_OK, "cannot close a connection");
        connections[number] = NULL;
    }
}

int main(int count, char **arguments) {
    require(count == 4, "usage: replay EXTENSION RECORDING OUTCOMES");
    FILE *recording = fopen(arguments[2], "rb");
    FILE *outcomes = fopen(arguments[3], "wb");
    require(recording != NULL && outcomes != NULL, "cannot open the files");
    sqlite3_vfs_find(NULL)->xCurrentTimeInt64 = same_time;

    sqlite3 *connections[MOST_CONNECTIONS] = {NULL};
    for (char *line = read_line(recording); line != NULL; line = read_line(recording)) {
        Outcome outcome = {outcomes, 0, 0};
        play_line(&outcome, connections, line, arguments[1]);
        if (outcome.length > LONGEST_OUTCOME) {
            (void)fprintf(outcomes, "... checksum %" PRIx32, outcome.checksum);
        }
        // Flushed, so that after a crash the next line is the one that caused it.
        require(fputc('\n', outcomes) != EOF && fflush(outcomes) == 0, "cannot write");
        sqlite3_free(line);
    }
    return 0;
}
