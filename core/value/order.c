#include "core/value/order.h"

#include <math.h>

#include "core/base/memory.h"
#include "core/value/date.h"
#include "core/value/exact.h"
#include "core/value/numeral.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/text.h"

static int order_of_sets(Context *context, Value a, Value b, Leeway leeway) {
    for (size_t i = 0; i < a.length && i < b.length && charge(context, 1); i++) {
        const int order = value_order(context, a.as.items[i], b.as.items[i], leeway);
        if (order != 0) {
            return order;
        }
    }
    return (a.length > b.length) - (a.length < b.length);
}

Value structure_sorted_members(Context *context, Value structure) {
    const Value members = set_of(context, structure.as.items, structure.length);
    sort_rows(context, members.as.items, members.length / 2, (Sorting){.width = 2});
    return value_checked(context, members);
}

NOINLINE static int order_of_structures(Context *context, Value a, Value b, Leeway leeway) {
    const Value members_a = structure_sorted_members(context, a);
    const Value members_b = structure_sorted_members(context, b);
    const int order = order_of_sets(context, members_a, members_b, leeway);
    value_release(context, members_b);
    value_release(context, members_a);
    return order;
}

static bool is_within_epsilon(Value a, Value b, double epsilon) {
    int64_t difference = 0;
    if (a.type == TYPE_INTEGER && b.type == TYPE_INTEGER &&
        !__builtin_sub_overflow(a.as.integer, b.as.integer, &difference)) {
        return fabs((double)difference) <= epsilon;
    }
    return fabs(numeral_real(a) - numeral_real(b)) <= epsilon;
}

int value_order(Context *context, Value a, Value b, Leeway leeway) {
    a = value_plain(a);
    b = value_plain(b);
    const Kind kind = value_kind(a);
    if (a.type != b.type && kind != value_kind(b)) {
        return kind < value_kind(b) ? -1 : 1;
    }
    switch (kind) {
    case KIND_BOOLEAN:
        return (int)(a.as.integer - b.as.integer);
    case KIND_NUMERAL:
        if (a.type == TYPE_FRACTION || b.type == TYPE_FRACTION) {
            charge(context, 8);
        }
        a = numeral_as_compared(context, a);
        b = numeral_as_compared(context, b);
        return (leeway.options & OPTION_TOLERANT) && is_within_epsilon(a, b, leeway.epsilon)
                   ? 0
                   : numeral_order(a, b);
    case KIND_DATE:
        return date_order(a, b);
    case KIND_LITERAL:
        return text_order(context, text_slice(a), text_slice(b), leeway.options);
    case KIND_SET:
        return order_of_sets(context, a, b, leeway);
    case KIND_STRUCTURE:
        return order_of_structures(context, a, b, leeway);
    default:
        return 0;
    }
}

// Merges the sorted runs rows[0, middle) and rows[middle, end), in units of values. The first run
// waits in `spare`.
static void merge_runs(Context *context, Value *rows, size_t middle, size_t end, Value *spare,
                       const Sorting *sorting) {
    const size_t width = sorting->width;
    const Leeway leeway = {sorting->options, 0};
    memcpy(spare, rows, middle * sizeof *rows);
    size_t left = 0;
    for (size_t right = middle; left < middle && right < end && context_ok(context);
         rows += width) {
        const Value *first = &spare[left];
        const Value *second = &rows[middle - left];
        const int order = value_order(context, *first, *second, leeway);
        const bool takes_second = sorting->is_descending ? order < 0 : order > 0;
        for (size_t i = 0; i < width; i++) {
            rows[i] = takes_second ? second[i] : first[i];
        }
        right += takes_second ? width : 0;
        left += takes_second ? 0 : width;
    }
    memcpy(rows, spare + left, (middle - left) * sizeof *rows);
}

bool sort_rows(Context *context, Value *rows, size_t count, Sorting sorting) {
    if (count < 2) {
        return true;
    }
    const size_t total = count * sorting.width;
    Value *spare = memory_allocate(context, total * sizeof *spare);
    if (spare == NULL) {
        return false;
    }
    for (size_t run = 1; run < count; run *= 2) {
        for (size_t start = 0; start + run < count; start += 2 * run) {
            const size_t end = count - start < 2 * run ? count - start : 2 * run;
            if (!charge(context, end)) {
                break;
            }
            merge_runs(context, rows + start * sorting.width, run * sorting.width,
                       end * sorting.width, spare, &sorting);
        }
    }
    memory_free(context, spare, total * sizeof *spare);
    return context_ok(context);
}

Value set_sorted_deeply(Context *context, Value value, Sorting sorting) {
    if (value.type != TYPE_SET) {
        return value_retain(value);
    }
    Value sorted = set_with_room(context, value.length);
    for (size_t i = 0; i < value.length && !value_failed(sorted); i++) {
        set_push(context, &sorted, set_sorted_deeply(context, value.as.items[i], sorting));
    }
    sort_rows(context, sorted.as.items, sorted.length, sorting);
    return value_checked(context, sorted);
}
