// Budgets for work that is not one row's.
#include "core/decision/rules.h"

bool error_is_limit(const Context *context, Limit limit) {
    return context->status == STATUS_REFUSED &&
           slice_starts_with(slice_of(context->message), slice_of(limit_rule(limit)->name));
}

// The fuel never rises, so that polls for an interrupt come no later.
static void allow_steps(Context *context, int64_t steps) {
    context->fuel = context->fuel < steps ? context->fuel : steps;
    context->fuel = context->fuel < 0 ? 0 : context->fuel;
    context->steps_left = steps - context->fuel;
}

void steps_refill(Context *context, unsigned halvings) {
    allow_steps(context, context->host->limits[LIMIT_STEPS] >> halvings);
}

void steps_unbound(Context *context) {
    allow_steps(context, limit_rule(LIMIT_STEPS)->highest);
}

CallerBudget building_begin(Context *context, const DecisionSet *set) {
    const CallerBudget caller = {context->fuel, context->steps_left, context->memory_left,
                                 context->is_lasting, context->is_exact};
    context->fuel = set->fuel;
    steps_unbound(context);
    context->memory_left = set->memory_left;
    context->is_lasting = context->is_exact = true;
    return caller;
}

bool refuse_large_set(Context *context) {
    return fail_as(context, STATUS_REFUSED,
                   "the rules and their index need more than %d MiB; split the table",
                   DECISION_MOST_MEMORY >> 20);
}

// The error is set aside meanwhile, since a failed context keeps its fuel elsewhere.
COLD static bool fail_as_building_did(Context *context, Status status, bool is_too_large) {
    char message[MESSAGE_SIZE];
    memcpy(message, context->message, strlen(context->message) + 1);
    if (is_too_large) {
        return refuse_large_set(context);
    }
    const uint32_t position = context->position;
    fail_as(context, status, "%s", message);
    return error_locate(context, position);
}

bool building_end(Context *context, DecisionSet *set, CallerBudget caller) {
    const Status status = (Status)context->status;
    const bool is_too_large = error_is_limit(context, LIMIT_MEMORY);
    set->fuel = status == STATUS_OK ? context->fuel : STEPS_BETWEEN_POLLS;
    set->memory_left = context->memory_left;
    context->status = STATUS_OK;
    context->fuel = caller.fuel;
    context->steps_left = caller.steps_left;
    context->memory_left = caller.memory_left;
    context->is_lasting = caller.is_lasting;
    context->is_exact = caller.is_exact;
    return status == STATUS_OK || fail_as_building_did(context, status, is_too_large);
}
