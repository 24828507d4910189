// The counted storage behind text and containers, for the modules that build them.
//
// A value under construction turns into a failed one when an operation on it fails, and further
// operations then do nothing. A builder can therefore simply return what it has at the end.
#ifndef FORMULA_VALUE_STORAGE_H
#define FORMULA_VALUE_STORAGE_H

#include "core/value/value.h"

static inline bool storage_is_own(Value value) {
    return (value.flags & VALUE_COUNTED) && value_header(value)->references == 1 &&
           value_header(value)->used == value.length;
}

static inline bool storage_has_room(Value value, uint64_t extra) {
    if (!(value.flags & VALUE_COUNTED)) {
        return false;
    }
    const Header *header = value_header(value);
    return header->used == value.length && header->capacity - header->used >= extra &&
           (header->references == 1 || !header->is_lasting);
}

// An empty value with room for so many bytes or items.
Value storage_new(Context *context, ValueType type, uint64_t capacity);

// Gives `value` storage that nobody shares, with room for `extra` more bytes or items.
bool storage_own(Context *context, Value *value, uint64_t extra);

// Cuts a value with storage of its own. What is cut off must need no release.
static inline void storage_shorten(Value *value, size_t length) {
    value_header(*value)->used = value->length = (uint32_t)length;
}

// A new value of `count` items, which are borrowed.
Value storage_of_items(Context *context, ValueType type, const Value *items, size_t count);

// Adds an item, which it takes over, to storage that has room for it.
bool storage_add(Context *context, Value *container, Value item);

// Brings a container's header up to date after its item `changed` was changed in place. It does
// so after an error too, and then gives false.
bool storage_note_change(Context *context, Value container, Value changed, size_t old_depth);

static inline size_t value_depth(Value value) {
    if (value.flags & VALUE_COUNTED) {
        return value_header(value)->depth;
    }
    return value.type == TYPE_SET || value.type == TYPE_STRUCTURE;
}

static inline bool value_holds_cells(Value value) {
    if (value.type == TYPE_SPELLED) {
        return value.flags & VALUE_CELL;
    }
    return (value.flags & VALUE_COUNTED) && value_header(value)->holds_cells;
}

// Turns a value under construction into a failed one. Returns false.
static inline bool storage_abandon(Context *context, Value *value) {
    return value_replace(context, value, value_failure());
}

#endif
