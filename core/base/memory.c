#include "core/base/memory.h"

enum {
    BLOCK_OVERHEAD = 16, // what a typical allocator adds, so that the limit tracks real memory
    HEAP_CALL_STEPS = 2,
    FRESH_BYTES_PER_STEP = 64 // new pages are slow to touch
};

// SQLite's allocator refuses anything near 2 GiB. That is "too big", not "out of memory".
#define LARGEST_BLOCK ((size_t)0x7ff00000)

// The sanitizers can only watch blocks that come from the heap.
#ifdef FORMULA_NO_SCRATCH
#define USABLE_SCRATCH 0
#else
#define USABLE_SCRATCH SCRATCH_SIZE
#endif

static size_t aligned_size(size_t size) {
    return (size + 7) & ~(size_t)7;
}

static int64_t counted_size(const void *block, size_t size) {
    return block == NULL ? 0 : (int64_t)size + BLOCK_OVERHEAD;
}

static bool is_scratch(const Context *context, const void *block) {
    return (uintptr_t)block - (uintptr_t)context->scratch < SCRATCH_SIZE;
}

static bool is_last_scratch(const Context *context, const char *block, size_t size) {
    return block + aligned_size(size) == context->scratch + context->scratch_used;
}

static bool fits_scratch(const Context *context, size_t offset, uint64_t size) {
    return !context->is_lasting && size < SCRATCH_SIZE && offset + size + 1 <= USABLE_SCRATCH;
}

static void *take_scratch(Context *context, size_t offset, size_t size) {
    context->scratch_used = (uint32_t)(offset + aligned_size(size));
    return context->scratch + offset;
}

NOINLINE static void *resize_on_heap(Context *context, void *block, size_t old_size,
                                     uint64_t wanted) {
    if (wanted > LARGEST_BLOCK) {
        fail_as(context, STATUS_TOO_BIG, "string or blob too big");
        return NULL;
    }
    const size_t new_size = (size_t)wanted;
    if (!charge(context, HEAP_CALL_STEPS + new_size / FRESH_BYTES_PER_STEP)) {
        return NULL;
    }
    const bool leaves_scratch = block != NULL && is_scratch(context, block);
    void *resized =
        context->host->reallocate(leaves_scratch ? NULL : block, new_size + (new_size == 0));
    if (resized == NULL) {
        fail_as(context, STATUS_NO_MEMORY, "out of memory");
    } else if (leaves_scratch) {
        memcpy(resized, block, old_size < new_size ? old_size : new_size);
    }
    return resized;
}

static ALWAYS_INLINE void *resize_block(Context *context, void *block, size_t old_size,
                                        uint64_t new_size) {
    const int64_t available = context->memory_left + counted_size(block, old_size) - BLOCK_OVERHEAD;
    if (UNLIKELY(available < 0 || new_size > (uint64_t)available)) {
        fail_limit(context, LIMIT_MEMORY);
        return NULL;
    }
    size_t offset = SCRATCH_SIZE;
    if (block == NULL) {
        offset = context->scratch_used;
    } else if (is_scratch(context, block) && is_last_scratch(context, block, old_size)) {
        offset = (size_t)((char *)block - context->scratch);
    }
    void *resized = fits_scratch(context, offset, new_size)
                        ? take_scratch(context, offset, (size_t)new_size)
                        : resize_on_heap(context, block, old_size, new_size);
    if (resized != NULL) {
        context->memory_left = available - (int64_t)new_size;
    }
    return resized;
}

void *memory_resize(Context *context, void *block, uint64_t old_size, uint64_t new_size) {
    return resize_block(context, block, (size_t)old_size, new_size);
}

void *memory_allocate(Context *context, uint64_t size) {
    return resize_block(context, NULL, 0, size);
}

void *memory_allocate_zeroed(Context *context, uint64_t size) {
    void *block = memory_allocate(context, size);
    return block == NULL ? NULL : memset(block, 0, (size_t)size);
}

void memory_free(Context *context, void *block, uint64_t granted) {
    if (block == NULL) {
        return;
    }
    const size_t size = (size_t)granted;
    context->memory_left += counted_size(block, size);
    if (!is_scratch(context, block)) {
        context->host->release(block);
    } else if (is_last_scratch(context, block, size)) {
        context->scratch_used -= (uint32_t)aligned_size(size);
    }
}
