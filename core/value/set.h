// Parameter sets: ordered, with duplicates. To build one, start with set_empty() and push.
#ifndef FORMULA_VALUE_SET_H
#define FORMULA_VALUE_SET_H

#include "core/value/storage.h"

static inline Value set_empty(void) {
    return (Value){.type = TYPE_SET};
}

// An empty set that will take `count` elements without growing.
Value set_with_room(Context *context, size_t count);

// Takes over `element`. If that is a failed value, the set becomes one too.
bool set_push(Context *context, Value *set, Value element);

// Pushes a borrowed element.
static inline bool set_add(Context *context, Value *set, Value element) {
    return set_push(context, set, value_retain(element));
}

// The elements must not lie in storage that only `set` holds.
bool set_add_all(Context *context, Value *set, const Value *elements, size_t count);

Value set_of(Context *context, const Value *elements, size_t count);

// The element at `position`, for changing, in storage of the set's own that has grown to hold it.
// `filler` needs no release. NULL on failure.
Value *set_place(Context *context, Value *set, int64_t position, Value filler);

#endif
