// A criterion taken apart, before it is made into something that runs. It borrows from the source.
#ifndef FORMULA_MATCH_CRITERION_SYNTAX_H
#define FORMULA_MATCH_CRITERION_SYNTAX_H

#include "core/base/vector.h"
#include "core/match/column_type.h"
#include "core/match/relation.h"

typedef struct WrittenOperand {
    Slice text;    // with its quotes; empty if it was left out
    Value meaning; // a plain numeral, date or boolean; void for NULL in a column; else missing
} WrittenOperand;

// How an item is tied to the one before it, from the closest tie to the loosest.
typedef enum ItemJoin {
    JOINED_AS_LIST, // it shares that item's operator
    JOINED_AS_BOTH,
    JOINED_AS_EITHER // also the first item
} ItemJoin;

typedef struct WrittenItem {
    Slice symbol;       // the operator as written, or empty
    Slice text;         // what follows the operator and its options
    WrittenOperand low; // the operand, if this is no range
    WrittenOperand high;
    Relation relation;
    unsigned options;
    ItemJoin join;
    bool is_range;
    bool excludes_low;
    bool excludes_high;
} WrittenItem;

typedef struct CriterionSyntax {
    Slice source;
    ColumnType type;
    Vector items;         // at least one
    bool is_inverted;     // all of it stands in not(...)
    bool reads_spellings; // an operand is in another spelling than a plain cell's
    WrittenItem room[4];
} CriterionSyntax;

// Pair it with criterion_syntax_free, also on failure.
bool criterion_syntax_read(Context *context, Slice source, ColumnType type,
                           CriterionSyntax *syntax);

static inline void criterion_syntax_free(Context *context, CriterionSyntax *syntax) {
    vector_free(context, &syntax->items);
}

static inline size_t criterion_offset(const CriterionSyntax *syntax, const char *at) {
    return (size_t)(at - syntax->source.bytes);
}

// The item with its operator.
static inline Slice written_item_text(const WrittenItem *item) {
    return slice_between(item->symbol.bytes, slice_end(item->text));
}

static inline bool operand_is_quoted(const WrittenOperand *operand) {
    return operand->text.length > 0 &&
           (operand->text.bytes[0] == '"' || operand->text.bytes[0] == '\'');
}

// Without its quotes. Soft unless they were double.
Value operand_as_text(Context *context, const WrittenOperand *operand);

// Whether they have an order: both are text, numerals, booleans, days or times of day.
bool operands_are_alike(const WrittenOperand *a, const WrittenOperand *b);

// Of two that are alike: negative, zero or positive.
int operands_order(Context *context, const WrittenOperand *a, const WrittenOperand *b,
                   unsigned options);

static inline bool relation_is_ordering(Relation relation) {
    return relation == RELATION_LESS || relation == RELATION_AT_MOST ||
           relation == RELATION_GREATER || relation == RELATION_AT_LEAST;
}

// The range of an item, or that which its ordering or `=` amounts to. An open end has no text.
typedef struct WrittenRange {
    WrittenOperand low;
    WrittenOperand high;
    bool excludes_low;
    bool excludes_high;
} WrittenRange;

WrittenRange written_range(const WrittenItem *item);

// Whether it is a range of times from one day into the next.
bool item_spans_midnight(const WrittenItem *item);

// The rest is shared by the files that read a criterion.

// An operator, with the word or sign that ties it to what went before.
typedef struct WrittenOperator {
    Slice symbol; // empty if there is none
    Relation relation;
    ItemJoin join; // JOINED_AS_LIST if no word or sign says
} WrittenOperator;

// The operator that `text` begins with.
WrittenOperator operator_at_start(Slice text);

// The same within a criterion, after blanks and any word or sign that joins.
WrittenOperator operator_that_joins(Slice text);

// The end of the bare operand of `item` that `text` begins with.
const char *bare_operand_end(Context *context, const WrittenItem *item, Slice text);

// Whether the text is a number, date or time in any spelling.
bool spells_quantity(Context *context, Slice text);

// Gives the operands their meanings, and refuses alternatives that leave nothing out.
bool criterion_interpret(Context *context, CriterionSyntax *syntax);

#endif
