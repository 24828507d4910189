// Where text meets a numeral or date in a formula, it is read as one.
//
//     [price] > 100              '$20' is 20
//     [due] < "31.12.2031"       so is quoted text, against a date
//     [paid] < [due]             and two inputs that both have readings
//
// Whether a value takes part is marked on it (see value/supplied.h), so the cells that criteria get
// from SQL never do.
#ifndef FORMULA_MATCH_MEETING_H
#define FORMULA_MATCH_MEETING_H

#include "core/spelling/reading.h"
#include "core/value/supplied.h"

// A plain cell's one meaning, or else the readings. None for anything but supplied text.
Readings supplied_readings(Context *context, Value value, unsigned wanted);

// Written by the formula's author, or made from that.
static inline bool is_quoted_text(Value value) {
    return value.type == TYPE_TEXT && !(value.flags & (VALUE_SUPPLIED | VALUE_CELL));
}

// The date that quoted text beside a date stands for. Missing for words, and an error for what is
// meant as a date but is none, or two.
Value quoted_date(Context *context, Value text);

// The plain values that are compared, under a text's first reading and under its second. Two texts
// that both have two are taken to follow the same convention.
typedef struct Meeting {
    Value left[2];
    Value right[2];
} Meeting;

typedef enum Occasion {
    FOR_ORDER,
    FOR_EQUALITY
} Occasion;

static inline bool may_stand_for_more(Value value) {
    return value.type != TYPE_TEXT || is_quoted_text(value) ||
           may_have_reading((Slice){value.as.bytes, value.length});
}

// Quickly false for most pairs that `values_meet` would turn down.
static inline bool values_may_meet(Value left, Value right) {
    if (left.type != TYPE_TEXT || right.type != TYPE_TEXT) {
        return left.type == TYPE_TEXT || right.type == TYPE_TEXT;
    }
    return ((left.flags | right.flags) & VALUE_SUPPLIED) && may_stand_for_more(left) &&
           may_stand_for_more(right);
}

// For an order, one of two cells is enough: it has none against the other.
static inline bool values_may_meet_for_order(Value left, Value right) {
    return left.type == TYPE_TEXT && right.type == TYPE_TEXT &&
                   (left.flags & right.flags & VALUE_CELL)
               ? (left.flags & VALUE_SUPPLIED) &&
                     (may_stand_for_more(left) || may_stand_for_more(right))
               : values_may_meet(left, right);
}

// Only such text is equal to a date in another spelling. The test is cheap, as `= "DE"` must be.
static inline bool may_quote_date(Value text) {
    return text.length >= sizeof "9:00" - 1 && ascii_is_digit(text.as.bytes[0]);
}

// False if the two are to be compared as they are, and on failure.
bool values_meet(Context *context, Value left, Value right, Occasion occasion, Meeting *meeting);

// The error for an answer that depends on how one of the values is read. Returns false.
COLD bool refuse_open_answer(Context *context, const Value *values, size_t count);

typedef bool (*ValueTest)(Context *context, const void *state, Value value);

// For a test of several comparisons, on which two readings need to agree only as a whole.
bool holds_under_readings(Context *context, Value value, ValueTest test, const void *state);

#endif
