#include "core/value/equality.h"

#include "core/value/cell.h"
#include "core/value/date.h"
#include "core/value/exact.h"
#include "core/value/numeral.h"
#include "core/value/structure.h"
#include "core/value/tally.h"

static bool elements_equal(Context *context, Value a, Value b, SetOrder order, Leeway leeway) {
    bool equal = a.length == b.length;
    for (size_t i = 0; equal && i < a.length; i++) {
        equal = charge(context, 1) &&
                values_equal(context, a.as.items[i], b.as.items[i], order, leeway);
    }
    return equal;
}

// Nearness cannot be hashed, so with leeway the sets are sorted and compared in step.
NOINLINE static bool sorted_sets_equal(Context *context, Value a, Value b, Leeway leeway) {
    const Sorting sorting = {.width = 1, .options = leeway.options};
    const Value sorted_a = set_sorted_deeply(context, a, sorting);
    const Value sorted_b = set_sorted_deeply(context, b, sorting);
    const bool equal =
        context_ok(context) && elements_equal(context, sorted_a, sorted_b, IN_ANY_ORDER, leeway);
    value_release(context, sorted_b);
    value_release(context, sorted_a);
    return equal;
}

static bool sets_equal(Context *context, Value a, Value b, SetOrder order, Leeway leeway) {
    if (order == IN_ORDER || a.length != b.length || a.length < 2) {
        return elements_equal(context, a, b, order, leeway);
    }
    return leeway.options == 0 ? set_is_within(context, a, b, order)
                               : sorted_sets_equal(context, a, b, leeway);
}

static bool structures_equal(Context *context, Value a, Value b, SetOrder order, Leeway leeway) {
    bool equal = a.length == b.length;
    for (size_t i = 0; equal && i < structure_size(a); i++) {
        const Value other = structure_get(context, b, text_slice(structure_key(a, i)));
        equal = other.type != TYPE_MISSING &&
                values_equal(context, structure_value(a, i), other, order, leeway);
    }
    return equal;
}

bool values_equal(Context *context, Value a, Value b, SetOrder order, Leeway leeway) {
    cells_align(&a, &b);
    if (a.type != b.type && !(is_numeral(a) && is_numeral(b))) {
        return false;
    }
    switch (a.type) {
    case TYPE_SET:
        return sets_equal(context, a, b, order, leeway);
    case TYPE_STRUCTURE:
        return structures_equal(context, a, b, order, leeway);
    case TYPE_FUNCTION:
        return a.as.items == b.as.items;
    case TYPE_TEXT:
        if (leeway.options == 0 && a.length != b.length) {
            return false;
        }
        break;
    default:
        break;
    }
    return value_order(context, a, b, leeway) == 0 && context_ok(context);
}

static uint64_t hash_numeral(Context *context, Value numeral) {
    numeral = numeral_as_compared(context, numeral);
    int64_t integer = 0;
    if (numeral_as_integer(numeral, &integer)) {
        return hash_word(context->host, (uint64_t)integer);
    }
    if (numeral.type == TYPE_FRACTION && context->is_exact && charge(context, 8)) {
        numeral.variant = FRACTION_AS_DECIMAL; // so that equal terms round to the same double
    }
    // A fraction may equal a double that it rounds to, and that may be a whole number.
    const Value real = value_real(numeral_real(numeral));
    return hash_word(context->host,
                     (uint64_t)(numeral_as_integer(real, &integer) ? integer : real.as.integer));
}

static uint64_t hash_container(Context *context, Value container, SetOrder order,
                               bool among_cells) {
    const bool is_ordered = container.type == TYPE_SET && order == IN_ORDER;
    const size_t width = container.type == TYPE_STRUCTURE ? 2 : 1;
    uint64_t sum = container.type;
    for (size_t i = 0; i < container.length && charge(context, 1); i += width) {
        uint64_t label = is_ordered ? i : 0;
        if (width == 2) {
            label = value_hash(context, container.as.items[i], order, false);
        }
        const uint64_t element =
            value_hash(context, container.as.items[i + width - 1], order, among_cells);
        sum += hash_word(context->host, 3 * element + label);
    }
    return hash_word(context->host, sum);
}

uint64_t value_hash(Context *context, Value value, SetOrder order, bool among_cells) {
    value = value_plain(value);
    if (value.type == TYPE_TEXT) {
        const Value meaning =
            among_cells ? cell_meaning(context, text_slice(value), CELL_ANYTHING) : value_missing();
        if (meaning.type == TYPE_MISSING) {
            return charge_bytes(context, value.length)
                       ? hash_bytes(context->host, text_slice(value))
                       : 0;
        }
        value = meaning;
    }
    if (value.type == TYPE_SET || value.type == TYPE_STRUCTURE) {
        return hash_container(context, value, order, among_cells);
    }
    // A boolean hashes as 0 or 1, which it equals if they come from SQL.
    return is_numeral(value) ? hash_numeral(context, value)
                             : hash_word(context->host, (uint64_t)value.as.integer);
}

bool values_interchangeable(Context *context, Value a, Value b) {
    if (a.type != b.type || a.variant != b.variant || a.length != b.length ||
        ((a.flags ^ b.flags) & ~VALUE_COUNTED) != 0) {
        return false;
    }
    if (a.type == TYPE_TEXT) {
        return charge_bytes(context, a.length) && slices_equal(text_slice(a), text_slice(b));
    }
    if (a.length == 0) {
        return a.type >= TYPE_SET || a.as.integer == b.as.integer;
    }
    bool same = true;
    for (size_t i = 0; same && i < a.length && a.as.items != b.as.items; i++) {
        same = charge(context, 1) && values_interchangeable(context, a.as.items[i], b.as.items[i]);
    }
    return same;
}
