// How time and memory grow with the work.
#include <stdio.h>

#include "test/bench/bench.h"

#define RULE_INPUTS "'price', price, 'qty', qty, 'disc', disc"

// Both statements take the size for each %d.
typedef struct Growth {
    const char *name;
    int size;
    const char *setup; // makes the table w
    const char *query; // over w
} Growth;

static const Growth growths[] = {
    {"Rows", 100000, "SELECT price, qty, disc FROM t LIMIT %d",
     "SELECT sum(eval('[price]*[qty]*(1-[disc])+5', " RULE_INPUTS ")) FROM w"},
    {"Text length, word", 300, "SELECT printf('%%.*c', %d, 'x') || name AS name FROM t LIMIT 20000",
     "SELECT sum(wildmatch(name, '*Marine*')) FROM w"},
    {"Text length, automaton", 300,
     "SELECT printf('%%.*c', %d, 'x') || name AS name FROM t LIMIT 20000",
     "SELECT sum(wildmatch(name, '~ M~ *&5')) FROM w"},
    {"Set size", 100,
     "SELECT (SELECT json_group_array(o.id + t.id) FROM t WHERE t.id <= %d) AS a, (SELECT "
     "json_group_array(2 * t.id) FROM t WHERE t.id <= %d) AS b FROM t AS o LIMIT 2000",
     "SELECT sum(length(set_union(a, b))) FROM w"},
    {"Alternatives, prefixes", 10,
     "SELECT group_concat(substr(name, 1, 3) || '*') AS pattern FROM t WHERE id <= %d",
     "SELECT sum(wildmatch(name, (SELECT pattern FROM w))) FROM t WHERE id <= 100000"},
    {"Alternatives, words", 10,
     "SELECT group_concat('*' || substr(name, 2, 4) || '*') AS pattern FROM t WHERE id <= %d",
     "SELECT sum(wildmatch(name, (SELECT pattern FROM w))) FROM t WHERE id <= 100000"},
};

static double seconds_at_size(sqlite3 *db, const Growth *growth, int size) {
    char *rows = text_of(growth->setup, size, size);
    char *setup = text_of("CREATE TABLE w AS %s", rows);
    Trial trial = {.sql = growth->query};
    run_sql(db, setup);
    time_trials(db, &trial, 1);
    run_sql(db, "DROP TABLE w");
    sqlite3_free(setup);
    sqlite3_free(rows);
    return trial.seconds;
}

// If each of the 5,000 were compiled anew, a pair would cost what it does with a fresh comment.
static void report_rule_join(sqlite3 *db) {
    run_sql(db, "CREATE TABLE w AS SELECT '[price] * [qty] > ' || id || ' && [disc] < 0.' || (id % "
                "30) AS condition FROM t LIMIT 5000");
    Trial trials[] = {{.sql = "SELECT sum(eval(condition, " RULE_INPUTS
                              ")) FROM t CROSS JOIN w WHERE t.id <= 200"},
                      {.sql = "SELECT sum(eval(condition || '//' || t.id, " RULE_INPUTS
                              ")) FROM t CROSS JOIN w WHERE t.id <= 200"}};
    run_sql(db, "SELECT formula_limit('calls', formula_limit('calls'))"); // empties the cache
    time_trials(db, &trials[0], 1);
    time_trials(db, &trials[1], 1);
    require_same_result(&trials[0], &trials[1]);
    printf(
        "\n200 rows against 5,000 stored rules: %.0f ns a pair; %.0f ns if no text comes twice\n",
        trials[0].seconds * 1e3, trials[1].seconds * 1e3);
    run_sql(db, "DROP TABLE w");
}

void report_scaling(sqlite3 *db) {
    printf("\n%-26s %8s  Time at ten times the size\n", "Growth", "Size");
    for (size_t i = 0; i < COUNT_OF(growths); i++) {
        const double small = seconds_at_size(db, &growths[i], growths[i].size);
        printf("%-26s %8d  %.1f times\n", growths[i].name, growths[i].size,
               seconds_at_size(db, &growths[i], 10 * growths[i].size) / small);
    }
    report_rule_join(db);
}

static double peak_mebibytes(sqlite3 *db, const char *expression, int rows) {
    char *query = text_of("SELECT count(%s) FROM t WHERE id <= %d", expression, rows);
    run_sql(db, "SELECT formula_limit('calls', formula_limit('calls'))"); // empties the cache
    const sqlite3_int64 before = sqlite3_memory_used();
    sqlite3_memory_highwater(1);
    run_sql(db, query);
    sqlite3_free(query);
    return (double)(sqlite3_memory_highwater(0) - before) / (1 << 20);
}

void report_memory(sqlite3 *db) {
    static const char *const cases[][2] = {
        {"One formula", "eval('concat([name], {1..[qty]})', 'name', name, 'qty', qty)"},
        {"A new formula each row", "eval('[qty]*2+' || id, 'qty', qty)"},
        {"A new pattern each row", "wildmatch(name, '*~' || id)"}};
    printf("\n%-26s %14s %14s\n", "Peak memory, MiB", "100,000 rows", "1,000,000 rows");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const double fewer = peak_mebibytes(db, cases[i][1], 100000);
        printf("%-26s %14.2f %14.2f\n", cases[i][0], fewer,
               peak_mebibytes(db, cases[i][1], 1000000));
    }
}
