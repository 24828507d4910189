// The workloads. Those without a target show that the speed is not peculiar to the others.
#include <stdio.h>
#include <string.h>

#include "test/bench/bench.h"

enum {
    OURS,
    BASELINE,
    FLOOR,
    PEER,
    TRIAL_COUNT
};

#define INPUTS "'price', price, 'qty', qty, 'disc', disc"
#define WANTED_TAGS "'[\"t1\",\"t7\",\"t33\"]'"
#define FOUND_TAGS " FROM json_each(tags) WHERE value IN ('t1', 't7', 't33'))"

typedef struct Workload {
    const char *name;
    double target; // 0 for none
    const char *ours;
    const char *baseline;
    const char *peer;
    const char *model; // gives our result, where the baseline does other work
} Workload;

static const Workload workloads[] = {
    {"Arithmetic", 1.09, "eval('[price]*[qty]*(1-[disc])+5', " INPUTS ")", "price*qty*(1-disc)+5",
     "lua('function(price, qty, disc) return price*qty*(1-disc)+5 end', price, qty, disc)", NULL},
    {"100 stored rules", 1.42, "eval(rule, " INPUTS ")", "price*qty*(1-disc)+5", NULL,
     "price*qty*(1-disc)+substr(rule, 34)"},
    {"A new formula each row", 5.65, "eval('[qty]*2+'||id, 'qty', qty)", "length('[qty]*2+'||id)",
     NULL, "qty*2+id"},
    {"JSON inputs", 0.44, "eval('([region] = EU,US) & [qty]*[price] > 500', doc)",
     "doc->>'region' IN ('EU', 'US') AND (doc->>'qty')*(doc->>'price') > 500", NULL, NULL},
    {"Contains", 0.88, "wildmatch(name, '*Marine*')", "name GLOB '*Marine*'",
     "pcre(name, 'Marine')", NULL},
    {"Shape", 0.64, "wildmatch(sku, '?\?-####-A')", "sku GLOB '?\?-[0-9][0-9][0-9][0-9]-A'",
     "pcre(sku, '^..-[0-9]{4}-A$')", NULL},
    {"Five patterns", 0.40, "wildmatch(name, 'Ab*,Cd*,*Foods*,*99,Z?z*')",
     "name GLOB 'Ab*' OR name GLOB 'Cd*' OR name GLOB '*Foods*' OR name GLOB '*99' OR name GLOB "
     "'Z?z*'",
     "pcre(name, '^(?:Ab|Cd|Z.z)|Foods|99$')", NULL},
    {"Ranges", 0.65, "compare(qty, '1..3,7,12..14')",
     "qty BETWEEN 1 AND 3 OR qty = 7 OR qty BETWEEN 12 AND 14", NULL, NULL},
    {"Overlap", 0.21, "set_overlaps(tags, " WANTED_TAGS ")", "EXISTS (SELECT 1" FOUND_TAGS, NULL,
     NULL},
    {"Intersection", 0.21, "length(set_intersect(tags, " WANTED_TAGS "))",
     "length((SELECT json_group_array(value)" FOUND_TAGS ")", NULL,
     "length((SELECT json_group_array(DISTINCT value)" FOUND_TAGS ")"},

    {"Choice", 0, "eval('[qty] > 8 && [disc] < 0.2 ? [price] * 0.9 : [price] / 2', " INPUTS ")",
     "CASE WHEN qty > 8 AND disc < 0.2 THEN price * 0.9 ELSE price / 2 END", NULL, NULL},
    {"Library calls", 0, "eval('max(abs([price] - 500), [qty] * 10)', 'price', price, 'qty', qty)",
     "max(abs(price - 500), qty * 10)", NULL, NULL},
    {"Words in order", 0, "wildmatch(name, '*son*Steel*y 1*')", "name GLOB '*son*Steel*y 1*'",
     "pcre(name, 'son.*Steel.*y 1')", NULL},
    {"Shape within", 0, "wildmatch(name, '*y #5*')", "name GLOB '*y [0-9]5*'",
     "pcre(name, 'y [0-9]5')", NULL},
    {"Text list", 0, "compare(sku, 'AB*,XY-1*,*-0000-C')",
     "sku GLOB 'AB*' OR sku GLOB 'XY-1*' OR sku GLOB '*-0000-C'", NULL, NULL},
    {"Ignoring case, ASCII", 0, "wildmatch(name, '*MARINE*', '+')", "name LIKE '%MARINE%'",
     "pcre(name, '(?i)MARINE')", NULL},
    {"Ignoring case, other text", 0, "wildmatch('Ωμέγα Größe ' || name, '*MARINE*', '+')",
     "'Ωμέγα Größe ' || name LIKE '%MARINE%'", "pcre('Ωμέγα Größe ' || name, '(?i)MARINE')", NULL},
};

