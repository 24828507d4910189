#include "core/match/relation.h"

#include "core/match/atoms.h"
#include "core/match/mismatch.h"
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

static bool plainly_equal(Context *context, Value left, Value right, Leeway leeway) {
    if (value_plain(left).type == TYPE_DATE && value_plain(right).type == TYPE_DATE) {
        return date_order_of_shared_parts(value_plain(left), value_plain(right)) == 0;
    }
    return values_equal(context, left, right, IN_ANY_ORDER, leeway);
}

NOINLINE static void check_unlike_kinds(Context *context, Value left, Value right) {
    const Value date = value_kind(left) == KIND_DATE ? left : right;
    const Value other = value_kind(left) == KIND_DATE ? right : left;
    if (value_kind(date) != KIND_DATE || !may_be_mismatch(left, right)) {
        return;
    }
    if (value_kind(other) == KIND_NUMERAL) {
        check_date_beside_number(context, date, date.flags & VALUE_SUPPLIED, other);
    } else if ((left.flags | right.flags) & VALUE_SUPPLIED) {
        check_shared_parts(context, value_plain(left), value_plain(right));
    }
}

static bool is_plainly_ordered(Context *context, Relation relation, Value left, Value right,
                               Leeway leeway) {
    if (!is_numeral(value_plain(left)) || !is_numeral(value_plain(right))) {
        if (UNLIKELY(value_kind(left) != value_kind(right) ||
                     (value_kind(left) == KIND_DATE &&
                      !(value_plain(left).variant & value_plain(right).variant)))) {
            check_unlike_kinds(context, left, right);
        }
        cells_align(&left, &right);
        if (value_kind(left) != value_kind(right) || left.type == TYPE_FUNCTION) {
            return false;
        }
    }
    const int order = left.type == TYPE_DATE ? date_order_of_shared_parts(left, right)
                                             : value_order(context, left, right, leeway);
    return relation_allows(relation, (order > 0) - (order < 0));
}

// A bit for each of a text's two readings under which something holds.
typedef enum Verdict {
    VERDICT_NEVER = 0,
    VERDICT_ALWAYS = 3,
    VERDICT_UNREAD = 4 // no text was read
} Verdict;

NOINLINE static Verdict verdict_on_meeting(Context *context, Relation relation, Value left,
                                           Value right, Leeway leeway) {
    const bool is_equality = relation == RELATION_EQUAL || relation == RELATION_SAME;
    Meeting meeting;
    if (!values_meet(context, left, right, is_equality ? FOR_EQUALITY : FOR_ORDER, &meeting)) {
        return VERDICT_UNREAD;
    }
    unsigned verdict = VERDICT_NEVER;
    for (unsigned way = 0; way < 2; way++) {
        const Value a = meeting.left[way];
        const Value b = meeting.right[way];
        const bool holds = relation == RELATION_SAME
                               ? values_equal(context, a, b, IN_ORDER, leeway)
                               : is_plainly_ordered(context, relation, a, b, leeway);
        verdict |= (unsigned)holds << way;
    }
    return (Verdict)verdict;
}

static ALWAYS_INLINE bool is_settled_true(Context *context, Verdict verdict, const Value *values,
                                          size_t count) {
    return verdict == VERDICT_ALWAYS || (verdict != VERDICT_NEVER && verdict != VERDICT_UNREAD &&
                                         refuse_open_answer(context, values, count));
}

NOINLINE static bool readings_equal(Context *context, Relation relation, Value left, Value right,
                                    Leeway leeway) {
    return is_settled_true(context, verdict_on_meeting(context, relation, left, right, leeway),
                           (const Value[]){left, right}, 2);
}

// The commonest meeting, of a date cell with a quoted ISO day, needs no search for readings.
static ALWAYS_INLINE bool orders_quoted_day(Value left, Value right, int *order) {
    if (left.type != TYPE_SPELLED || !(left.flags & VALUE_SUPPLIED) ||
        value_plain(left).type != TYPE_DATE || !is_quoted_text(right)) {
        return false;
    }
    const Value day = short_cell_meaning(text_slice(right), false);
    const bool has_days = day.type == TYPE_DATE && date_has_day(value_plain(left));
    *order = has_days ? date_order_of_shared_parts(value_plain(left), day) : 0;
    return has_days;
}

static bool loosely_equal(Context *context, Value left, Value right, Leeway leeway) {
    if (left.type != TYPE_TEXT && right.type != TYPE_TEXT) {
        return plainly_equal(context, left, right, leeway);
    }
    int order = 0;
    if (orders_quoted_day(left, right, &order)) {
        return order == 0;
    }
    if (!is_scalar(left) || !is_scalar(right)) {
        return false;
    }
    return texts_equal(context, left, right, leeway.options) ||
           (values_may_meet(left, right) && (!is_quoted_text(right) || may_quote_date(right)) &&
            readings_equal(context, RELATION_EQUAL, left, right, leeway));
}

// A cell has no type of its own to be strict about, so it is read here too.
static bool strictly_equal(Context *context, Value left, Value right, Leeway leeway) {
    const Value text = left.type == TYPE_TEXT ? left : right;
    return values_equal(context, left, right, IN_ORDER, leeway) ||
           (left.type != right.type && is_supplied_text(text) && (text.flags & VALUE_CELL) &&
            readings_equal(context, RELATION_SAME, left, right, leeway));
}

static ALWAYS_INLINE Verdict verdict_on_order(Context *context, Relation relation, Value left,
                                              Value right, Leeway leeway) {
    int order = 0;
    if (orders_quoted_day(left, right, &order)) {
        return relation_allows(relation, order) ? VERDICT_ALWAYS : VERDICT_NEVER;
    }
    if (values_may_meet_for_order(left, right)) {
        const Verdict verdict = verdict_on_meeting(context, relation, left, right, leeway);
        if (verdict != VERDICT_UNREAD) {
            return verdict;
        }
    }
    return is_plainly_ordered(context, relation, left, right, leeway) ? VERDICT_ALWAYS
                                                                      : VERDICT_NEVER;
}

bool relation_holds(Context *context, Relation relation, Value left, Value right, Leeway leeway) {
    if (relation_takes_list(relation)) {
        return loosely_equal(context, left, right, leeway) != relation_is_negation(relation);
    }
    if (relation == RELATION_SAME || relation == RELATION_DIFFERENT) {
        return strictly_equal(context, left, right, leeway) != relation_is_negation(relation);
    }
    return is_settled_true(context, verdict_on_order(context, relation, left, right, leeway),
                           (const Value[]){left, right}, 2);
}

bool value_is_between(Context *context, Value value, Value low, Value high, Leeway leeway) {
    unsigned verdict = low.type == TYPE_MISSING
                           ? VERDICT_ALWAYS
                           : verdict_on_order(context, RELATION_AT_LEAST, value, low, leeway);
    if (verdict != VERDICT_NEVER && high.type != TYPE_MISSING) {
        verdict &= verdict_on_order(context, RELATION_AT_MOST, value, high, leeway);
    }
    return is_settled_true(context, (Verdict)verdict, (const Value[]){value, low, high}, 3);
}
