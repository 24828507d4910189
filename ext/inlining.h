// A formula that calls packages gets a twin for the run of its statement, with the definitions
// written into it. A row then only has to see that their tables have not changed.
#ifndef FORMULA_EXT_INLINING_H
#define FORMULA_EXT_INLINING_H

#include "ext/prepared.h"
#include "ext/tables/package_links.h"

enum {
    MOST_INLINED_PACKAGES = 8
};

// It starts out as all zero.
typedef struct Inlining {
    Twin twin;
    unsigned slow_rows;
    size_t count; // of the packages that were asked, or 0 before the first try
    struct {
        const StoredTable *table;
        uint64_t edition; // of its copy, from which the twin borrows
    } packages[MOST_INLINED_PACKAGES];
} Inlining;

static ALWAYS_INLINE bool inlining_applies(const Inlining *inlining) {
    for (size_t i = 0; i < inlining->count; i++) {
        const StoredTable *table = inlining->packages[i].table;
        if (table->copy.edition != inlining->packages[i].edition ||
            !stored_shows_stamp(table, table->copy.stamp)) {
            return false;
        }
    }
    return true;
}

// False, with no result given, unless the twin applies and a plain run gives a number or a boolean.
static ALWAYS_INLINE bool inlining_evaluate_plainly(const Inlining *inlining, sqlite3_context *sql,
                                                    const Cells *cells) {
    return inlining->twin.may_run_plainly && inlining_applies(inlining) &&
           deliver_number(sql, program_run_plain(inlining->twin.program, cells));
}

// After a row that has reached packages, with the statement's links, and has delivered its result.
// False, with an error in the context, only for want of memory and on an interrupt.
bool inlining_renew(Inlining *inlining, Context *context, SqlReach *reach, const Program *program);

void inlining_free(Inlining *inlining);

// The inlinings of the formulas that come from a column. It starts out as all zero.
typedef struct Inlinings {
    struct KeptInlining **slots; // NULL until there have been some slow rows
    unsigned slow_rows;
    size_t count;
    size_t bytes; // of the formulas, which it keeps alive
} Inlinings;

// NULL if the formula has none.
const Inlining *inlinings_find(const Inlinings *all, const Prepared *prepared);

// As inlining_renew.
bool inlinings_renew(Inlinings *all, Context *context, SqlReach *reach, Prepared *prepared);

void inlinings_free(Inlinings *all);

#endif
