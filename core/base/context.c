#include "core/base/context.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

const LimitRule *limit_rule(Limit limit) {
    // The highest values keep offsets and reference counts within 32 bits, and the C stack,
    // which grows with `depth`, within 2 MiB.
    static const LimitRule rules[LIMIT_COUNT] = {
        [LIMIT_LENGTH] = {"length", "bytes", 1 << 20, 1 << 30},
        [LIMIT_DEPTH] = {"depth", "levels", 200, 2000},
        [LIMIT_CALLS] = {"calls", "nested calls", 1000, 100000000},
        [LIMIT_STEPS] = {"steps", "steps", 50000000, INT64_C(1) << 62},
        [LIMIT_MEMORY] = {"memory", "bytes", 256 << 20, INT64_C(1) << 35},
    };
    return &rules[limit];
}

// Claims the context for a new error. An empty tank sends every later charge to context_refuel.
static bool begin_error(Context *context, Status status, size_t position) {
    if (!context_ok(context)) {
        return false;
    }
    context->status = (uint8_t)status;
    context->position = (uint32_t)position;
    context->steps_left += context->fuel + 1;
    context->fuel_at_error = context->fuel;
    context->fuel = -1;
    return true;
}

bool fail(Context *context, const char *format, ...) {
    if (begin_error(context, STATUS_ERROR, NO_POSITION)) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(context->message, MESSAGE_SIZE, format, arguments);
        va_end(arguments);
    }
    return false;
}

bool fail_at(Context *context, size_t position, const char *format, ...) {
    if (begin_error(context, STATUS_ERROR, position)) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(context->message, MESSAGE_SIZE, format, arguments);
        va_end(arguments);
    }
    return false;
}

bool fail_as(Context *context, Status status, const char *format, ...) {
    if (begin_error(context, status, NO_POSITION)) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(context->message, MESSAGE_SIZE, format, arguments);
        va_end(arguments);
    }
    return false;
}

bool fail_limit(Context *context, Limit limit) {
    if (context_ok(context)) {
        context->exceeded_limit = (uint8_t)limit;
    }
    const LimitRule *rule = limit_rule(limit);
    return fail_as(context, STATUS_REFUSED,
                   "%s limit exceeded: more than %" PRId64 " %s; see formula_limit('%s')",
                   rule->name, context->host->limits[limit], rule->unit, rule->name);
}

bool error_locate(Context *context, size_t position) {
    if (context->position == NO_POSITION) {
        context->position = (uint32_t)position;
    }
    return false;
}

bool error_prefix(Context *context, const char *format, ...) {
    if (context->status != STATUS_ERROR) {
        return false;
    }
    char prefix[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(prefix, sizeof prefix, format, arguments);
    va_end(arguments);

    // The cause matters more than the way to it, so a prefix that does not fit is left out.
    const size_t prefix_length = strlen(prefix);
    const size_t message_size = strlen(context->message) + 1;
    if (prefix_length + message_size <= MESSAGE_SIZE) {
        memmove(context->message + prefix_length, context->message, message_size);
        memcpy(context->message, prefix, prefix_length);
    }
    return false;
}

void error_clear(Context *context) {
    if (context_ok(context)) {
        return;
    }
    context->status = STATUS_OK;
    context->fuel += context->fuel_at_error + 1;
    context->steps_left -= context->fuel_at_error + 1;
}

static void set_steps(Context *context, int64_t steps) {
    context->fuel = steps < STEPS_BETWEEN_POLLS ? steps : STEPS_BETWEEN_POLLS;
    context->steps_left = steps - context->fuel;
}

// The fuel is only ever lowered here, so that polls for an interrupt come no later.
static void move_steps(Context *context, int64_t steps) {
    if (context->fuel > steps) {
        context->fuel = steps;
    }
    context->steps_left = steps - context->fuel;
}

Reserve budget_narrow(Context *context, int64_t steps, int64_t memory) {
    const int64_t all_steps = budget_steps(context);
    const Reserve reserve = {all_steps - (steps < all_steps / 2 ? steps : all_steps / 2),
                             memory < context->memory_left ? context->memory_left - memory : 0};
    move_steps(context, all_steps - reserve.steps);
    context->memory_left -= reserve.memory;
    return reserve;
}

void budget_restore(Context *context, Reserve reserve) {
    // Work that was refused has been charged, but was never done.
    move_steps(context, reserve.steps + (budget_steps(context) < 0 ? 0 : budget_steps(context)));
    context->memory_left += reserve.memory;
}

bool context_refuel(Context *context) {
    if (!context_ok(context)) {
        return false;
    }
    if (budget_steps(context) < 0) {
        return fail_limit(context, LIMIT_STEPS);
    }
    set_steps(context, budget_steps(context));
    return !context->host->is_interrupted(context->host) ||
           fail_as(context, STATUS_INTERRUPTED, "interrupted");
}
