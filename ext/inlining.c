#include "ext/inlining.h"

// Inlining takes about as long as so many rows without it.
enum {
    ROWS_BEFORE_INLINING = 8
};

void inlining_free(Inlining *inlining) {
    if (inlining->program != NULL) {
        Context context;
        context_start(&context, sqlite_host());
        program_free(&context, inlining->program);
    }
    *inlining = (Inlining){0};
}

static bool is_inlining_current(const Inlining *inlining) {
    for (size_t i = 0; i < inlining->count; i++) {
        if (inlining->packages[i].table->copy.stamp != inlining->packages[i].stamp) {
            return false;
        }
    }
    return inlining->count > 0;
}

// False if they are too many.
static bool note_held_stamps(Inlining *inlining, const SqlReach *reach) {
    const PackageLink *link = reach->first_held;
    for (; link != NULL && inlining->count < MOST_INLINED_PACKAGES; link = link->next_held) {
        inlining->packages[inlining->count].table = link->handle.table;
        inlining->packages[inlining->count++].stamp = link->handle.table->copy.stamp;
    }
    return link == NULL;
}

bool inlining_renew(Inlining *inlining, Context *context, SqlReach *reach, const Program *program) {
    if (is_inlining_current(inlining) || ++inlining->slow_rows < ROWS_BEFORE_INLINING) {
        return true;
    }
    inlining_free(inlining);
    budget_renew(context);
    inlining->program = program_inline(context, program);
    if (!note_held_stamps(inlining, reach)) {
        program_free(context, inlining->program);
        inlining->program = NULL;
    }
    // Any other fault may lie in a branch that no row takes.
    if (context->status != STATUS_NO_MEMORY && context->status != STATUS_INTERRUPTED) {
        error_clear(context);
        reach->failure = SQLITE_OK;
    }
    return context_ok(context);
}
