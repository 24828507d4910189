#include "core/ops/index.h"

#include "core/base/memory.h"
#include "core/ops/operator.h"
#include "core/value/cell.h"
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/text.h"

COLD static Value refuse_container(Context *context, Value container) {
    return FAILURE(context, "cannot index %s%s", describe(context, container).text,
                   is_scalar(container) ? "; literal(...) gives its text" : "");
}

COLD static Value refuse_index(Context *context, Value container, Value key) {
    return FAILURE(context, "an index into a %s must be a numeral, not %s%s",
                   kind_name(value_kind(container)), describe(context, key).text,
                   conversion_advice(container));
}

int64_t index_position(Value numeral, size_t size) {
    const int64_t index = numeral_rounded(value_plain(numeral));
    return index < 0 ? index + (int64_t)size : index;
}

Value member_name(Context *context, Value key) {
    if (is_scalar(key)) {
        return value_to_text(context, key);
    }
    return FAILURE(context, "a member's name must be a literal or numeral, not %s",
                   describe(context, key).text);
}

Value index_size(Context *context, Value container) {
    container = cell_as_text(container);
    switch (container.type) {
    case TYPE_VOID:
        return container;
    case TYPE_TEXT:
        return value_integer((int64_t)text_count(context, text_slice(container)));
    case TYPE_SET:
        return value_integer(container.length);
    case TYPE_STRUCTURE:
        return value_integer((int64_t)structure_size(container));
    default:
        return refuse_container(context, container);
    }
}

Value index_absent(Value container) {
    container = cell_as_text(container);
    if (container.type == TYPE_TEXT) {
        return text_empty();
    }
    return container.type == TYPE_SET ? set_empty() : value_void();
}

// Text or a set from which runs are being picked.
typedef struct Selection {
    Context *context;
    Value source;
    size_t size;
    uint32_t *offsets; // of each character and of the end, for text beyond ASCII
    Value picked;
} Selection;

static Selection selection_begin(Context *context, Value source) {
    Selection selection = {context, source, source.length, NULL, index_absent(source)};
    if (source.type == TYPE_TEXT) {
        selection.size = text_count(context, text_slice(source));
    }
    if (selection.size < source.length) {
        selection.offsets =
            memory_allocate(context, array_bytes(selection.size + 1, sizeof(uint32_t)));
    }
    const char *at = source.as.bytes;
    for (size_t i = 0; selection.offsets != NULL && i <= selection.size; i++) {
        selection.offsets[i] = (uint32_t)(at - source.as.bytes);
        if (i < selection.size) {
            utf8_next(&at, slice_end(text_slice(source)));
        }
    }
    return selection;
}

// Both ends count, and what lies outside is left out.
static void select_run(Selection *selection, int64_t first, int64_t last) {
    size_t start = first < 0 ? 0 : size_at_most((uint64_t)first, selection->size);
    size_t end = last < 0 ? 0 : size_at_most((uint64_t)last + 1, selection->size);
    if (!charge(selection->context, 1) || start >= end) {
        return;
    }
    if (selection->source.type == TYPE_SET) {
        set_add_all(selection->context, &selection->picked, selection->source.as.items + start,
                    end - start);
        return;
    }
    if (selection->offsets != NULL) {
        start = selection->offsets[start];
        end = selection->offsets[end];
    }
    text_append(selection->context, &selection->picked,
                (Slice){selection->source.as.bytes + start, end - start});
}

static void select_indexes(Selection *selection, Value first, Value last) {
    if (value_kind(first) != KIND_NUMERAL || value_kind(last) != KIND_NUMERAL) {
        refuse_index(selection->context, selection->source,
                     value_kind(first) != KIND_NUMERAL ? first : last);
        return;
    }
    select_run(selection, index_position(first, selection->size),
               index_position(last, selection->size));
}

static Value selection_end(Selection *selection) {
    memory_free(selection->context, selection->offsets, (selection->size + 1) * sizeof(uint32_t));
    if (selection->picked.type == TYPE_TEXT) {
        selection->picked.variant = selection->source.variant;
    }
    return value_checked(selection->context, selection->picked);
}

