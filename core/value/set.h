// Parameter sets: ordered, with duplicates. To build one, start with set_empty() and push.
#ifndef FORMULA_VALUE_SET_H
#define FORMULA_VALUE_SET_H

#include "core/value/storage.h"

static inline Value set_empty(void) {
    return (Value){.type = TYPE_SET};
}

// An empty set that will take `count` elements without growing.
Value set_with_room(Context *context, uint64_t count);

// set_push for any case, and out of line.
bool set_push_anything(Context *context, Value *set, Value element);

// Takes over `element`. If that is a failed value, the set becomes one too.
static ALWAYS_INLINE bool set_push(Context *context, Value *set, Value element) {
    if (UNLIKELY(element.type >= TYPE_SET || !storage_has_room(*set, 1) || context->fuel <= 0)) {
        return set_push_anything(context, set, element);
    }
    context->fuel--;
    value_header(*set)->used++;
    set->as.items[set->length++] = element;
    return true;
}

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
