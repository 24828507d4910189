// How a query uses a decision table.
#ifndef FORMULA_EXT_TABLES_DECISION_PLAN_H
#define FORMULA_EXT_TABLES_DECISION_PLAN_H

#include "ext/tables/decision_table.h"

enum {
    // SQLite honours `omit` for so many constraints. It tests the others again, by reading the
    // hidden column, and a NULL then fails.
    DECISION_MOST_ARGUMENTS = 16
};

// The number of a plan has one of these, or a StoredPlan, in its lowest bits.
enum {
    DECISION_PLAN_ARGUMENTS = STORED_PLAN_COUNT, // detail: a bit for each that is tested again
    DECISION_PLAN_MATCH,
    DECISION_PLAN_MISCOUNTED, // detail: how many arguments there are
    DECISION_PLAN_MASK = 7,

    DECISION_PLAN_READS_WHOLE_ROW = 8, // every hidden column too, as an UPDATE does
    DECISION_PLAN_DETAIL_SHIFT = 4
};

int decision_best_index(sqlite3_vtab *base, sqlite3_index_info *plan);

#endif
