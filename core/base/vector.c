#include "core/base/vector.h"

#include "core/base/memory.h"

static size_t allocated_bytes(const Vector *vector) {
    return (size_t)vector->capacity * vector->item_size;
}

bool vector_reserve(Context *context, Vector *vector, uint64_t capacity) {
    if (capacity <= vector->capacity) {
        return true;
    }
    const uint64_t grown = (uint64_t)vector->capacity + vector->capacity / 2 + 4;
    if (capacity < grown) {
        capacity = grown;
    }
    void *items = memory_resize(context, vector->is_allocated ? vector->items : NULL,
                                allocated_bytes(vector), array_bytes(capacity, vector->item_size));
    if (items == NULL) {
        return false;
    }
    if (!vector->is_allocated && vector->count > 0) {
        memcpy(items, vector->items, vector_bytes(vector));
    }
    vector->items = items;
    vector->capacity = (uint32_t)capacity;
    vector->is_allocated = true;
    return true;
}

void vector_free(Context *context, Vector *vector) {
    if (vector->is_allocated) {
        memory_free(context, vector->items, allocated_bytes(vector));
    }
    *vector = (Vector){.item_size = vector->item_size};
}
