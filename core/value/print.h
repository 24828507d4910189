// The text of a value, as the language shows it.
#ifndef FORMULA_VALUE_PRINT_H
#define FORMULA_VALUE_PRINT_H

#include "core/base/message.h"
#include "core/value/numeral.h"

typedef struct TextRoom {
    char bytes[NUMERAL_TEXT_SIZE];
} TextRoom;

// A literal, numeral, date or boolean.
static inline bool is_scalar(Value value) {
    return (value.type >= TYPE_BOOLEAN && value.type <= TYPE_TEXT) || value.type == TYPE_SPELLED;
}

// The text of a scalar or of void, without allocating. It lies in the value or in `room`.
Slice scalar_text(Context *context, Value value, TextRoom *room);

bool text_append_value(Context *context, Value *text, Value value);

// Text stays as it is, but is no longer a cell.
Value value_to_text(Context *context, Value value);

// For messages: "literal 'n/a'", "numeral 5", "parameter set".
Excerpt describe(Context *context, Value value);

Excerpt excerpt_of_scalar(Context *context, Value scalar);

#endif
