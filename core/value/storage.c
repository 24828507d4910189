#include "core/value/storage.h"

#include "core/base/memory.h"

enum {
    LEAST_GROWTH_BYTES = 64
};

static size_t unit_size(Value value) {
    return value.type == TYPE_TEXT ? 1 : sizeof(Value);
}

static uint64_t storage_bytes(Value value, uint64_t capacity) {
    return sizeof(Header) + array_bytes(capacity, unit_size(value));
}

// Fractions, spellings and variables use items without being a level of nesting.
static size_t own_levels(Value value) {
    return value.type == TYPE_SET || value.type == TYPE_STRUCTURE || value.type == TYPE_FUNCTION;
}

void value_destroy(Context *context, Value value) {
    Header *header = value_header(value);
    if (value.type != TYPE_TEXT) {
        for (size_t i = header->used; i > 0; i--) {
            value_release(context, value.as.items[i - 1]);
        }
        if (header->index != NULL) {
            hash_free(context, &header->index);
        }
    }
    memory_free(context, header, storage_bytes(value, header->capacity));
}

static void note_item(Value container, Value item) {
    Header *header = value_header(container);
    const size_t depth = value_depth(item) + own_levels(container);
    if (depth > header->depth) {
        header->depth = (uint16_t)depth;
    }
    header->holds_cells |= value_holds_cells(item);
}

static bool grow_in_place(Context *context, Value *value, uint64_t capacity) {
    Header *header = value_header(*value);
    header = memory_resize(context, header, storage_bytes(*value, header->capacity),
                           storage_bytes(*value, capacity));
    if (header == NULL) {
        return storage_abandon(context, value);
    }
    header->capacity = (uint32_t)capacity;
    value->as.items = (Value *)(header + 1);
    return true;
}

Value storage_new(Context *context, ValueType type, uint64_t capacity) {
    Value value = {.type = (uint8_t)type, .flags = VALUE_COUNTED};
    Header *header = memory_allocate(context, storage_bytes(value, capacity));
    if (header == NULL) {
        return value_failure();
    }
    *header = (Header){.references = 1,
                       .capacity = (uint32_t)capacity,
                       .depth = (uint16_t)own_levels(value),
                       .is_lasting = context->is_lasting};
    value.as.items = (Value *)(header + 1);
    return value;
}

static bool move_to_copy(Context *context, Value *value, uint64_t capacity) {
    const size_t bytes = value->length * unit_size(*value);
    Value copy = charge_bytes(context, bytes)
                     ? storage_new(context, (ValueType)value->type, capacity)
                     : value_failure();
    if (value_failed(copy)) {
        return storage_abandon(context, value);
    }
    copy.flags |= value->flags;
    copy.variant = value->variant;
    value_header(copy)->used = copy.length = value->length;
    if (bytes > 0) {
        memcpy(copy.as.own_bytes, value->as.pointer, bytes);
    }
    for (size_t i = 0; copy.type != TYPE_TEXT && i < copy.length; i++) {
        note_item(copy, value_retain(copy.as.items[i]));
    }
    return value_replace(context, value, copy);
}

bool storage_own(Context *context, Value *value, uint64_t extra) {
    if (value_failed(*value)) {
        return false;
    }
    const bool is_own = storage_is_own(*value);
    if (is_own && storage_has_room(*value, extra)) {
        return true;
    }

    uint64_t capacity = value->length + (extra < INT64_MAX ? extra : INT64_MAX);
    if (value->length == 0 && capacity == 1) {
        capacity = LEAST_GROWTH_BYTES / unit_size(*value); // it is being built one by one
    } else if (extra > 0 && (value->flags & VALUE_COUNTED)) {
        // What has grown once will probably grow again, but spare room must not cost the limit.
        const uint64_t roomy =
            (uint64_t)value->length + value->length / 2 + LEAST_GROWTH_BYTES / unit_size(*value);
        if (roomy > capacity && (int64_t)storage_bytes(*value, roomy) < context->memory_left) {
            capacity = roomy;
        }
    }
    return is_own ? grow_in_place(context, value, capacity)
                  : move_to_copy(context, value, capacity);
}

bool storage_add(Context *context, Value *container, Value item) {
    Header *header = value_header(*container);
    container->as.items[container->length++] = item;
    header->used++;
    if (item.type < TYPE_SET) {
        return true;
    }
    note_item(*container, item);
    return check_depth(context, header->depth) || storage_abandon(context, container);
}

Value storage_of_items(Context *context, ValueType type, const Value *items, size_t count) {
    Value container = storage_new(context, type, count);
    bool ok = !value_failed(container);
    for (size_t i = 0; ok && i < count; i++) {
        ok = storage_add(context, &container, value_retain(items[i]));
    }
    return container;
}

bool storage_note_change(Context *context, Value container, Value changed, size_t old_depth) {
    Header *header = value_header(container);
    if (value_depth(changed) < old_depth) {
        // The container gets shallower only if no other item is as deep as that one was.
        size_t deepest = 0;
        size_t seen = 0;
        for (; seen < container.length && deepest < old_depth; seen++) {
            const size_t depth = value_depth(container.as.items[container.length - 1 - seen]);
            deepest = depth > deepest ? depth : deepest;
        }
        if (deepest < old_depth) {
            header->depth = (uint16_t)(deepest + own_levels(container));
        }
        charge(context, seen / 4);
    }
    note_item(container, changed);
    return check_depth(context, header->depth) && context_ok(context);
}
