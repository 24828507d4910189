// What the parts of the benchmark share. Any failure ends the program with a message.
#ifndef FORMULA_BENCH_H
#define FORMULA_BENCH_H

#include <sqlite3.h>
#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// A query that gives one number.
typedef struct Trial {
    const char *sql; // NULL to leave it out
    double result;
    double seconds; // the best of the rounds
} Trial;

void run_sql(sqlite3 *db, const char *sql);

// The same for text from text_of, which it frees.
void run_own_sql(sqlite3 *db, char *sql);

// Processor time, so that other work on the machine disturbs less.
double seconds_now(void);

// Runs it once, and gives the seconds.
double run_trial(sqlite3 *db, Trial *trial);

// Warms up, and then runs the trials in turn, round after round.
void time_trials(sqlite3 *db, Trial *trials, size_t count);

void require_same_result(const Trial *a, const Trial *b);

// sqlite3_mprintf that cannot fail.
char *text_of(const char *format, ...);

// empty(...), and whichever of pcre(text, regex) and lua(function, ...) were built in.
void register_peers(sqlite3 *db);
bool has_peer(const char *expression);

// Gives the number of targets that were missed. With `only`, just the workloads that hold it.
int report_workloads(sqlite3 *db, const char *only);

// Gives the number of targets that were missed.
int report_decisions(sqlite3 *db);

void report_scaling(sqlite3 *db);
void report_memory(sqlite3 *db);

#endif
