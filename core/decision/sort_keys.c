#include "core/decision/sort_keys.h"

#include "core/base/memory.h"
#include "core/value/order.h"

enum {
    FEW_KEYED = 12
};

int exact_numeral_order(Context *context, Value a, Value b) {
    if (a.type == TYPE_INTEGER && b.type == TYPE_INTEGER) {
        return (a.as.integer > b.as.integer) - (a.as.integer < b.as.integer);
    }
    const bool was_exact = context->is_exact;
    context->is_exact = true;
    const int order = value_order(context, a, b, EXACTLY);
    context->is_exact = was_exact;
    return order;
}

static void insert_keyed(Context *context, Keyed *items, size_t count, const KeyOrder *order) {
    for (size_t i = 1; i < count; i++) {
        const Keyed item = items[i];
        size_t place = i;
        for (; place > 0 && keyed_order(context, order, items[place - 1], item) > 0; place--) {
            items[place] = items[place - 1];
        }
        items[place] = item;
    }
}

// `spare` has room for half of the items.
static void merge_keyed(Context *context, Keyed *items, size_t count, Keyed *spare,
                        const KeyOrder *order) {
    if (!charge(context, 1)) {
        return;
    }
    if (count <= FEW_KEYED) {
        insert_keyed(context, items, count, order);
        return;
    }
    const size_t half = count / 2;
    merge_keyed(context, items, half, spare, order);
    merge_keyed(context, items + half, count - half, spare, order);
    if (keyed_order(context, order, items[half - 1], items[half]) <= 0 || !charge(context, count)) {
        return;
    }
    memcpy(spare, items, half * sizeof *items);
    size_t left = 0;
    size_t right = half;
    while (left < half && right < count) {
        const bool takes_right = keyed_order(context, order, spare[left], items[right]) > 0;
        items[left + right - half] = *(takes_right ? &items[right] : &spare[left]);
        right += takes_right;
        left += !takes_right;
    }
    memcpy(items + left + right - half, spare + left, (half - left) * sizeof *items);
}

bool keyed_sort(Context *context, Keyed *items, size_t count, const KeyOrder *order) {
    if (count <= FEW_KEYED) {
        insert_keyed(context, items, count, order);
        return charge(context, count);
    }
    const size_t size = count / 2 * sizeof *items;
    Keyed *spare = memory_allocate(context, size);
    if (spare != NULL) {
        merge_keyed(context, items, count, spare, order);
    }
    memory_free(context, spare, size);
    return context_ok(context);
}
