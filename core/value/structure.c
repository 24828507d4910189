#include "core/value/structure.h"

#include "core/value/text.h"

// Up to this many members are searched one by one.
enum {
    FEW_MEMBERS = 8
};

static bool has_key_at(Context *context, Value structure, size_t member, Slice key) {
    const Slice other = text_slice(structure_key(structure, member));
    return other.length == key.length && charge_bytes(context, key.length) &&
           slices_equal(other, key);
}

static Value *find_member(Context *context, Value structure, Slice key) {
    if (structure_size(structure) <= FEW_MEMBERS) {
        for (size_t i = 0; i < structure_size(structure); i++) {
            if (has_key_at(context, structure, i, key)) {
                return &structure.as.items[2 * i + 1];
            }
        }
        return NULL;
    }
    charge_bytes(context, key.length);
    HashProbe probe = hash_probe(value_header(structure)->index, hash_bytes(context->host, key));
    for (const HashSlot *slot = hash_next(&probe); slot != NULL; slot = hash_next(&probe)) {
        if (has_key_at(context, structure, slot->position, key)) {
            return &structure.as.items[2 * (size_t)slot->position + 1];
        }
    }
    return NULL;
}

Value structure_get(Context *context, Value structure, Slice key) {
    const Value *found = find_member(context, structure, key);
    return found == NULL ? value_missing() : *found;
}

static bool index_new_keys(Context *context, Value *structure) {
    if (structure_size(*structure) <= FEW_MEMBERS) {
        return true;
    }
    HashIndex **index = &value_header(*structure)->index;
    for (size_t i = *index == NULL ? 0 : (*index)->used; i < structure_size(*structure); i++) {
        const Slice key = text_slice(structure_key(*structure, i));
        if (!charge_bytes(context, key.length) ||
            !hash_insert(context, index, hash_bytes(context->host, key), i)) {
            return storage_abandon(context, structure);
        }
    }
    return true;
}

bool structure_own(Context *context, Value *structure, size_t extra) {
    return storage_own(context, structure, 2 * extra) && index_new_keys(context, structure);
}

Value *structure_place(Context *context, Value *structure, Value key) {
    if (!structure_own(context, structure, 1)) {
        return NULL;
    }
    Value *found = find_member(context, *structure, text_slice(key));
    if (found != NULL) {
        return found;
    }
    const bool ok =
        storage_add(context, structure, text_quoted(value_retain(key), QUOTING_DOUBLE)) &&
        storage_add(context, structure, value_missing()) && index_new_keys(context, structure);
    return ok ? &structure->as.items[structure->length - 1] : NULL;
}

bool structure_put(Context *context, Value *structure, Value key, Value value) {
    Value *place =
        value_failed(value) || value_failed(key) ? NULL : structure_place(context, structure, key);
    if (place == NULL) {
        value_release(context, value);
        return storage_abandon(context, structure);
    }
    const size_t old_depth = value_depth(*place);
    value_replace(context, place, value);
    return (charge(context, 1) && storage_note_change(context, *structure, value, old_depth)) ||
           storage_abandon(context, structure);
}

bool structure_merge(Context *context, Value *structure, Value other) {
    bool ok = true;
    for (size_t i = 0; ok && i < structure_size(other); i++) {
        ok = structure_put(context, structure, structure_key(other, i),
                           value_retain(structure_value(other, i)));
    }
    return ok;
}
