// A growing array of plain structs, which may start out in room that the caller provides.
#ifndef FORMULA_BASE_VECTOR_H
#define FORMULA_BASE_VECTOR_H

#include "core/base/context.h"

typedef struct Vector {
    void *items;
    uint32_t count;
    uint32_t capacity;
    uint32_t item_size;
    bool is_allocated;
} Vector;

#define VECTOR_OF(type) ((Vector){.item_size = sizeof(type)})
#define VECTOR_IN(room)                                                                            \
    ((Vector){.items = (room), .capacity = COUNT_OF(room), .item_size = sizeof((room)[0])})

// Makes room for `capacity` items in all. Pointers into the vector go stale.
bool vector_reserve(Context *context, Vector *vector, uint64_t capacity);

void vector_free(Context *context, Vector *vector);

static inline void *vector_at(const Vector *vector, size_t index) {
    return (char *)vector->items + index * vector->item_size;
}

static inline size_t vector_bytes(const Vector *vector) {
    return (size_t)vector->count * vector->item_size;
}

// Adds an item for the caller to fill in, or returns NULL.
static inline void *vector_push(Context *context, Vector *vector) {
    if (UNLIKELY(vector->count == vector->capacity) &&
        !vector_reserve(context, vector, (size_t)vector->count + 1)) {
        return NULL;
    }
    return vector_at(vector, vector->count++);
}

#endif
