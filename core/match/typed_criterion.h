// A criterion as the cell of a typed column, in a form that can be walked without the grammar.
//
// It is a union of terms, and a term is a run of tests that must all pass:
//
//     <18,>=60        [..18) | [60..]
//     <>DE,F*         not value DE & not prefix F
//     >5 and <9       (5..] & [..9)
//     22:00..06:00    not [06:00:01..21:59:59]
//     2031-02-01      [2031-02-01 00:00:00..2031-02-01 23:59:59]
#ifndef FORMULA_MATCH_TYPED_CRITERION_H
#define FORMULA_MATCH_TYPED_CRITERION_H

#include "core/match/column_type.h"
#include "core/match/pattern.h"

typedef enum TypedTestKind {
    TYPED_INTERVAL, // a missing end is unbounded, and both may be
    TYPED_VALUE,    // equal to `low`; `high` is the same, so it may be taken for an interval

    // Only in TEXT.
    TYPED_PREFIX, // the bytes begin with those of `low`
    TYPED_SUFFIX, // or end with them
    TYPED_PATTERN // any other pattern; `low` is its source
} TypedTestKind;

// The operands are plain values of the column's type. In a discrete type no end is excluded, and an
// interval may be empty, with `low` above `high`.
typedef struct TypedTest {
    Value low;
    Value high;
    Pattern *pattern;
    uint8_t kind;
    uint8_t options; // in TEXT, or OPTION_TOLERANT in NUMBER; then the operands alone do not decide
    bool excludes_low;
    bool excludes_high;
    bool is_negated;
    bool ends_term;
} TypedTest;

typedef struct TypedCriterion {
    TypedTest *tests; // for inputs other than NULL; there are none in the cell `NULL`
    uint32_t count;
    uint8_t type;
    bool is_anything;  // empty or `-`: it has no tests, and yet accepts every input
    bool accepts_null; // it is anything, or lists NULL
    bool names_null;   // `NULL` or `<>NULL` stands in it
} TypedCriterion;

// Refuses a source that has a finding, with its position and fix. For a NULL cell pass empty text,
// and for a number its text. The criterion borrows from `source`; on failure it needs no freeing.
// This and typed_criterion_accepts are exact, whatever `context->is_exact` says.
bool typed_criterion_parse(Context *context, ColumnType type, Slice source,
                           TypedCriterion *criterion);

void typed_criterion_free(Context *context, TypedCriterion *criterion);

// `input` comes from column_input.
bool typed_criterion_accepts(Context *context, const TypedCriterion *criterion, Value input);

// For an input that is not void. It heeds `is_negated`.
bool typed_test_passes(Context *context, ColumnType type, const TypedTest *test, Value input);

#endif
