#include "ext/inlining.h"

enum {
    ROWS_BEFORE_INLINING = 8, // it takes about as long as so many rows without it
    INLINING_SLOTS = 4096,
    MOST_INLININGS = INLINING_SLOTS / 2,
    MOST_INLINED_BYTES = 8 << 20
};

typedef struct KeptInlining {
    Prepared *prepared;
    Inlining inlining;
} KeptInlining;

void inlining_free(Inlining *inlining) {
    if (inlining->twin.program != NULL) {
        Context context;
        context_start(&context, sqlite_host());
        program_free(&context, inlining->twin.program);
    }
    *inlining = (Inlining){0};
}

static bool is_inlining_current(const Inlining *inlining) {
    for (size_t i = 0; i < inlining->count; i++) {
        if (inlining->packages[i].table->copy.edition != inlining->packages[i].edition) {
            return false;
        }
    }
    return inlining->count > 0;
}

// False if they are too many.
static bool note_held_editions(Inlining *inlining, const SqlReach *reach) {
    const PackageLink *link = reach->first_held;
    for (; link != NULL && inlining->count < MOST_INLINED_PACKAGES; link = link->next_held) {
        inlining->packages[inlining->count].table = link->handle.table;
        inlining->packages[inlining->count++].edition = link->handle.table->copy.edition;
    }
    return link == NULL;
}

bool inlining_renew(Inlining *inlining, Context *context, SqlReach *reach, const Program *program) {
    if (is_inlining_current(inlining) || ++inlining->slow_rows < ROWS_BEFORE_INLINING) {
        return true;
    }
    inlining_free(inlining);
    budget_renew(context);
    inlining->twin = program_inline(context, program);
    if (!note_held_editions(inlining, reach)) {
        program_free(context, inlining->twin.program);
        inlining->twin = (Twin){.program = NULL};
    }
    // Any other fault may lie in a branch that no row takes.
    if (context->status != STATUS_NO_MEMORY && context->status != STATUS_INTERRUPTED) {
        error_clear(context);
        reach->failure = SQLITE_OK;
    }
    return context_ok(context);
}

// The formula's, or else a free one.
static KeptInlining **inlining_slot(const Inlinings *all, const Prepared *prepared) {
    const uint32_t scattered = (uint32_t)((uintptr_t)prepared / 8) * UINT32_C(2654435761);
    size_t place = scattered / (UINT32_MAX / INLINING_SLOTS + 1);
    while (all->slots[place] != NULL && all->slots[place]->prepared != prepared) {
        place = (place + 1) % INLINING_SLOTS;
    }
    return &all->slots[place];
}

const Inlining *inlinings_find(const Inlinings *all, const Prepared *prepared) {
    const KeptInlining *kept = *inlining_slot(all, prepared);
    return kept == NULL ? NULL : &kept->inlining;
}

static void *allocate_for_inlining(Context *context, size_t size) {
    void *block = sqlite3_malloc64(size);
    if (block == NULL) {
        fail_as(context, STATUS_NO_MEMORY, "out of memory");
        return NULL;
    }
    return memset(block, 0, size);
}

bool inlinings_renew(Inlinings *all, Context *context, SqlReach *reach, Prepared *prepared) {
    if (all->slots == NULL && ++all->slow_rows == ROWS_BEFORE_INLINING) {
        all->slots = allocate_for_inlining(context, INLINING_SLOTS * sizeof(KeptInlining *));
    }
    if (all->slots == NULL || prepared->references == 0) {
        return context_ok(context);
    }
    KeptInlining **slot = inlining_slot(all, prepared);
    if (*slot == NULL && all->count < MOST_INLININGS &&
        prepared->size <= MOST_INLINED_BYTES - all->bytes) {
        *slot = allocate_for_inlining(context, sizeof(KeptInlining));
        if (*slot != NULL) {
            (*slot)->prepared = prepared;
            prepared->references++;
            all->count++;
            all->bytes += prepared->size;
        }
    }
    return *slot == NULL ? context_ok(context)
                         : inlining_renew(&(*slot)->inlining, context, reach, prepared->as.program);
}

void inlinings_free(Inlinings *all) {
    for (size_t i = 0; all->slots != NULL && i < INLINING_SLOTS; i++) {
        if (all->slots[i] != NULL) {
            inlining_free(&all->slots[i]->inlining);
            prepared_release(all->slots[i]->prepared);
            sqlite3_free(all->slots[i]);
        }
    }
    sqlite3_free((void *)all->slots);
}