// Rules as people write them, on the table c.
#define FIRST_SKU "QC-5761-B" // so that every list of codes finds a row
#define REALS "'p', p, 'q', q, 'd', d"
#define EXACT_PRICE                                                                                \
    "((CAST(p*100+0.5 AS INT) * q * (100-CAST(d*100+0.5 AS INT)) * 119 + 5000) / 10000) / 100.0"
#define ROUNDED_PRICE "'round([p]*[q]*(1-[d])*1.19,2)', " REALS ")"

static const Workload everyday_workloads[] = {
    {"Text cells", 0.95, "eval('[price]*[qty]*(1-[disc])+5', " INPUTS ")", "price*qty*(1-disc)+5",
     NULL, NULL},
    {"Tiers", 1.15, "eval('[q]>=12 ? [p]*0.8 : [q]>=6 ? [p]*0.9 : [p]', 'p', p, 'q', q)",
     "CASE WHEN q>=12 THEN p*0.8 WHEN q>=6 THEN p*0.9 ELSE p END", NULL, NULL},
    {"Lookup", 1.0,
     "eval('[p]*case([country],DE,1.19,FR,1.2,AT,1.2,CH,1.081,IT,1.22,ES,1.21,1)', 'p', p, "
     "'country', country)",
     "p*CASE country WHEN 'DE' THEN 1.19 WHEN 'FR' THEN 1.2 WHEN 'AT' THEN 1.2 WHEN 'CH' THEN "
     "1.081 WHEN 'IT' THEN 1.22 WHEN 'ES' THEN 1.21 ELSE 1 END",
     NULL, NULL},
    {"Clamp", 0.95, "eval('min(max([p]*[d],5),50)', 'p', p, 'd', d)", "min(max(p*d,5),50)", NULL,
     NULL},
    {"Days between", 0.9, "eval('[due]-[day] > 30', 'due', due, 'day', day)",
     "julianday(due)-julianday(day) > 30", NULL, NULL},
    {"Date range", 1.1, "compare(day, '2030-06-01..2031-05-31')",
     "day BETWEEN '2030-06-01' AND '2031-05-31'", NULL, NULL},
    {"Rounded price", 0.55, "eval(" ROUNDED_PRICE, "round(p*q*(1-d)*1.19,2)", NULL, EXACT_PRICE},
    {"Rounded price, exact", 0.65, "eval_exact(" ROUNDED_PRICE, "round(p*q*(1-d)*1.19,2)", NULL,
     EXACT_PRICE},
    {"Exact sum", 1.4, "eval_exact('[p]*[q]*(1-[d])+5', " REALS ")", "p*q*(1-d)+5", NULL, NULL},
    {"Package call", 1.3, "eval('tax.gross([p])', 'p', p)",
     "eval_exact('round([p]*1.19,2)', 'p', p)", NULL, NULL},
    {"Package, nested", 0, "eval_exact('include(tax); total([p], [q], [d])', " REALS ")",
     "eval_exact('round([p]*[q]*(1-([q]>=12 ? max([d],0.2) : [d]))*(1+0.19),2)', " REALS ")", NULL,
     NULL},
    {"Package, 100 stored rules", 0, "eval('tax.gross([p])+'||(id%100), 'p', p)",
     "eval_exact('round([p]*1.19,2)+'||(id%100), 'p', p)", NULL, NULL},
    {"Package, on text", 1.3, "eval('tax.local([p], [country])', 'p', p, 'country', country)",
     "eval_exact('round([p]*case([country],DE,1.19,FR,1.2,1),2)', 'p', p, 'country', country)",
     NULL, NULL},
    {"Package, not inlined", 0, "eval('tax.steps([q])', 'q', q)",
     "eval_exact('(n[] = 0; while (n[] * 5 < [q]) n[]++; n[])', 'q', q)", NULL, NULL},
};

