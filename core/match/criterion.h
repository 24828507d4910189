// The right side of a comparison, prepared once for many left sides: "<>+ a*,b", "1..5,9".
#ifndef FORMULA_MATCH_CRITERION_H
#define FORMULA_MATCH_CRITERION_H

#include "core/base/vector.h"
#include "core/match/relation.h"
#include "core/value/cell.h"

typedef struct CriterionItem {
    Value low;        // the operand, if this is no range
    Value high;       // in a range, a missing end is open
    Pattern *pattern; // for an operand with wildcards, once prepared
    bool is_range;
} CriterionItem;

typedef struct Interval {
    double low;
    double high;
} Interval;

typedef struct Criterion {
    Relation relation;
    unsigned options;
    Vector items;
    // The same as closed intervals, for as long as all operands are numerals that doubles hold.
    Vector intervals;
    bool is_numeric;
} Criterion;

// NULL on failure.
Criterion *criterion_new(Context *context, Relation relation, unsigned options);

// Retains the item's values.
bool criterion_add(Context *context, Criterion *criterion, CriterionItem item);

// The spreadsheet-style form. The criterion borrows text from `source`. NULL on failure.
Criterion *criterion_parse(Context *context, Slice source);

void criterion_free(Context *context, Criterion *criterion);

bool criterion_items_accept(Context *context, const Criterion *criterion, Value value,
                            double epsilon);

// Whether an item of a list after `=` takes the value.
bool criterion_item_accepts(Context *context, const CriterionItem *item, Value value,
                            Leeway leeway);

static inline bool is_exact_as_double(Value value) {
    const uint64_t bound = UINT64_C(1) << 53;
    return value.type == TYPE_REAL ||
           (value.type == TYPE_INTEGER && (uint64_t)value.as.integer + bound <= 2 * bound);
}

// For a numeric criterion. Rows pass or fail at random, so it takes no branch for each interval.
static inline bool intervals_accept(const Criterion *criterion, double number) {
    const Interval *intervals = criterion->intervals.items;
    unsigned hits = 0;
    for (size_t i = 0; i < criterion->intervals.count; i++) {
        hits |= (unsigned)(number >= intervals[i].low) & (number <= intervals[i].high);
    }
    return hits != relation_is_negation(criterion->relation);
}

static inline bool criterion_accepts(Context *context, const Criterion *criterion, Value value,
                                     double epsilon) {
    const Value plain = value_plain(value);
    if (!criterion->is_numeric || !is_exact_as_double(plain)) {
        return criterion_items_accept(context, criterion, value, epsilon);
    }
    charge(context, criterion->intervals.count / 8);
    return intervals_accept(criterion,
                            plain.type == TYPE_REAL ? plain.as.real : (double)plain.as.integer);
}

// criterion_accepts for a value from SQL or JSON, whose text is read as a cell.
static inline bool criterion_accepts_cell(Context *context, const Criterion *criterion,
                                          Value value) {
    if (value.type != TYPE_TEXT) {
        return criterion_accepts(
            context, criterion, value.type == TYPE_INTEGER ? cell_integer(value.as.integer) : value,
            DEFAULT_EPSILON);
    }
    const Value cell = cell_read(context, value_retain(value), CELL_ANYTHING);
    const bool accepts = criterion_accepts(context, criterion, cell, DEFAULT_EPSILON);
    value_release(context, cell);
    return accepts;
}

#endif
