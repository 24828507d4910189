// Arguments and MATCH are constraints on hidden columns, and only they make a lookup. A constraint
// on a declared column, as in WHERE country = 'DE', is left to SQLite, which compares the cell.
//
// SQLite also asks about each branch of an OR, without the arguments, so no call here is an error:
// a plan that is wrong fails when it runs.
#include "ext/tables/decision_plan.h"

typedef struct LookupConstraints {
    int arguments[DECISION_MOST_INPUTS + 1];    // for each hidden column a usable constraint, or -1
    uint8_t mentions[DECISION_MOST_INPUTS + 1]; // 0, 1, or 2 for several
    size_t argument_count;
    int match; // a usable one, or -1
    bool has_match;
} LookupConstraints;

static void gather_lookup_constraints(const DecisionTable *table, const sqlite3_index_info *plan,
                                      LookupConstraints *found) {
    *found = (LookupConstraints){.match = -1};
    for (size_t i = 0; i < COUNT_OF(found->arguments); i++) {
        found->arguments[i] = -1;
    }
    for (int i = plan->nConstraint - 1; i >= 0; i--) {
        const struct sqlite3_index_constraint *constraint = &plan->aConstraint[i];
        const size_t column = (size_t)constraint->iColumn;
        if (constraint->op == SQLITE_INDEX_CONSTRAINT_MATCH && column == table->match_column) {
            found->has_match = true;
            found->match = constraint->usable ? i : found->match;
        } else if (constraint->op == SQLITE_INDEX_CONSTRAINT_EQ &&
                   column < decision_hidden_count(table)) {
            found->argument_count += found->mentions[column] == 0;
            found->mentions[column] = found->mentions[column] == 0 ? 1 : 2;
            found->arguments[column] = constraint->usable ? i : found->arguments[column];
        }
    }
}

static int plan_decision_arguments(const DecisionTable *table, sqlite3_index_info *plan,
                                   const LookupConstraints *found) {
    if (found->argument_count != table->input_count || found->mentions[table->input_count] > 0 ||
        table->input_count > DECISION_MOST_ARGUMENTS) {
        plan->idxNum =
            DECISION_PLAN_MISCOUNTED | (int)(found->argument_count << DECISION_PLAN_DETAIL_SHIFT);
        return SQLITE_OK;
    }
    unsigned tested_again = 0;
    for (size_t input = 0; input < table->input_count; input++) {
        const int constraint = found->arguments[input];
        if (constraint < 0) {
            return SQLITE_CONSTRAINT;
        }
        plan->aConstraintUsage[constraint].argvIndex = (int)input + 1;
        plan->aConstraintUsage[constraint].omit = 1;
        if (constraint >= DECISION_MOST_ARGUMENTS || found->mentions[input] > 1) {
            tested_again |= 1U << input;
        }
    }
    plan->idxNum = DECISION_PLAN_ARGUMENTS | (int)(tested_again << DECISION_PLAN_DETAIL_SHIFT);
    return SQLITE_OK;
}

static int plan_decision_lookup(const DecisionTable *table, sqlite3_index_info *plan,
                                const LookupConstraints *found) {
    const int guessed_hits = 4;
    plan->estimatedCost = 1;
    plan->estimatedRows = table->schema.hit == HIT_ALL ? guessed_hits : 1;
    if (found->argument_count > 0) {
        return plan_decision_arguments(table, plan, found);
    }
    if (found->match < 0) {
        return SQLITE_CONSTRAINT;
    }
    plan->aConstraintUsage[found->match].argvIndex = 1;
    plan->aConstraintUsage[found->match].omit = 1;
    plan->idxNum = DECISION_PLAN_MATCH;
    return SQLITE_OK;
}

static bool reads_table_column(const sqlite3_index_info *plan, size_t column) {
    return plan->colUsed >> (column < 63 ? column : 63) & 1;
}

static bool reads_formula_column(const DecisionTable *table, const sqlite3_index_info *plan) {
    for (size_t i = 0; i < table->schema.column_count; i++) {
        if (table->columns[i].role == DECISION_FORMULA &&
            reads_table_column(plan, decision_hidden_count(table) + i)) {
            return true;
        }
    }
    return false;
}

static bool constrains_rowid(const sqlite3_index_info *plan) {
    for (int i = 0; i < plan->nConstraint; i++) {
        if (plan->aConstraint[i].iColumn < 0 &&
            plan->aConstraint[i].op == SQLITE_INDEX_CONSTRAINT_EQ) {
            return true;
        }
    }
    return false;
}

// Of lookups that are joined by OR, SQLite keeps one row for each rule, and so would drop all
// values of its formulas but the first. It prefers a scan that costs less, and that one fails.
// A declared column that serves for MATCH may just be read, so there the rowid keeps its plan.
static void outbid_lookups_joined_by_or(const DecisionTable *table, sqlite3_index_info *plan,
                                        bool reads_hidden) {
    const bool may_look_up =
        reads_hidden || (reads_table_column(plan, table->match_column) && !constrains_rowid(plan));
    if (may_look_up && reads_formula_column(table, plan)) {
        plan->estimatedCost = 1;
        plan->estimatedRows = 1;
    }
}

int decision_best_index(sqlite3_vtab *base, sqlite3_index_info *plan) {
    const DecisionTable *table = (const DecisionTable *)base;
    const size_t hidden_count = decision_hidden_count(table);
    const uint64_t hidden = hidden_count < 64 ? (UINT64_C(1) << hidden_count) - 1 : UINT64_MAX;
    const bool reads_whole_row = (plan->colUsed & hidden) == hidden;

    LookupConstraints found;
    gather_lookup_constraints(table, plan, &found);
    int status = SQLITE_OK;
    if (found.argument_count > 0 || found.has_match) {
        status = plan_decision_lookup(table, plan, &found);
    } else {
        // A hidden column that is used without a constraint tells of a branch of an OR within a
        // lookup. Fetching its rules by rowid would pass the lookup by.
        const bool reads_hidden = (plan->colUsed & hidden) != 0;
        stored_plan(plan, reads_whole_row || !reads_hidden);
        if (!reads_whole_row) {
            outbid_lookups_joined_by_or(table, plan, reads_hidden);
        }
    }
    if (reads_whole_row && found.argument_count == 0) {
        plan->idxNum |= DECISION_PLAN_READS_WHOLE_ROW;
    }
    return status;
}