#define TAX_PACKAGE                                                                                \
    "CREATE VIRTUAL TABLE tax USING formula_package; INSERT INTO tax(name, formula) VALUES "       \
    "('gross', 'x[] -> round(x[]*1.19,2)'), ('rate', '0.19'), "                                    \
    "('rebate', '(q[], d[]) -> q[]>=12 ? max(d[],0.2) : d[]'), "                                   \
    "('total', '(p[], q[], d[], n[] = 2) -> round(p[]*q[]*(1-rebate(q[], "                         \
    "d[]))*(1+rate()),n[])'), "                                                                    \
    "('steps', 'q[] -> (n[] = 0; while (n[] * 5 < q[]) n[]++; n[])'), "                            \
    "('local', '(p[], c[]) -> round(p[]*case(c[],DE,1.19,FR,1.2,1),2)')"

static char *sum_over_rows(const char *expression, const char *table) {
    return expression == NULL ? NULL : text_of("SELECT sum(%s) FROM %s", expression, table);
}

// The same call with an empty function in place of ours.
static char *floor_of(const char *ours, const char *table) {
    const char *name =
        strncmp(ours, "length(", strlen("length(")) == 0 ? ours + strlen("length(") : ours;
    return text_of("SELECT sum(%.*sempty%s) FROM %s", (int)(name - ours), ours, strchr(name, '('),
                   table);
}

static bool print_row(const char *name, double target, const Trial *trials, double rows) {
    const double ratio = trials[OURS].seconds / trials[BASELINE].seconds;
    const bool is_missed = target > 0 && ratio > target;
    printf("%-26s %6.2f ", name, ratio);
    printf(target > 0 ? "%6.2f" : "      ", target);
    for (int i = 0; i < TRIAL_COUNT; i++) {
        printf(trials[i].sql != NULL ? " %8.0f" : "         ", trials[i].seconds * 1e9 / rows);
    }
    printf("%s\n", is_missed ? "  MISSED" : "");
    return is_missed;
}

static bool run_workload(sqlite3 *db, const Workload *workload, const char *table, double rows) {
    char *const queries[] = {sum_over_rows(workload->ours, table),
                             sum_over_rows(workload->baseline, table),
                             floor_of(workload->ours, table),
                             sum_over_rows(has_peer(workload->peer) ? workload->peer : NULL, table),
                             sum_over_rows(workload->model, table)};
    Trial trials[COUNT_OF(queries)];
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        trials[i] = (Trial){.sql = queries[i]};
    }
    time_trials(db, trials, TRIAL_COUNT);
    Trial *model = &trials[workload->model == NULL ? BASELINE : TRIAL_COUNT];
    if (workload->model != NULL) {
        run_trial(db, model);
    }
    require_same_result(&trials[OURS], model);
    if (trials[PEER].sql != NULL) {
        require_same_result(&trials[PEER], model);
    }
    const bool is_missed = print_row(workload->name, workload->target, trials, rows);
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        sqlite3_free(queries[i]);
    }
    return is_missed;
}

