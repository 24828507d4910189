#include "test/bench/decision_shapes.h"

#include <stdint.h>

#define COUNTRY(k) "char(65 + roll(n, " #k ", 6), 75 + roll(n, " #k " + 1, 10))"
#define UNLESS_EMPTY(k, percent, cell)                                                             \
    "CASE WHEN roll(n, " #k ", 100) >= " #percent " THEN " cell " END"

// 60 countries, postcodes by prefix or range, weight bands and 8 services. A tenth of the cells is
// empty, and the most specific rules come first.
static const TableShape tariff = {
    "Tariff",
    100000,
    "first",
    "(c0 IS NULL) + (c1 IS NULL) + (c2 IS NULL) + (c3 IS NULL), n",
    {{"TEXT",
      UNLESS_EMPTY(
          0, 10,
          COUNTRY(1) " || CASE WHEN roll(n, 3, 9) < 2 THEN ',' || " COUNTRY(4) " ELSE '' END"),
      COUNTRY(100)},
     {"TEXT",
      UNLESS_EMPTY(6, 10,
                   "CASE WHEN roll(n, 7, 3) < 2 THEN substr(10000 + roll(n, 8, 90000), 1, 2 + "
                   "roll(n, 9, 3)) || '*' ELSE (10000 + roll(n, 8, 89000)) || '..' || (10010 + "
                   "roll(n, 8, 89000) + roll(n, 9, 990)) END"),
      "'' || (10000 + roll(n, 102, 90000))"},
     {"NUMBER",
      UNLESS_EMPTY(10, 10,
                   "(roll(n, 11, 190) / 2.0) || '..' || (roll(n, 11, 190) / 2.0 + (1 << roll(n, "
                   "12, 5)))"),
      "(1 + roll(n, 103, 10000)) / 100.0"},
     {"TEXT", UNLESS_EMPTY(13, 10, "'s' || roll(n, 14, 8)"), "'s' || roll(n, 104, 8)"}}};

