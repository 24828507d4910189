// Decision tables, against a subquery that tries every rule and against a B-tree made by hand.
#include <math.h>
#include <stdio.h>

#include "test/bench/decision_shapes.h"

enum {
    EDITS = 1000,
    SCANNED_RULES = 3000000 // in one round of the subquery, which decides how many probes it gets
};

// In seconds.
typedef struct LookupTimes {
    double ours;
    double subquery;
    double by_hand;
} LookupTimes;

// Each rule is cut up into a row for each country and for each two first digits of its postcodes,
// with '' for any. A lookup then probes each of the 8 combinations of a key and ''.
static const char by_hand_setup[] =
    "CREATE TABLE piece(country, service, area, rank, low, high, light, heavy, n, "
    "PRIMARY KEY (country, service, area, rank)) WITHOUT ROWID;"
    "WITH bounded AS (SELECT rowid AS rank, *, CASE WHEN c1 LIKE '%*' THEN substr(rtrim(c1, '*') "
    "|| '000', 1, 5) ELSE substr(c1, 1, 5) END AS low, CASE WHEN c1 LIKE '%*' THEN "
    "substr(rtrim(c1, '*') || '999', 1, 5) ELSE substr(c1, 8) END AS high FROM rule), "
    "countries(start) AS (VALUES (1), (4)), areas(step) AS (VALUES (0), (1)) "
    "INSERT OR IGNORE INTO piece SELECT ifnull(substr(c0, start, 2), ''), ifnull(c3, ''), "
    "ifnull(substr(CASE step WHEN 0 THEN low ELSE high END, 1, 2), ''), rank, ifnull(low, ''), "
    "ifnull(high, 'z'), ifnull(CAST(c2 AS REAL), 0), ifnull(CAST(substr(c2, instr(c2, '..') + 2) "
    "AS REAL), 1e9), n FROM bounded, countries, areas WHERE start = 1 OR length(c0) > 2";

static char *by_hand_query(int probes) {
    char *ranks = NULL;
    for (int keys = 0; keys < 8; keys++) {
        ranks =
            text_of("%z%sifnull((SELECT rank FROM piece WHERE country = %s AND service = %s AND "
                    "area = %s AND p.c1 BETWEEN low AND high AND p.c2 BETWEEN light AND heavy "
                    "ORDER BY rank LIMIT 1), 1e9)",
                    ranks, keys == 0 ? "" : ", ", keys & 1 ? "''" : "p.c0",
                    keys & 2 ? "''" : "p.c3", keys & 4 ? "''" : "substr(p.c1, 1, 2)");
    }
    return text_of("SELECT 1 + total((SELECT n FROM rule WHERE rowid = min(%z))) FROM probe AS p "
                   "WHERE p.rowid <= %d",
                   ranks, probes);
}

static char *subquery_query(const TableShape *shape, int probes) {
    return text_of("SELECT 1 + total((SELECT r.n FROM rule AS r WHERE %z ORDER BY r.rowid LIMIT "
                   "1)) FROM probe AS p WHERE p.rowid <= %d",
                   for_each_input(shape, "(r.c%d IS NULL OR compare(p.c%d, r.c%d))", " AND "),
                   probes);
}

static char *lookup_query(const TableShape *shape, int probes) {
    return text_of("SELECT 1 + total(d.n) FROM probe AS p LEFT JOIN decision(%z) AS d WHERE "
                   "p.rowid <= %d",
                   for_each_input(shape, "p.c%d", ", "), probes);
}

// Runs it once, and frees it.
static Trial tried_once(sqlite3 *db, char *sql) {
    Trial trial = {.sql = sql};
    trial.seconds = run_trial(db, &trial);
    sqlite3_free(sql);
    trial.sql = "a decision table";
    return trial;
}

// The slower ways get fewer probes, and their results are compared with ours for those.
static LookupTimes time_lookups(sqlite3 *db, const TableShape *shape, int rule_count) {
    const bool is_tariff = shape == tariff_shape();
    const int probes[] = {SHAPE_PROBES, (int)fmin(SCANNED_RULES / (double)rule_count, SHAPE_PROBES),
                          SHAPE_PROBES / 10};
    char *queries[] = {lookup_query(shape, probes[0]), subquery_query(shape, probes[1]),
                       is_tariff ? by_hand_query(probes[2]) : NULL};
    Trial trials[] = {{.sql = queries[0]}, {.sql = queries[1]}, {.sql = queries[2]}};
    run_sql(db, is_tariff ? by_hand_setup : "");
    time_trials(db, trials, COUNT_OF(trials));
    for (size_t i = 1; i < COUNT_OF(trials) && trials[i].sql != NULL; i++) {
        const Trial ours = tried_once(db, lookup_query(shape, probes[i]));
        require_same_result(&trials[i], &ours);
    }
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        sqlite3_free(queries[i]);
    }
    run_sql(db, "DROP TABLE IF EXISTS piece");
    return (LookupTimes){trials[0].seconds / probes[0], trials[1].seconds / probes[1],
                         trials[2].seconds / probes[2]};
}

static void print_lookups(const TableShape *shape, int rule_count, LookupTimes times) {
    printf("%-28s %8d %8.2f %10.1f", shape->name, rule_count, times.ours * 1e6,
           times.subquery * 1e6);
    if (times.by_hand > 0) {
        printf(" %8.1f", times.by_hand * 1e6);
    }
    printf("\n");
    (void)fflush(stdout);
}

