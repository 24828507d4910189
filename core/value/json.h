// JSON, as RFC 8259 has it. A byte-order mark may come first.
#ifndef FORMULA_VALUE_JSON_H
#define FORMULA_VALUE_JSON_H

#include "core/value/value.h"

// The value that `text` holds. Its strings are borrowed from the text if that is itself borrowed.
Value json_read(Context *context, Value text);

// The same, but anything other than an array is an error.
Value json_read_array(Context *context, Value text);

// Whether the value is text that holds an array. A stored set arrives so, and taking it for text
// would find "red" in ["darkred"].
bool is_json_array(Context *context, Value value);

typedef struct FlatRoom {
    Value elements[48];
} FlatRoom;

// Most sets in a column are a few plain strings or small integers. This reads such an array into
// `room`, and gives a set that borrows it. Missing for any other text, valid or not.
Value json_read_flat(Slice text, FlatRoom *room);

// The value that starts at `offset` of text that has been validated.
Value json_read_at(Context *context, Slice text, size_t offset);

// `key` is borrowed, and `offset` is where the member's value starts.
typedef bool (*JsonVisitor)(Context *context, void *state, Value key, size_t offset);

// Validates an object and shows each member to `visit`, without building any value.
bool json_visit_object(Context *context, Slice text, JsonVisitor visit, void *state);

// Compact, as SQLite writes it.
Value json_write(Context *context, Value value);

#endif