#define WIDE_CODE(k)                                                                               \
    {                                                                                              \
        "TEXT", UNLESS_EMPTY(k, 40, "'v' || roll(n, " #k " + 20, 20)"),                            \
            "'v' || roll(n, " #k " + 100, 20)"                                                     \
    }
#define WIDE_BAND(k)                                                                               \
    {                                                                                              \
        "NUMBER",                                                                                  \
            UNLESS_EMPTY(k, 40,                                                                    \
                         "roll(n, " #k " + 20, 1000) || '..' || (roll(n, " #k                      \
                         " + 20, 1000) + roll(n, " #k " + 40, 100))"),                             \
            "roll(n, " #k " + 100, 1000)"                                                          \
    }
#define WIDE_INPUTS                                                                                \
    {                                                                                              \
        WIDE_CODE(0), WIDE_BAND(1), WIDE_CODE(2), WIDE_BAND(3), WIDE_CODE(4), WIDE_BAND(5),        \
            WIDE_CODE(6), WIDE_BAND(7), WIDE_CODE(8), WIDE_BAND(9), WIDE_CODE(10), WIDE_BAND(11)   \
    }
#define EMPTY_CELLS                                                                                \
    "(c0 IS NULL) + (c1 IS NULL) + (c2 IS NULL) + (c3 IS NULL) + (c4 IS NULL) + (c5 IS NULL) + "   \
    "(c6 IS NULL) + (c7 IS NULL) + (c8 IS NULL) + (c9 IS NULL) + (c10 IS NULL) + (c11 IS NULL)"

#define THRESHOLD(k)                                                                               \
    { "NUMBER", "'>=' || roll(n, " #k ", 1000000)", "roll(n, " #k " + 100, 1000000)" }
#define THRESHOLDS                                                                                 \
    { THRESHOLD(0), THRESHOLD(1), THRESHOLD(2), THRESHOLD(3) }

// Numbering plans: one country has a quarter of the rules and 192 share the rest. Each rule has a
// block of ten prefixes to itself, and lists one or three of them.
#define CALLING_CODE(n) "CASE WHEN " n " % 4 = 0 THEN 55 ELSE 200 + " n " % 256 END"
#define NUMBER_BLOCK(n)                                                                            \
    "(CASE WHEN " n " % 4 = 0 THEN 10000 + " n " / 4 * 5 ELSE 100 + " n " / 256 * 3 END)"
#define PHONE_RULE "(1 + roll(n, 100, 64000))"

// Host names: a name under one of 300 endings, or an ending alone, and all that lies below it.
#define ENDING(n) "char(97 + " n " % 300 % 26, 97 + " n " % 300 / 26, 97 + " n " % 3)"
#define DOMAIN(n)                                                                                  \
    "CASE WHEN " n " > 9200 THEN '' ELSE printf('%x.', roll(" n ", 0, 1 << 30)) END || " ENDING(n)
#define DOMAIN_RULE "(1 + roll(n, 100, 9500))"

static const TableShape others[] = {
    {"12 columns", 100000, "first", "n", WIDE_INPUTS},
    {"12 columns, specific first", 100000, "first", EMPTY_CELLS ", n", WIDE_INPUTS},
    {"Thresholds", 100000, "first", "n", THRESHOLDS},
    {"Thresholds, highest first", 100000, "first", "roll(n, 0, 1000000) DESC", THRESHOLDS},
    {"Phone ranges",
     64000,
     "unique",
     "c0, c1",
     {{"INTEGER", CALLING_CODE("n"), CALLING_CODE(PHONE_RULE)},
      {"TEXT",
       "printf(CASE WHEN roll(n, 0, 3) THEN '%d0*' ELSE '%d0*,%d1*,%d4*' END, " NUMBER_BLOCK(
           "n") ", " NUMBER_BLOCK("n") ", " NUMBER_BLOCK("n") ")",
       NUMBER_BLOCK(PHONE_RULE) " || '0' || (1000 + roll(n, 101, 9000))"},
      {"INTEGER", "CASE roll(n, 1, 4) WHEN 0 THEN '6..15' WHEN 1 THEN '8, 10' ELSE '10' END",
       "10"}}},
    {"Host suffixes",
     9500,
     "first",
     "n",
     {{"TEXT", DOMAIN("n") " || ',*.' || " DOMAIN("n"), "'www.example.' || " DOMAIN(DOMAIN_RULE)}}},
    {"Article numbers",
     100000,
     "first",
     "roll(n, 0, 1 << 30)",
     {{"TEXT", "printf('ART-%07d', 7 * n)", "printf('ART-%07d', 7 * roll(n, 100, 100000))"}}}};

const TableShape *tariff_shape(void) {
    return &tariff;
}

const TableShape *other_shape(size_t position) {
    return position < COUNT_OF(others) ? &others[position] : NULL;
}

static void sql_roll(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    (void)count;
    uint64_t bits = (uint64_t)sqlite3_value_int64(arguments[0]) * 1000 +
                    (uint64_t)sqlite3_value_int64(arguments[1]);
    for (int round = 0; round < 3; round++) {
        bits *= UINT64_C(6364136223846793005);
        bits ^= bits >> 31;
    }
    sqlite3_result_int64(sql, (int64_t)(bits % (uint64_t)sqlite3_value_int64(arguments[2])));
}

void register_roll(sqlite3 *db) {
    sqlite3_create_function(db, "roll", 3, SQLITE_UTF8, NULL, sql_roll, NULL, NULL);
}

char *for_each_input(const TableShape *shape, const char *pattern, const char *separator) {
    char *list = NULL;
    for (int i = 0; i < MOST_SHAPE_INPUTS && shape->inputs[i].type != NULL; i++) {
        list = text_of("%z%s%z", list, i == 0 ? "" : separator, text_of(pattern, i, i, i));
    }
    return list;
}

static void create_rows(sqlite3 *db, const char *name, int count, char *columns,
                        const char *order) {
    run_own_sql(db, text_of("CREATE TABLE %s AS WITH RECURSIVE counter(n) AS (SELECT 1 UNION ALL "
                            "SELECT n + 1 FROM counter WHERE n < %d) SELECT * FROM (SELECT %zn "
                            "FROM counter) ORDER BY %s",
                            name, count, columns, order));
}

void create_shape(sqlite3 *db, const TableShape *shape, int rule_count) {
    char *cells = NULL;
    char *probes = NULL;
    char *declared = NULL;
    for (int i = 0; i < MOST_SHAPE_INPUTS && shape->inputs[i].type != NULL; i++) {
        cells = text_of("%z%s AS c%d, ", cells, shape->inputs[i].cell, i);
        probes = text_of("%z%s AS c%d, ", probes, shape->inputs[i].probe, i);
        declared = text_of("%zc%d %s, ", declared, i, shape->inputs[i].type);
    }
    create_rows(db, "rule", rule_count, cells, shape->order);
    create_rows(db, "probe", SHAPE_PROBES, probes, "n");
    run_own_sql(db, text_of("CREATE VIRTUAL TABLE decision USING decision_table(%zn OUTPUT, hit = "
                            "%s); INSERT INTO decision SELECT * FROM rule ORDER BY rowid",
                            declared, shape->hit));
}

void drop_shape(sqlite3 *db) {
    run_sql(db, "DROP TABLE rule; DROP TABLE probe; DROP TABLE decision");
}