static void select_by_mask(Selection *selection, Value mask) {
    if (mask.length != selection->size) {
        fail(selection->context, "a mask of %u elements cannot select from %zu", mask.length,
             selection->size);
    }
    for (uint32_t i = 0; i < mask.length && charge(selection->context, 1); i++) {
        if (require_truth(selection->context, mask.as.items[i], "each element of a mask") ==
            TRUTH_TRUE) {
            select_run(selection, i, i);
        }
    }
}

static Value select_by_set(Context *context, Value source, Value keys) {
    Selection selection = selection_begin(context, source);
    if (keys.length > 0 && value_kind(keys.as.items[0]) <= KIND_BOOLEAN) {
        select_by_mask(&selection, keys);
    } else {
        for (size_t i = 0; i < keys.length && context_ok(context); i++) {
            select_indexes(&selection, keys.as.items[i], keys.as.items[i]);
        }
    }
    return selection_end(&selection);
}

static Value index_structure(Context *context, Value structure, Value key) {
    const Value name = member_name(context, key);
    const Value member = value_failed(name)
                             ? name
                             : value_retain(structure_get(context, structure, text_slice(name)));
    value_release(context, name);
    return member;
}

// Every `stride`-th value of `keys` names a member.
static Value select_members(Context *context, Value structure, const Value *keys, size_t count,
                            size_t stride) {
    Value members = set_with_room(context, count);
    for (size_t i = 0; i < count && context_ok(context); i++) {
        if (stride == 2 && keys[2 * i + 1].type != TYPE_MISSING) {
            fail(context, "a structure has no ranges of members; list their names");
        }
        const Value member = index_structure(context, structure, keys[i * stride]);
        set_push(context, &members, member.type == TYPE_MISSING ? value_void() : member);
    }
    return value_checked(context, members);
}

static Value index_character(Context *context, Value text, Value key) {
    const Slice all = text_slice(text);
    int64_t position = numeral_rounded(value_plain(key));
    if (position < 0) {
        position += (int64_t)text_count(context, all);
    }
    const char *start =
        position < 0
            ? slice_end(all)
            : all.bytes + text_offset(context, all, size_at_most((uint64_t)position, all.length));
    if (start == slice_end(all)) {
        return value_missing();
    }
    const char *end = start;
    utf8_next(&end, slice_end(all));
    return text_quoted(text_part(context, text, slice_between(start, end)), (Quoting)text.variant);
}

Value index_one(Context *context, Value container, Value key) {
    container = cell_as_text(container);
    if (container.type == TYPE_VOID) {
        return value_missing();
    }
    if (container.type < TYPE_TEXT || container.type > TYPE_STRUCTURE) {
        return refuse_container(context, container);
    }
    if (key.type == TYPE_VOID) {
        return key;
    }
    if (container.type == TYPE_STRUCTURE) {
        return key.type == TYPE_SET
                   ? select_members(context, container, key.as.items, key.length, 1)
                   : index_structure(context, container, key);
    }
    if (key.type == TYPE_SET) {
        return select_by_set(context, container, key);
    }
    if (value_kind(key) != KIND_NUMERAL) {
        return refuse_index(context, container, key);
    }
    if (container.type == TYPE_TEXT) {
        return index_character(context, container, key);
    }
    const int64_t position = index_position(key, container.length);
    return position >= 0 && position < container.length ? value_retain(container.as.items[position])
                                                        : value_missing();
}

Value index_slice(Context *context, Value container, const Value *items, size_t count) {
    container = cell_as_text(container);
    if (container.type == TYPE_VOID) {
        return container;
    }
    if (container.type == TYPE_STRUCTURE) {
        return select_members(context, container, items, count, 2);
    }
    if (container.type != TYPE_TEXT && container.type != TYPE_SET) {
        return refuse_container(context, container);
    }
    for (size_t i = 0; i < 2 * count; i++) {
        if (items[i].type == TYPE_VOID) {
            return items[i];
        }
    }
    Selection selection = selection_begin(context, container);
    for (const Value *item = items; item < items + 2 * count && context_ok(context); item += 2) {
        select_indexes(&selection, item[0], item[1].type == TYPE_MISSING ? item[0] : item[1]);
    }
    return selection_end(&selection);
}
