// Allocation, counted against the `memory` limit. A NULL result has left its error in the context.
#ifndef FORMULA_BASE_MEMORY_H
#define FORMULA_BASE_MEMORY_H

#include "core/base/context.h"

// Sizes that are asked for have 64 bits on every machine, so that one which is too large is refused
// alike everywhere instead of wrapping. Work them out in 64 bits, as this does.
static inline uint64_t array_bytes(uint64_t count, size_t item_size) {
    // A count beyond this is beyond the highest limit too, and its product might not fit.
    const uint64_t far_too_many = UINT64_C(1) << 40;
    return (count < far_too_many ? count : far_too_many) * item_size;
}

// Blocks are aligned to 8 bytes. The caller remembers the size, which saves a header.
void *memory_allocate(Context *context, uint64_t size);
void *memory_allocate_zeroed(Context *context, uint64_t size);

// `block` may be NULL. On failure it stays as it was.
void *memory_resize(Context *context, void *block, uint64_t old_size, uint64_t new_size);

// `block` may be NULL.
void memory_free(Context *context, void *block, uint64_t granted);

#endif
