// The state of one call into the core: its budget, its memory and its error.
//
// Failure is sticky. The first error stays in the context, and from then on `charge` refuses, so
// that work unwinds quickly even through functions whose result has no room for "failed".
#ifndef FORMULA_BASE_CONTEXT_H
#define FORMULA_BASE_CONTEXT_H

#include <stdalign.h>

#include "core/base/attributes.h"
#include "core/base/slice.h"

typedef enum Limit {
    LIMIT_LENGTH,
    LIMIT_DEPTH,
    LIMIT_CALLS,
    LIMIT_STEPS,
    LIMIT_MEMORY,
    LIMIT_COUNT
} Limit;

typedef struct LimitRule {
    const char *name;
    const char *unit;
    int64_t initial;
    int64_t highest;
} LimitRule;

const LimitRule *limit_rule(Limit limit);

// What the core needs from the program that embeds it.
typedef struct Host {
    void *(*reallocate)(void *block, size_t size);
    void (*release)(void *block);
    bool (*is_interrupted)(const struct Host *host);
    bool (*read_clock)(const struct Host *host, int64_t *unix_seconds);
    int64_t limits[LIMIT_COUNT];
    uint64_t hash_seed; // secret, so that keys cannot be chosen to collide; no result depends on it
} Host;

typedef enum Status {
    STATUS_OK,
    STATUS_ERROR,   // a fault in the formula or its data: the only kind that `try` catches
    STATUS_REFUSED, // a limit, or something else that the caller has not allowed
    STATUS_TOO_BIG,
    STATUS_NO_MEMORY,
    STATUS_INTERRUPTED
} Status;

enum {
    MESSAGE_SIZE = 640,
    SCRATCH_SIZE = 4096,
    STEPS_BETWEEN_POLLS = 1 << 17,
    BYTES_PER_STEP = 16 // for work at the speed of copying
};

#define NO_POSITION UINT32_MAX

typedef struct Context {
    const Host *host;
    int64_t fuel;       // steps until we next look at the limit and for an interrupt
    int64_t steps_left; // beyond the fuel
    int64_t memory_left;
    struct Reach *reach;  // to packages, or NULL: see core/vm/reach.h
    uint32_t outer_calls; // of the runs that wait for this one, each in a lookup
    uint32_t scratch_used;
    uint8_t status;
    bool is_lasting;        // what is allocated outlives the call, so it cannot come from `scratch`
    bool is_exact;          // of the code that is being compiled or run: see core/value/exact.h
    uint8_t exceeded_limit; // set by fail_limit
    uint32_t position; // of the error, as a byte offset into the source; set along with `status`
    int64_t fuel_at_error;
    char message[MESSAGE_SIZE];
    alignas(8) char scratch[SCRATCH_SIZE]; // a small row never reaches the host's allocator
} Context;

// Gives the whole budget anew.
static inline void budget_renew(Context *context) {
    const int64_t *limits = context->host->limits;
    context->fuel =
        limits[LIMIT_STEPS] < STEPS_BETWEEN_POLLS ? limits[LIMIT_STEPS] : STEPS_BETWEEN_POLLS;
    context->steps_left = limits[LIMIT_STEPS] - context->fuel;
    context->memory_left = limits[LIMIT_MEMORY];
}

static inline void context_start(Context *context, const Host *host) {
    context->host = host;
    budget_renew(context);
    context->reach = NULL;
    context->outer_calls = 0;
    context->scratch_used = 0;
    context->status = STATUS_OK;
    context->is_lasting = false;
    context->is_exact = false;
}

static inline bool context_ok(const Context *context) {
    return context->status == STATUS_OK;
}

// Each of these records an error, unless there is one already, and returns false.
COLD bool fail(Context *context, const char *format, ...) PRINTF_LIKE(2);
COLD bool fail_at(Context *context, size_t position, const char *format, ...) PRINTF_LIKE(3);
COLD bool fail_as(Context *context, Status status, const char *format, ...) PRINTF_LIKE(3);
COLD bool fail_limit(Context *context, Limit limit);

// Gives the error a position, if it has none yet. Returns false.
COLD bool error_locate(Context *context, size_t position);

// Says where a STATUS_ERROR arose, by putting words before its message. Returns false.
COLD bool error_prefix(Context *context, const char *format, ...) PRINTF_LIKE(2);

// Forgets the error, so that work can go on.
void error_clear(Context *context);

// What is set aside while optional work runs on a smaller budget.
typedef struct Reserve {
    int64_t steps;
    int64_t memory;
} Reserve;

// Leaves at most so much, and at most half of the steps.
Reserve budget_narrow(Context *context, int64_t steps, int64_t memory);

// The context must be clear of errors.
void budget_restore(Context *context, Reserve reserve);

static inline int64_t budget_steps(const Context *context) {
    return context->fuel + context->steps_left;
}

bool context_refuel(Context *context);

// Counts work against the `steps` limit. Charge before the work, or as it goes.
static ALWAYS_INLINE bool charge(Context *context, uint64_t steps) {
    context->fuel -= (int64_t)steps;
    return LIKELY(context->fuel >= 0) || context_refuel(context);
}

static inline bool charge_bytes(Context *context, uint64_t bytes) {
    return charge(context, 1 + bytes / BYTES_PER_STEP);
}

// Refuses a formula, criterion or pattern that is longer than the `length` limit.
static inline bool check_length(Context *context, Slice source) {
    return (int64_t)source.length <= context->host->limits[LIMIT_LENGTH] ||
           fail_limit(context, LIMIT_LENGTH);
}

static inline bool check_depth(Context *context, size_t depth) {
    return (int64_t)depth <= context->host->limits[LIMIT_DEPTH] || fail_limit(context, LIMIT_DEPTH);
}

#endif
