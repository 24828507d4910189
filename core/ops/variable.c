#include "core/ops/variable.h"

#include <inttypes.h>

#include "core/ops/index.h"
#include "core/spelling/advice.h"
#include "core/value/order.h"
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/text.h"

// Borrowed, or missing.
static Value part_of(Context *context, Value container, Value key) {
    if (container.type == TYPE_SET && value_kind(key) == KIND_NUMERAL) {
        const int64_t position = index_position(key, container.length);
        return position >= 0 && position < container.length ? container.as.items[position]
                                                            : value_missing();
    }
    TextRoom room;
    return container.type == TYPE_STRUCTURE
               ? structure_get(context, container, scalar_text(context, key, &room))
               : value_missing();
}

// A negative index counts from the end of the array, or of the set that shows through it.
static Value key_from_start(Value variable, Value key) {
    const Value value = variable_value(variable);
    const size_t members = variable.as.items[VARIABLE_ARRAY].length;
    if (value_kind(key) != KIND_NUMERAL || value.type != TYPE_SET || value.length <= members) {
        return key;
    }
    const int64_t position = index_position(key, value.length);
    return position < 0 ? key : value_integer(position);
}

Value variable_member(Context *context, Value variable, Value key, Value skipped) {
    if (key.type == TYPE_VOID) {
        return key;
    }
    if (!is_scalar(key)) {
        return member_name(context, key);
    }
    if (variable.type != TYPE_VARIABLE) {
        return variable.type == TYPE_VOID ? variable : part_of(context, variable, key);
    }
    key = key_from_start(variable, key);
    const bool is_index = value_kind(key) == KIND_NUMERAL;
    const Value array = variable.as.items[VARIABLE_ARRAY];
    Value member = part_of(context, is_index ? array : variable.as.items[VARIABLE_NAMED], key);
    if (member.type == TYPE_MISSING) {
        member = part_of(context, variable_value(variable), key);
    }
    const bool is_skipped = member.type == TYPE_MISSING && is_index &&
                            (uint64_t)index_position(key, array.length) < array.length;
    return is_skipped ? skipped : member;
}

static Value members_of(Context *context, Value array, Value named) {
    Value members = set_empty();
    for (size_t i = 0; i < array.length && !value_failed(members); i++) {
        set_push(context, &members, value_integer((int64_t)i));
        set_add(context, &members,
                array.as.items[i].type == TYPE_MISSING ? value_void() : array.as.items[i]);
    }
    const Value sorted = structure_sorted_members(context, named);
    for (size_t i = 0; i < sorted.length; i += 2) {
        if (sorted.as.items[i + 1].type != TYPE_MISSING) {
            set_add_all(context, &members, &sorted.as.items[i], 2);
        }
    }
    value_release(context, sorted);
    return value_checked(context, members);
}

Value variable_members(Context *context, Value variable) {
    if (variable.type != TYPE_VARIABLE) {
        return set_empty();
    }
    return members_of(context, variable.as.items[VARIABLE_ARRAY],
                      variable.as.items[VARIABLE_NAMED]);
}

Value variable_member_values(Context *context, Value variable) {
    if (variable.type == TYPE_SET) {
        return value_retain(variable);
    }
    const Value members = variable.type == TYPE_STRUCTURE
                              ? members_of(context, set_empty(), variable)
                              : variable_members(context, variable);
    Value values = set_with_room(context, members.length / 2);
    for (size_t i = 1; i < members.length; i += 2) {
        set_add(context, &values, variable_value(members.as.items[i]));
    }
    value_release(context, members);
    return value_checked(context, values);
}

static Value *place_by_name(Context *context, Value *structure, Value key) {
    const Value name = member_name(context, key);
    Value *place = value_failed(name) ? NULL : structure_place(context, structure, name);
    value_release(context, name);
    return place;
}

static Value *place_in_array(Context *context, Value *array, Value key) {
    const int64_t position = index_position(key, array->length);
    if (position < 0) {
        fail(context, "index %" PRId64 " lies before the first of %u array members",
             numeral_rounded(value_plain(key)), array->length);
        return NULL;
    }
    return set_place(context, array, position, value_missing());
}

NOINLINE static Value *place_by_index(Context *context, Value *container, Value key, bool is_last) {
    if (container->type != TYPE_SET && container->type != TYPE_STRUCTURE) {
        fail(context, "cannot write by index into %s; only a set or a structure takes that%s",
             describe(context, *container).text, conversion_advice(*container));
        return NULL;
    }
    const bool is_new_member = container->type == TYPE_STRUCTURE && is_last;
    if (!is_new_member && part_of(context, *container, key).type == TYPE_MISSING) {
        fail(context, "cannot write at %s: the %s has no such element", describe(context, key).text,
             kind_name(value_kind(*container)));
        return NULL;
    }
    return container->type == TYPE_SET ? place_in_array(context, container, key)
                                       : place_by_name(context, container, key);
}

static bool store_in_item(Context *context, Value container, Value *item, Path path, Value value) {
    if (item == NULL) {
        value_release(context, value);
        return false;
    }
    const size_t old_depth = value_depth(*item);
    // Even a store that fails may have added members, and the depth must stay true after a try.
    variable_store(context, item, path, value);
    return storage_note_change(context, container, *item, old_depth);
}

NOINLINE static bool own_members(Context *context, Value *variable) {
    if (variable->type == TYPE_VARIABLE) {
        return storage_own(context, variable, 0);
    }
    const Value items[VARIABLE_ITEMS] = {variable->type == TYPE_MISSING ? value_void() : *variable,
                                         set_empty(), structure_empty()};
    return value_replace(context, variable,
                         storage_of_items(context, TYPE_VARIABLE, items, VARIABLE_ITEMS));
}

static bool store_in_member(Context *context, Value *variable, Path path, Value value) {
    if (!own_members(context, variable)) {
        return store_in_item(context, *variable, NULL, path, value);
    }
    const Value key = key_from_start(*variable, *path.keys);
    const bool is_index = value_kind(key) == KIND_NUMERAL;
    Value *members = &variable->as.items[is_index ? VARIABLE_ARRAY : VARIABLE_NAMED];
    const size_t old_depth = value_depth(*members);
    Value *member =
        is_index ? place_in_array(context, members, key) : place_by_name(context, members, key);
    // A new member goes on showing what was read in its place until now.
    if (member != NULL && member->type == TYPE_MISSING) {
        *member = value_retain(part_of(context, variable_value(*variable), key));
    }
    store_in_item(context, *members, member, (Path){path.keys + 1, path.members - 1, path.indexes},
                  value);
    return storage_note_change(context, *variable, *members, old_depth);
}

bool variable_store(Context *context, Value *variable, Path path, Value value) {
    if (path.members > 0) {
        return store_in_member(context, variable, path, value);
    }
    if (variable->type == TYPE_VARIABLE) {
        Value *item = own_members(context, variable) ? &variable->as.items[VARIABLE_VALUE] : NULL;
        return store_in_item(context, *variable, item, path, value);
    }
    if (path.indexes == 0) {
        return value_replace(context, variable, value);
    }
    Value *item = place_by_index(context, variable, *path.keys, path.indexes == 1);
    return store_in_item(context, *variable, item, (Path){path.keys + 1, 0, path.indexes - 1},
                         value);
}
