// A formula that calls packages gets a plain twin for the run of its statement, with the
// definitions written into it. A row then only has to see that their stamps are the same.
#ifndef FORMULA_EXT_INLINING_H
#define FORMULA_EXT_INLINING_H

#include "ext/prepared.h"
#include "ext/tables/package_links.h"

enum {
    MOST_INLINED_PACKAGES = 8
};

// It starts out as all zero.
typedef struct Inlining {
    Program *program; // NULL where there can be none
    unsigned slow_rows;
    size_t count; // of the packages that were asked, or 0 before the first try
    struct {
        const StoredTable *table;
        uint64_t stamp;
    } packages[MOST_INLINED_PACKAGES];
} Inlining;

// False, with no result given, unless the twin is current and gives a number or a boolean.
static ALWAYS_INLINE bool inlining_evaluate(const Inlining *inlining, sqlite3_context *sql,
                                            const Cells *cells) {
    if (inlining->program == NULL) {
        return false;
    }
    for (size_t i = 0; i < inlining->count; i++) {
        if (!stored_shows_stamp(inlining->packages[i].table, inlining->packages[i].stamp)) {
            return false;
        }
    }
    return deliver_number(sql, program_run_plain(inlining->program, cells));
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

// Whether the formula has a twin that applies and gives a number, which is then the result.
bool inlinings_evaluate(const Inlinings *all, sqlite3_context *sql, const Prepared *prepared,
                        const Cells *cells);

// As inlining_renew.
bool inlinings_renew(Inlinings *all, Context *context, SqlReach *reach, Prepared *prepared);

void inlinings_free(Inlinings *all);

#endif