typedef struct Verdicts {
    char *lines;
    int missed;
} Verdicts;

static void judge(Verdicts *verdicts, char *measure, double figure, char relation, double target) {
    const bool is_met = relation == '<' ? figure <= target : figure >= target;
    verdicts->lines = text_of("%z%-56z %9.2f %c= %-6g%s\n", verdicts->lines, measure, figure,
                              relation, target, is_met ? "" : "  missed");
    verdicts->missed += !is_met;
}

// Renaming makes SQLite connect to the table anew, so the next lookup reads and indexes all rules.
static double time_build(sqlite3 *db, double *megabytes) {
    double best = HUGE_VAL;
    for (int round = 0; round < 5; round++) {
        run_sql(db, "ALTER TABLE decision RENAME TO resting; ALTER TABLE resting RENAME TO "
                    "decision; SELECT 1 FROM decision LIMIT 1");
        const sqlite3_int64 before = sqlite3_memory_used();
        sqlite3_memory_highwater(1);
        best = fmin(best, tried_once(db, lookup_query(tariff_shape(), 1)).seconds);
        *megabytes = (double)(sqlite3_memory_highwater(0) - before) / 1e6;
    }
    return best;
}

static double time_edits(sqlite3 *db) {
    const double start = seconds_now();
    for (int i = 1; i <= EDITS; i++) {
        run_own_sql(db, text_of("UPDATE decision SET c2 = '%d..%d' WHERE rowid = %d; %z", i % 90,
                                i % 90 + 7, i * 97, lookup_query(tariff_shape(), 1)));
    }
    return seconds_now() - start;
}

static void judge_upkeep(sqlite3 *db, Verdicts *verdicts, LookupTimes times) {
    double megabytes = 0;
    const double build = time_build(db, &megabytes);
    judge(verdicts, text_of("Building in %.0f ms: subquery lookups", build * 1e3),
          build / times.subquery, '<', 40);
    judge(verdicts, text_of("Building: MB at the peak"), megabytes, '<', 40);
    judge(verdicts, text_of("1,000 edits, each with a lookup: builds"), time_edits(db) / build, '<',
          5);
}

// Gives the time of a lookup at the full size.
static double judge_tariff(sqlite3 *db, Verdicts *verdicts) {
    const TableShape *tariff = tariff_shape();
    double smaller = 0;
    double full = 0;
    for (int count = 10; count <= 10 * tariff->rule_count; count *= 10) {
        create_shape(db, tariff, count);
        const LookupTimes times = time_lookups(db, tariff, count);
        print_lookups(tariff, count, times);
        if (count < tariff->rule_count) {
            smaller = times.ours;
            judge(verdicts, text_of("%,d rules: times as fast as the better of the two", count),
                  fmin(times.subquery, times.by_hand) / times.ours, '>', 1);
        } else if (count == tariff->rule_count) {
            full = times.ours;
            judge(verdicts, text_of("%,d rules: times as fast as the subquery", count),
                  times.subquery / full, '>', 2000);
            judge(verdicts, text_of("%,d rules: times as fast as the B-tree", count),
                  times.by_hand / full, '>', 4);
            judge(verdicts, text_of("%,d rules: times the time of a tenth as many", count),
                  full / smaller, '<', 4);
            judge_upkeep(db, verdicts, times);
        }
        drop_shape(db);
    }
    return full;
}

static void judge_check(sqlite3 *db, Verdicts *verdicts, const char *hit, int count,
                        double target) {
    TableShape shape = *tariff_shape();
    shape.hit = hit;
    create_shape(db, &shape, count);
    Trial trials[] = {{.sql = "SELECT count(message) FROM decision_check('decision')"},
                      {.sql = "SELECT count(*) FROM decision_check('decision') WHERE kind <> "
                              "'unchecked'"}};
    const double seconds = fmin(run_trial(db, &trials[0]), run_trial(db, &trials[1]));
    require_same_result(&trials[0], &trials[1]);
    judge(verdicts,
          text_of("decision_check, %,d rules, %s, %,d rows: s", count, hit, (int)trials[0].result),
          seconds, '<', target);
    drop_shape(db);
}

int report_decisions(sqlite3 *db) {
    Verdicts verdicts = {NULL, 0};
    register_roll(db);
    printf("\n%-28s %8s %8s %10s %8s  (microseconds a lookup)\n", "Decisions", "Rules", "Ours",
           "Subquery", "B-tree");
    const double tariff = judge_tariff(db, &verdicts);
    for (size_t i = 0; other_shape(i) != NULL; i++) {
        const TableShape *shape = other_shape(i);
        create_shape(db, shape, shape->rule_count);
        const LookupTimes times = time_lookups(db, shape, shape->rule_count);
        print_lookups(shape, shape->rule_count, times);
        judge(&verdicts, text_of("%s: times the tariff's time", shape->name), times.ours / tariff,
              '<', 4);
        drop_shape(db);
    }
    for (int i = 0; i < 2; i++) {
        judge_check(db, &verdicts, i == 0 ? "first" : "unique", 1500, 0.2);
        judge_check(db, &verdicts, i == 0 ? "first" : "unique", 10000, 5);
    }
    printf("\n%s", verdicts.lines);
    sqlite3_free(verdicts.lines);
    return verdicts.missed;
}
