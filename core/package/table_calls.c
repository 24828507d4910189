// A decision table as a package. Each OUTPUT and FORMULA column is a function whose parameters are
// the table's inputs, and whose code is one lookup.
#include <inttypes.h>
#include <math.h>

#include "core/base/message.h"
#include "core/package/rows.h"
#include "core/value/cell.h"
#include "core/value/set.h"
#include "core/value/supplied.h"
#include "core/value/text.h"

typedef struct ColumnCode {
    Program program;
    Routine routine;
    Instruction code[2];
    Slice parameters[];
} ColumnCode;

Package *package_of_table(Context *context, const char *schema, const char *name,
                          const DecisionSchema *columns, DecisionSet *const *rules) {
    Package *package = package_new(context, schema, name);
    if (package == NULL) {
        return NULL;
    }
    package->columns = columns;
    package->rules = rules;
    for (uint32_t i = 0; i < columns->column_count && context_ok(context); i++) {
        const DecisionColumn *column = &columns->columns[i];
        if (column->role == DECISION_OUTPUT || column->role == DECISION_FORMULA) {
            package_put(context, package, i,
                        (DefinitionText){column->name, SLICE(""), SLICE(""), false}, NULL);
        }
    }
    if (!context_ok(context)) {
        package_release(context, package);
        return NULL;
    }
    return package;
}

// An OUTPUT is read as an input would be.
static Value output_value(Context *context, Datum datum) {
    switch (datum.kind) {
    case DATUM_NULL:
        return value_void();
    case DATUM_INTEGER:
        return cell_integer(datum.as.integer);
    case DATUM_REAL:
        return isfinite(datum.as.real)
                   ? (Value){.type = TYPE_REAL, .flags = VALUE_CELL, .as.real = datum.as.real}
                   : FAILURE(context, "infinity is no numeral; store a number");
    case DATUM_TEXT: {
        const Value text = text_copy(context, (Slice){datum.as.bytes, datum.length});
        return cell_read(context, value_from_input(text, VALUE_SUPPLIED), CELL_ANYTHING);
    }
    default:
        return FAILURE(context, "a formula cannot read a BLOB; store text");
    }
}

static bool holds_function(Context *context, Value value) {
    const bool has_items = value.type == TYPE_SET || value.type == TYPE_STRUCTURE;
    for (size_t i = 0; has_items && i < value.length && charge(context, 1); i++) {
        if (holds_function(context, value.as.items[i])) {
            return true;
        }
    }
    return value.type == TYPE_FUNCTION;
}

// It borrows nothing from the lookup.
static Value value_of_hit(Context *context, const DecisionLookup *lookup, size_t hit,
                          size_t column) {
    const DecisionColumn *declared = &decision_set_schema(lookup->set)->columns[column];
    const DecisionRule *rule = decision_hit(lookup, hit);
    Value value;
    if (declared->role == DECISION_OUTPUT) {
        value = output_value(context, decision_rule_cell(lookup->set, rule, column));
    } else {
        value = decision_run_formula(context, lookup, hit, column);
        if (value_failed(value)) {
            return value;
        }
        value_replace(context, &value,
                      holds_function(context, value)
                          ? FAILURE(context, "a table cannot give a function; call it there")
                          : value_detach(context, value));
    }
    if (value_failed(value)) {
        error_prefix(context, "rule %" PRId64 ": column %s: ", decision_rule_rowid(rule),
                     excerpt(declared->name).text);
    }
    return value;
}

static Value value_of_hits(Context *context, const DecisionLookup *lookup, HitPolicy policy,
                           size_t column) {
    const size_t count = decision_hit_count(lookup);
    if (policy != HIT_ALL) {
        return count == 0 ? value_void() : value_of_hit(context, lookup, 0, column);
    }
    Value values = set_empty();
    for (size_t hit = 0; hit < count && charge(context, 1); hit++) {
        set_push(context, &values, value_of_hit(context, lookup, hit, column));
    }
    return values;
}

static Value look_up_column(Context *context, const Definition *definition, size_t column,
                            const Value *inputs) {
    const Package *package = ((const PackageCode *)(const void *)definition)->package;
    PackageReach *reach = (PackageReach *)(void *)context->reach;
    if (reach->lookups == MOST_NESTED_LOOKUPS) {
        fail_as(context, STATUS_REFUSED,
                "calls limit exceeded: more than %d lookups within one another; does %s lead back "
                "to itself?",
                MOST_NESTED_LOOKUPS, excerpt(definition->title).text);
    } else if (*package->rules == NULL) {
        fail_as(context, STATUS_REFUSED, "%s was changed during the call",
                excerpt(package->name).text);
    }
    if (!charge(context, 8)) {
        return value_failure();
    }
    const char *callers_origin = reach->origin;
    reach->origin = package->schema;
    reach->lookups++;
    DecisionLookup lookup;
    decision_lookup_start(&lookup);
    const Value result = decision_lookup(context, &lookup, *package->rules, inputs)
                             ? value_of_hits(context, &lookup, package->columns->hit, column)
                             : value_failure();
    decision_lookup_end(context, &lookup);
    reach->lookups--;
    reach->origin = callers_origin;
    return value_checked(context, result);
}

size_t column_code_size(const Package *package) {
    const size_t most_inputs = size_at_most(package->columns->column_count, DECISION_MOST_INPUTS);
    return sizeof(ColumnCode) + most_inputs * sizeof(Slice);
}

bool column_code_make(Context *context, PackageCode *code, size_t column) {
    const DecisionSchema *schema = code->package->columns;
    ColumnCode *own = (ColumnCode *)(void *)(code + 1);
    uint32_t count = 0;
    for (size_t i = 0; i < schema->column_count; i++) {
        if (schema->columns[i].role == DECISION_INPUT) {
            own->parameters[count++] = schema->columns[i].name;
        }
    }
    own->program = (Program){.source = SLICE(""), .viewpoint.home = &code->definition};
    own->routine = (Routine){.signature = {own->parameters, count, count, false},
                             .program = &own->program,
                             .entry = own->code,
                             .slot_count = count,
                             .stack_height = 1};
    own->code[0] = (Instruction){.opcode = OP_LOOK_UP,
                                 .operation.is_exact = true,
                                 .operand = (uint32_t)column,
                                 .position = NO_POSITION};
    own->code[1] = (Instruction){.opcode = OP_RETURN, .position = NO_POSITION};
    code->definition.look_up = look_up_column;
    return definition_finish(context, &code->definition, &own->routine);
}
