// The life of a lookup: taking in its inputs, and letting go of what it holds.
#include "core/base/message.h"
#include "core/decision/rules.h"
#include "core/value/json.h"
#include "core/value/text.h"

typedef struct JsonMembers {
    const DecisionSet *set;
    uint32_t offsets[DECISION_MOST_INPUTS]; // 0 for a missing member
    uint64_t in_other_case;                 // a bit for each input that a member names so
} JsonMembers;

bool lasting_reserve(Context *context, Vector *vector, uint64_t capacity) {
    const bool was_lasting = context->is_lasting;
    context->is_lasting = true;
    const bool has_room = vector_reserve(context, vector, capacity);
    context->is_lasting = was_lasting;
    return has_room;
}

void inputs_release(Context *context, Value *inputs, size_t count) {
    for (size_t i = 0; i < count; i++) {
        value_replace(context, &inputs[i], value_void());
    }
}

static Value typed_input(Context *context, const DecisionSet *set, size_t input, Value value) {
    const DecisionColumn *column = column_of_cell(set, input);
    const Value typed = column_input(context, column->type, value);
    if (UNLIKELY(value_failed(typed)) && context->status == STATUS_ERROR) {
        context->position = NO_POSITION;
        blame_cell(context, column, SLICE(""));
    }
    return typed;
}

static bool names_differ_in_case_at_most(Slice first, Slice second) {
    if (first.length != second.length) {
        return false;
    }
    for (size_t i = 0; i < first.length; i++) {
        if (ascii_lower(first.bytes[i]) != ascii_lower(second.bytes[i])) {
            return false;
        }
    }
    return true;
}

static bool note_json_member(Context *context, void *state, Value key, size_t offset) {
    JsonMembers *members = state;
    for (size_t i = 0; i < members->set->input_count; i++) {
        const Slice name = column_of_cell(members->set, i)->name;
        if (slices_equal(text_slice(key), name)) {
            members->offsets[i] = (uint32_t)offset;
        } else if (names_differ_in_case_at_most(text_slice(key), name)) {
            members->in_other_case |= UINT64_C(1) << i;
        }
    }
    return charge(context, members->set->input_count / 8);
}

bool inputs_from_json(Context *context, const DecisionSet *set, Slice object, Value *inputs) {
    JsonMembers members = {set, {0}, 0};
    if (!json_visit_object(context, object, note_json_member, &members)) {
        error_prefix(context, "the inputs must be one JSON object: ");
    }
    for (size_t i = 0; i < set->input_count; i++) {
        inputs[i] = value_void();
        if (members.offsets[i] != 0 && context_ok(context)) {
            const Value member = json_read_at(context, object, members.offsets[i]);
            inputs[i] = value_failed(member) ? member : typed_input(context, set, i, member);
            value_release(context, member);
        } else if ((members.in_other_case >> i & 1) && context_ok(context)) {
            // SQL takes a name in any case, so nobody expects this input to be NULL.
            const Excerpt name = excerpt(column_of_cell(set, i)->name);
            fail(context, "column %s: the object has this name only in another case; write \"%s\"",
                 name.text, name.text);
        }
    }
    return context_ok(context);
}

void decision_lookup_start(DecisionLookup *lookup) {
    lookup->set = NULL;
    lookup->input_count = 0;
    lookup->hits =
        (Vector){lookup->first_hits, 0, DECISION_FIRST_HITS, sizeof(DecisionRule *), false};
    lookup->texts = VECTOR_IN(lookup->first_texts);
}

// Keeps the room, for the next lookup.
static void clear_lookup(Context *context, DecisionLookup *lookup) {
    for (size_t i = 0; i < lookup->hits.count; i++) {
        rule_release(context, lookup->set, ((DecisionRule **)lookup->hits.items)[i]);
    }
    inputs_release(context, lookup->inputs, lookup->input_count);
    decision_set_release(context, lookup->set);
    lookup->set = NULL;
    lookup->hits.count = lookup->input_count = 0;
}

void decision_lookup_end(Context *context, DecisionLookup *lookup) {
    clear_lookup(context, lookup);
    vector_free(context, &lookup->hits);
    vector_free(context, &lookup->texts);
    decision_lookup_start(lookup);
}

// A FORMULA runs later, when the caller's text and this context's memory may be gone.
static bool keep_inputs(Context *context, DecisionLookup *lookup) {
    uint64_t size = 0;
    for (size_t i = 0; i < lookup->input_count; i++) {
        size += lookup->inputs[i].type == TYPE_TEXT ? lookup->inputs[i].length : 0;
    }
    if (size > lookup->texts.capacity && !lasting_reserve(context, &lookup->texts, size)) {
        return false;
    }
    char *bytes = lookup->texts.items;
    for (size_t i = 0; i < lookup->input_count; i++) {
        const Value input = lookup->inputs[i];
        if (input.type == TYPE_TEXT) {
            const Slice copy = {memcpy(bytes, input.as.bytes, input.length), input.length};
            value_replace(context, &lookup->inputs[i], text_borrow(copy));
            bytes += copy.length;
        } else if (input.flags & VALUE_COUNTED) {
            const bool was_lasting = context->is_lasting;
            context->is_lasting = true;
            value_replace(context, &lookup->inputs[i], value_detach(context, input));
            context->is_lasting = was_lasting;
        }
    }
    return charge_bytes(context, (size_t)size);
}

static void begin_lookup(Context *context, DecisionLookup *lookup, DecisionSet *set) {
    decision_set_retain(set);
    clear_lookup(context, lookup);
    lookup->set = set;
    lookup->input_count = set->input_count;
}

static bool finish_lookup(Context *context, DecisionLookup *lookup) {
    if (context_ok(context) && lookup_search(context, lookup) && lookup->hits.count > 0) {
        if (!lookup->set->has_formulas) {
            inputs_release(context, lookup->inputs, lookup->input_count);
            lookup->input_count = 0;
            return true;
        }
        if (keep_inputs(context, lookup)) {
            return true;
        }
    }
    clear_lookup(context, lookup);
    return context_ok(context);
}

bool decision_lookup(Context *context, DecisionLookup *lookup, DecisionSet *set,
                     const Value *inputs) {
    begin_lookup(context, lookup, set);
    for (size_t i = 0; i < set->input_count; i++) {
        lookup->inputs[i] =
            context_ok(context) ? typed_input(context, set, i, inputs[i]) : value_void();
    }
    return finish_lookup(context, lookup);
}

bool decision_lookup_json(Context *context, DecisionLookup *lookup, DecisionSet *set,
                          Slice object) {
    begin_lookup(context, lookup, set);
    inputs_from_json(context, set, object, lookup->inputs);
    return finish_lookup(context, lookup);
}
