// Allocation, counted against the `memory` limit. A NULL result has left its error in the context.
#ifndef FORMULA_BASE_MEMORY_H
#define FORMULA_BASE_MEMORY_H

#include "core/base/context.h"

// Blocks are aligned to 8 bytes. The caller remembers the size, which saves a header.
void *memory_allocate(Context *context, size_t size);
void *memory_allocate_zeroed(Context *context, size_t size);

// `block` may be NULL. On failure it stays as it was.
void *memory_resize(Context *context, void *block, size_t old_size, size_t new_size);

// `block` may be NULL.
void memory_free(Context *context, void *block, size_t size);

#endif
