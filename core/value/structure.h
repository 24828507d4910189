// Structures: members with text keys, in order of insertion.
#ifndef FORMULA_VALUE_STRUCTURE_H
#define FORMULA_VALUE_STRUCTURE_H

#include "core/value/storage.h"

static inline Value structure_empty(void) {
    return (Value){.type = TYPE_STRUCTURE};
}
static inline size_t structure_size(Value structure) {
    return structure.length / 2;
}

// Borrowed from the structure.
static inline Value structure_key(Value structure, size_t member) {
    return structure.as.items[2 * member];
}
static inline Value structure_value(Value structure, size_t member) {
    return structure.as.items[2 * member + 1];
}

// The member's value, borrowed, or a missing one.
Value structure_get(Context *context, Value structure, Slice key);

// storage_own, with room for `extra` members and with the index of keys that a large one needs.
bool structure_own(Context *context, Value *structure, size_t extra);

// Where the member's value is, or NULL. A new member starts out missing. The caller follows a
// change with storage_note_change.
Value *structure_place(Context *context, Value *structure, Value key);

// Sets a member, taking over `value`. If that is a failed value, the structure becomes one too.
bool structure_put(Context *context, Value *structure, Value key, Value value);

// Sets every member of `other`.
bool structure_merge(Context *context, Value *structure, Value other);

#endif
