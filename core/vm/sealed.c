// The sessions of definitions. Epsilon, memory tables and output are a call's own, so that neither
// a definition nor its caller can change what the other gives.
#include "core/vm/machine.h"

// The LINK_MEMO of the frame in which `home` was called. NULL if one of its functions has outlived
// that call.
static Value *sealed_link(const Machine *machine, const Definition *home) {
    Value *slots = machine->slots;
    const Routine *routine = machine->routine;
    for (uint32_t callers = machine->calls; callers > 0 && charge(machine->context, 1); callers--) {
        Value *link = slots + routine->slot_count;
        if (routine == home->entry && link[LINK_MEMO].type != TYPE_SET) {
            return &link[LINK_MEMO];
        }
        slots = machine->stack + link[LINK_RETURN].length;
        routine = link[LINK_ROUTINE].as.pointer;
    }
    return NULL;
}

static SealedSession *kept_session(Machine *machine, const Definition *home) {
    const Vector *all = &machine->stash->sealed;
    for (size_t i = 0; i < all->count && charge(machine->context, 1); i++) {
        SealedSession *sealed = vector_at(all, i);
        if (sealed->is_kept && sealed->home == home) {
            return sealed;
        }
    }
    return NULL;
}

// It has the caller's time, and memo numbers that no other session has.
static SealedSession *new_sealed_session(Machine *machine, const Definition *home) {
    Context *context = machine->context;
    const Value now = session_now(context, &machine->session);
    SealedSession *sealed =
        context_ok(context) ? vector_push(context, &machine->stash->sealed) : NULL;
    if (sealed == NULL) {
        return NULL;
    }
    *sealed = (SealedSession){home, {DEFAULT_EPSILON, NULL, true}, false, value_missing()};
    Extras *extras = session_extras(context, &sealed->session);
    if (extras != NULL) {
        const uint64_t first_memo = (uint64_t)++machine->stash->sealed_count << 32;
        extras->now = now;
        extras->memo_count = (int64_t)(first_memo & INT64_MAX);
    }
    return sealed;
}

// NULL on failure.
static SealedSession *running_sealed_session(Machine *machine) {
    const Definition *home = machine_home(machine);
    Value *link = sealed_link(machine, home);
    if (machine_stash(machine) == NULL || !context_ok(machine->context)) {
        return NULL;
    }
    if (link != NULL && link->type == TYPE_INTEGER) {
        return vector_at(&machine->stash->sealed, (size_t)link->as.integer);
    }
    SealedSession *sealed = link == NULL ? kept_session(machine, home) : NULL;
    if (sealed == NULL) {
        sealed = new_sealed_session(machine, home);
    }
    if (sealed != NULL && link == NULL) {
        sealed->is_kept = true;
    } else if (sealed != NULL) {
        *link = value_integer(machine->stash->sealed.count - 1);
    }
    return sealed;
}

Session *sealed_session(Machine *machine) {
    SealedSession *sealed = running_sealed_session(machine);
    return sealed == NULL ? &machine->session : &sealed->session;
}

void sealed_session_end(Machine *machine, int64_t number) {
    Vector *all = &machine->stash->sealed;
    SealedSession *sealed = vector_at(all, (size_t)number);
    if (sealed->is_kept) {
        return;
    }
    session_free(machine->context, &sealed->session);
    *sealed = (SealedSession){.function = value_missing()};
    while (all->count > 0 && ((SealedSession *)vector_at(all, all->count - 1))->home == NULL) {
        all->count--;
    }
}

void sealed_keep_function(Machine *machine, Value function) {
    SealedSession *sealed = running_sealed_session(machine);
    if (sealed != NULL) {
        sealed->is_kept = true;
        value_replace(machine->context, &sealed->function, value_retain(function));
    }
}

Value sealed_kept_function(Machine *machine, const Definition *definition) {
    const SealedSession *sealed =
        definition->is_computed ? kept_session(machine, definition) : NULL;
    return sealed == NULL ? value_missing() : sealed->function;
}
