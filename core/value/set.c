#include "core/value/set.h"

Value set_with_room(Context *context, uint64_t count) {
    return count == 0 ? set_empty() : storage_new(context, TYPE_SET, count);
}

// Shared storage takes only elements that are shallower than itself. None of those can refer to
// it, so no cycle can form, and the depth that the sharers rely on stays true.
static bool can_push_in_place(Value set, Value element) {
    if (!storage_has_room(set, 1)) {
        return false;
    }
    const Header *header = value_header(set);
    if (header->references == 1) {
        return true;
    }
    return value_depth(element) < header->depth &&
           (header->holds_cells || !value_holds_cells(element));
}

bool set_push_anything(Context *context, Value *set, Value element) {
    if (UNLIKELY(value_failed(element) || !charge(context, 1))) {
        value_release(context, element);
        return storage_abandon(context, set);
    }
    if (UNLIKELY(!can_push_in_place(*set, element)) && !storage_own(context, set, 1)) {
        value_release(context, element);
        return false;
    }
    return storage_add(context, set, element);
}

bool set_add_all(Context *context, Value *set, const Value *elements, size_t count) {
    bool ok = count == 0 ? !value_failed(*set)
                         : storage_has_room(*set, count) || storage_own(context, set, count);
    for (size_t i = 0; ok && i < count; i++) {
        ok = set_add(context, set, elements[i]);
    }
    return ok;
}

Value set_of(Context *context, const Value *elements, size_t count) {
    Value set = set_with_room(context, count);
    set_add_all(context, &set, elements, count);
    return set;
}

Value *set_place(Context *context, Value *set, int64_t position, Value filler) {
    bool ok = storage_own(context, set,
                          position < set->length ? 0 : (uint64_t)position + 1 - set->length);
    while (ok && set->length <= position) {
        ok = set_push(context, set, filler);
    }
    return ok ? &set->as.items[position] : NULL;
}
