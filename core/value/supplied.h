// Supplied text came into a formula through an input. It is data, not something that the formula's
// author put in quotes, so it may be a numeral or date in another spelling: see match/meeting.h.
//
// Text that is read as x[], or made from an input by a function, is verbatim as well. Its author
// asked for text, so beside other text it is ordered and joined as text. But who takes one number
// that a function has made from another, or asks for the greatest, does not mean their text.
#ifndef FORMULA_VALUE_SUPPLIED_H
#define FORMULA_VALUE_SUPPLIED_H

#include "core/value/value.h"

static inline bool is_supplied_text(Value value) {
    return value.type == TYPE_TEXT && (value.flags & VALUE_SUPPLIED);
}

// A cell of text, or a string within JSON.
static inline bool is_loose_text(Value value) {
    return value.type == TYPE_TEXT &&
           (value.flags & (VALUE_SUPPLIED | VALUE_VERBATIM)) == VALUE_SUPPLIED;
}

static inline bool is_made_from_input(Value value) {
    return is_supplied_text(value) && (value.flags & VALUE_MADE);
}

// Takes over `value` and returns it, with the flags added if it is text.
static inline Value text_marked(Value value, unsigned flags) {
    value.flags |= (uint8_t)(value.type == TYPE_TEXT ? flags : 0);
    return value;
}

// Adds `flags` to the text within a container that nobody shares, at any depth.
void mark_text_within(Value container, unsigned flags);

// Takes over `value` and returns it, as made from an input.
static inline Value value_from_input(Value value, unsigned flags_within) {
    if (value.type == TYPE_TEXT && !(value.flags & (VALUE_SUPPLIED | VALUE_CELL))) {
        value.flags |= VALUE_SUPPLIED | VALUE_VERBATIM;
    } else if (value.type == TYPE_SET || value.type == TYPE_STRUCTURE) {
        mark_text_within(value, flags_within);
    }
    return value;
}

// Takes over `result`, which a function or an index has made from `source`, and returns it.
static inline Value value_made_from(Value source, Value result) {
    return source.flags & VALUE_SUPPLIED
               ? value_from_input(text_marked(result, VALUE_MADE),
                                  VALUE_SUPPLIED | VALUE_VERBATIM | VALUE_MADE)
               : result;
}

#endif
