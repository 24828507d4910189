#include "core/match/relation.h"

#include "core/match/atoms.h"
#include "core/value/cell.h"
#include "core/value/date.h"
#include "core/value/equality.h"
#include "core/value/print.h"

const char *relation_symbol(Relation relation) {
    static const char symbols[RELATION_COUNT][3] = {
        [RELATION_SAME] = "==",    [RELATION_DIFFERENT] = "!=", [RELATION_UNEQUAL] = "<>",
        [RELATION_AT_MOST] = "<=", [RELATION_AT_LEAST] = ">=",  [RELATION_EQUAL] = "=",
        [RELATION_LESS] = "<",     [RELATION_GREATER] = ">"};
    return symbols[relation];
}

Relation relation_read(Slice text) {
    Relation relation = 0;
    while (relation < RELATION_COUNT &&
           !slice_starts_with(text, slice_of(relation_symbol(relation)))) {
        relation++;
    }
    return relation;
}

bool is_pattern_text(Value value) {
    return value.type == TYPE_TEXT && value.variant == QUOTING_SOFT &&
           has_wildcards(text_slice(value));
}

bool value_matches(Context *context, Value value, const Pattern *pattern) {
    TextRoom room;
    return is_scalar(value) &&
           pattern_matches(context, pattern, scalar_text(context, value, &room));
}

static bool texts_equal(Context *context, Value left, Value right, unsigned options) {
    if (right.type == TYPE_TEXT && right.variant == QUOTING_SOFT &&
        charge(context, right.length / 8) && is_pattern_text(right)) {
        Pattern *pattern = pattern_compile(context, text_slice(right), options);
        const bool matches = pattern != NULL && value_matches(context, left, pattern);
        pattern_free(context, pattern);
        return matches;
    }
    TextRoom rooms[2];
    const Slice a = scalar_text(context, left, &rooms[0]);
    const Slice b = scalar_text(context, right, &rooms[1]);
    return (options != 0 || a.length == b.length) && text_order(context, a, b, options) == 0;
}

static bool loosely_equal(Context *context, Value left, Value right, Leeway leeway) {
    if (left.type == TYPE_TEXT || right.type == TYPE_TEXT) {
        return is_scalar(left) && is_scalar(right) &&
               texts_equal(context, left, right, leeway.options);
    }
    if (value_plain(left).type == TYPE_DATE && value_plain(right).type == TYPE_DATE) {
        return date_order_of_shared_parts(value_plain(left), value_plain(right)) == 0;
    }
    return values_equal(context, left, right, IN_ANY_ORDER, leeway);
}

static bool is_ordered(Context *context, Relation relation, Value left, Value right,
                       Leeway leeway) {
    cells_align(&left, &right);
    if (value_kind(left) != value_kind(right) || left.type == TYPE_FUNCTION) {
        return false;
    }
    const int order = left.type == TYPE_DATE ? date_order_of_shared_parts(left, right)
                                             : value_order(context, left, right, leeway);
    return relation_allows(relation, (order > 0) - (order < 0));
}

bool relation_holds(Context *context, Relation relation, Value left, Value right, Leeway leeway) {
    if (relation_takes_list(relation)) {
        return loosely_equal(context, left, right, leeway) != relation_is_negation(relation);
    }
    if (relation == RELATION_SAME || relation == RELATION_DIFFERENT) {
        return values_equal(context, left, right, IN_ORDER, leeway) !=
               relation_is_negation(relation);
    }
    return is_ordered(context, relation, left, right, leeway);
}

bool value_is_between(Context *context, Value value, Value low, Value high, Leeway leeway) {
    return (low.type == TYPE_MISSING ||
            is_ordered(context, RELATION_AT_LEAST, value, low, leeway)) &&
           (high.type == TYPE_MISSING ||
            is_ordered(context, RELATION_AT_MOST, value, high, leeway));
}
