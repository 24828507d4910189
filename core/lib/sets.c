// Functions of sets and structures.
#include "core/lib/builtin.h"
#include "core/value/cell.h"
#include "core/value/json.h"
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/tally.h"

static Value call_contains(const Call *call) {
    Context *context = call->context;
    const Value whole = call->arguments[0];
    const Value part = call->arguments[1];
    if (whole.type == TYPE_SET) {
        return value_boolean(set_has(context, whole, part));
    }
    if (whole.type == TYPE_FUNCTION) {
        return refuse_argument(call, 0, whole, "a parameter set, a structure or text");
    }
    if (!is_scalar(part)) {
        return part.type == TYPE_VOID ? part : refuse_argument(call, 1, part, "text");
    }
    TextRoom rooms[2];
    const Slice wanted = scalar_text(context, part, &rooms[0]);
    if (whole.type == TYPE_STRUCTURE) {
        return value_boolean(structure_get(context, whole, wanted).type != TYPE_MISSING);
    }
    if (is_json_array(context, whole)) {
        return CALL_FAILURE(
            call,
            "%s is a set as JSON text; read it with json(...), or search the text with find(...)",
            describe(context, whole).text);
    }
    return value_boolean(text_find(context, scalar_text(context, whole, &rooms[1]), wanted) !=
                         NULL);
}

static Value call_append(const Call *call) {
    Value set = value_retain(call->arguments[0]);
    set_add_all(call->context, &set, call->arguments + 1, call->count - 1);
    return set;
}

static Value call_prepend(const Call *call) {
    Value set = set_with_room(call->context, call->count - 1 + call->arguments[0].length);
    set_add_all(call->context, &set, call->arguments + 1, call->count - 1);
    set_add_all(call->context, &set, call->arguments[0].as.items, call->arguments[0].length);
    return set;
}

// The variant is the offset within a member: 0 for its key, 1 for its value.
static Value call_members(const Call *call) {
    const Value structure = call->arguments[0];
    if (structure.type != TYPE_STRUCTURE) {
        return refuse_argument(call, 0, structure, "a structure");
    }
    Value set = set_with_room(call->context, structure_size(structure));
    for (size_t i = (size_t)call->builtin->variant; i < structure.length; i += 2) {
        set_add(call->context, &set, structure.as.items[i]);
    }
    return set;
}

BuiltinGroup set_builtins(void) {
    static const Builtin rows[] = {
        {"contains", "whole, part", "aa", 0, call_contains, 0,
         "Whether a set has an element == part, a structure has that key, or a text holds that "
         "text."},
        {"append", "set, x, ...", "sa*", 0, call_append, 0,
         "The set with more elements at its end."},
        {"prepend", "set, x, ...", "sa*", 0, call_prepend, 0,
         "The set with more elements at its start."},
        {"keys", "structure", "a", 0, call_members, 0, "The set of the members' names."},
        {"values", "structure", "a", 0, call_members, 1, "The set of the members' values."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
