// Inputs from a JSON object. One pass validates it and notes where the wanted members are; a
// member is built only if the formula reads it.
#include "core/base/vector.h"
#include "core/value/cell.h"
#include "core/value/json.h"
#include "core/value/structure.h"
#include "core/value/text.h"
#include "core/vm/run.h"

typedef struct JsonInputs {
    Inputs inputs;
    Slice object;
    const Program *program;
    int32_t *positions;
} JsonInputs;

static Value read_json_input(Context *context, const Inputs *inputs, int32_t position) {
    Value value =
        json_read_at(context, ((const JsonInputs *)(const void *)inputs)->object, (size_t)position);
    if (is_numeral(value)) {
        value.flags |= VALUE_CELL; // json_object writes flags as 0 and 1
    }
    return value;
}

static bool list_json_member(Context *context, void *list, Value key, size_t offset) {
    return structure_put(context, list, key, value_integer((int64_t)offset));
}

static Value list_json_inputs(Context *context, const Inputs *inputs) {
    Value list = structure_empty();
    json_visit_object(context, ((const JsonInputs *)(const void *)inputs)->object, list_json_member,
                      &list);
    return value_checked(context, list);
}

static bool bind_json_member(Context *context, void *state, Value key, size_t offset) {
    const JsonInputs *json = state;
    return program_bind(context, json->program, text_slice(key), (int32_t)offset, json->positions);
}

Value program_run_on_json(Context *context, const Program *program, Slice object,
                          bool may_read_clock) {
    int32_t room[32];
    Vector positions = VECTOR_IN(room);
    const size_t count = program_name_count(program);
    if (count > COUNT_OF(room) && !vector_reserve(context, &positions, count)) {
        return value_failure();
    }
    JsonInputs json = {
        {.positions = positions.items, .read = read_json_input, .list = list_json_inputs},
        object,
        program,
        positions.items};
    for (size_t i = 0; i < count; i++) {
        json.positions[i] = NOT_SUPPLIED;
    }

    Value result = value_failure();
    if (json_visit_object(context, object, bind_json_member, &json)) {
        result = program_run(context, program, &json.inputs, may_read_clock);
    } else if (context->position == NO_POSITION) {
        error_prefix(context,
                     "the inputs must be one JSON object, or pairs of a name and a value: ");
    }
    vector_free(context, &positions);
    return result;
}
