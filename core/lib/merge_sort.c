// A merge sort that stops at each comparison. A pass merges pairs of sorted runs from the first
// argument into `kept`, which then takes the argument's place for a pass with runs twice as long.
#include "core/lib/merge_sort.h"

#include "core/lib/iteration.h"
#include "core/value/set.h"

// What is left of the two runs that are being merged: [left, middle) and [right, end).
typedef struct Runs {
    size_t left;
    size_t middle;
    size_t right;
    size_t end;
} Runs;

// `aside` holds the length of a run as its integer, and as its length the number of elements that
// the current left run has given.
static void begin_pass(const Call *call, int64_t run_length) {
    call->iteration->kept = set_with_room(call->context, call->arguments[0].length);
    call->iteration->aside = value_integer(run_length);
}

static size_t at_most(size_t position, size_t most) {
    return position < most ? position : most;
}

static Runs current_runs(const Call *call) {
    const size_t size = call->arguments[0].length;
    const size_t run_length = (size_t)call->iteration->aside.as.integer;
    const size_t from_left = call->iteration->aside.length;
    const size_t from_both = call->iteration->kept.length % (2 * run_length);
    const size_t start = call->iteration->kept.length - from_both;
    const size_t middle = at_most(start + run_length, size);
    return (Runs){start + from_left, middle, middle + from_both - from_left,
                  at_most(start + 2 * run_length, size)};
}

static void take_next(const Call *call, bool from_right) {
    Iteration *iteration = call->iteration;
    const Runs runs = current_runs(call);
    if (!set_add(call->context, &iteration->kept,
                 call->arguments[0].as.items[from_right ? runs.right : runs.left])) {
        return;
    }
    iteration->aside.length =
        iteration->kept.length == runs.end ? 0 : iteration->aside.length + !from_right;
    if (iteration->kept.length == call->arguments[0].length) {
        value_replace(call->context, &call->arguments[0], hand_over(&iteration->kept));
        begin_pass(call, 2 * iteration->aside.as.integer);
    }
}

Value sort_by_comparison(const Call *call) {
    if (turn_of(call) == 0) {
        begin_pass(call, 1);
    } else {
        take_next(call, answer_is_true(call, call->iteration->answer, "the comparison"));
    }
    while (context_ok(call->context)) {
        const Value set = call->arguments[0];
        if (call->iteration->aside.as.integer >= set.length) {
            return value_retain(set);
        }
        const Runs runs = current_runs(call);
        if (runs.left < runs.middle && runs.right < runs.end) {
            // The later element goes first only if it must, so equal ones keep their order.
            *call->request = (Request){
                call->arguments[1], {set.as.items[runs.right], set.as.items[runs.left]}, 2, false};
            return value_missing();
        }
        take_next(call, runs.left == runs.middle);
    }
    return value_failure();
}