static bool run_indexed_prefix(sqlite3 *db) {
    Trial trials[TRIAL_COUNT] = {
        [OURS] = {.sql = "SELECT sum(id) FROM wildmatch_ranges('Abc*,Xyz*') r JOIN t ON name >= "
                         "r.low AND name < r.high WHERE wildmatch(name, 'Abc*,Xyz*')"},
        [BASELINE] = {.sql = "SELECT sum(id) FROM t WHERE name GLOB 'Abc*' OR name GLOB 'Xyz*'"}};
    Trial found = {.sql = "SELECT count(*) FROM t WHERE name GLOB 'Abc*' OR name GLOB 'Xyz*'"};
    run_sql(db, "CREATE INDEX t_name ON t(name)");
    time_trials(db, trials, TRIAL_COUNT);
    run_trial(db, &found);
    run_sql(db, "DROP INDEX t_name");
    require_same_result(&trials[OURS], &trials[BASELINE]);
    return print_row("Indexed prefix", 1.07, trials, found.result);
}

static bool is_wanted(const char *name, const char *only) {
    return strstr(name, only) != NULL || strcmp(only, "Everyday") == 0;
}

// A constant list of so many codes or numbers, against IN.
static bool run_list(sqlite3 *db, int count, bool is_of_codes, const char *only, double rows) {
    sqlite3_str *criterion = sqlite3_str_new(db);
    sqlite3_str *list = sqlite3_str_new(db);
    sqlite3_str_appendall(criterion, is_of_codes ? FIRST_SKU : "0");
    sqlite3_str_appendall(list, is_of_codes ? "'" FIRST_SKU "'" : "0");
    for (int i = 1; i < count; i++) {
        sqlite3_str_appendf(criterion, is_of_codes ? ",AB-%04d-A" : ",%d",
                            is_of_codes ? i : 37 * i);
        sqlite3_str_appendf(list, is_of_codes ? ",'AB-%04d-A'" : ",%d", is_of_codes ? i : 37 * i);
    }
    const char *column = is_of_codes ? "sku" : "id";
    char *name = text_of("%,d %s", count, is_of_codes ? "codes" : "numbers");
    char *ours = text_of("compare(%s, '%s')", column, sqlite3_str_value(criterion));
    char *baseline = text_of("%s IN (%s)", column, sqlite3_str_value(list));
    const double target = is_of_codes ? 0.6 : 0.75;
    const Workload workload = {name, count == 200 ? target : 0, ours, baseline, NULL, NULL};
    const bool is_missed = is_wanted(name, only) && run_workload(db, &workload, "c", rows);
    sqlite3_free(baseline);
    sqlite3_free(ours);
    sqlite3_free(name);
    sqlite3_free(sqlite3_str_finish(list));
    sqlite3_free(sqlite3_str_finish(criterion));
    return is_missed;
}

static int report_everyday_rules(sqlite3 *db, const char *only, double rows) {
    int missed = 0;
    run_sql(db, TAX_PACKAGE);
    for (size_t i = 0; i < COUNT_OF(everyday_workloads); i++) {
        if (is_wanted(everyday_workloads[i].name, only)) {
            missed += run_workload(db, &everyday_workloads[i], "c", rows);
        }
    }
    for (int count = 20; count <= 2000; count *= 10) {
        missed += run_list(db, count, true, only, rows) + run_list(db, count, false, only, rows);
    }
    return missed;
}

int report_workloads(sqlite3 *db, const char *only) {
    Trial rows = {.sql = "SELECT count(*) FROM t"};
    run_trial(db, &rows);
    printf("%-26s %6s %6s %8s %8s %8s %8s  (ns a row)\n", "Workload", "Ratio", "Target", "Ours",
           "Baseline", "Floor", "Peer");
    int missed = 0;
    for (size_t i = 0; i < COUNT_OF(workloads); i++) {
        if (strstr(workloads[i].name, only) != NULL) {
            missed += run_workload(db, &workloads[i], "t", rows.result);
        }
    }
    missed += strstr("Indexed prefix", only) != NULL && run_indexed_prefix(db);
    return missed + report_everyday_rules(db, only, rows.result);
}
