// The CONDITION and FORMULA cells of rules. They are exact, and see the inputs by their columns'
// names.
#include "core/base/memory.h"
#include "core/decision/formula_slips.h"
#include "core/decision/rules.h"
#include "core/value/cell.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/text.h"
#include "core/vm/run.h"

// An input's position is its place among the inputs.
typedef struct RuleInputs {
    Inputs inputs;
    const DecisionSet *set;
    const Value *values;
} RuleInputs;

Truth condition_constant(Context *context, Slice source) {
    const Slice trimmed = cell_trimmed(context, source);
    if (trimmed.length == 0 || slice_is(trimmed, "-")) {
        return TRUTH_TRUE;
    }
    const Value meaning = column_meaning(context, COLUMN_BOOLEAN, trimmed);
    return meaning.type == TYPE_BOOLEAN ? value_truth(meaning) : TRUTH_UNKNOWN;
}

static size_t bindings_size(const Program *program) {
    return program_name_count(program) * sizeof(int32_t);
}

void formula_cell_free(Context *context, DecisionCell *cell) {
    if (cell->as.formula.program != NULL) {
        memory_free(context, cell->as.formula.positions, bindings_size(cell->as.formula.program));
        program_free(context, cell->as.formula.program);
        cell->as.formula.program = NULL;
    }
}

static bool compile_formula_cell(Context *context, const DecisionSchema *schema,
                                 DecisionCell *cell) {
    const bool was_exact = context->is_exact;
    context->is_exact = true;
    Program *program = program_compile(context, cell->source);
    context->is_exact = was_exact;
    int32_t *positions = program == NULL ? NULL : memory_allocate(context, bindings_size(program));
    cell->as.formula.program = program;
    cell->as.formula.positions = positions;
    for (size_t i = 0; positions != NULL && i < program_name_count(program); i++) {
        positions[i] = NOT_SUPPLIED;
    }
    int32_t place = 0;
    for (size_t i = 0; i < schema->column_count && context_ok(context); i++) {
        if (schema->columns[i].role == DECISION_INPUT) {
            program_bind(context, program, schema->columns[i].name, place++, positions);
        }
    }
    if (!context_ok(context)) {
        formula_cell_free(context, cell);
    }
    return context_ok(context);
}

bool formula_cell_check(Context *context, const DecisionSchema *schema, Slice source) {
    DecisionCell cell = {.source = source};
    if (!compile_formula_cell(context, schema, &cell)) {
        return false;
    }
    formula_cell_free(context, &cell);
    Value names = set_empty();
    for (size_t i = 0; i < schema->column_count; i++) {
        if (schema->columns[i].role == DECISION_INPUT) {
            set_push(context, &names, text_borrow(schema->columns[i].name));
        }
    }
    if (!value_failed(names)) {
        refuse_formula_slips(context, source, names);
    }
    value_release(context, names);
    return context_ok(context);
}

static Value read_rule_input(Context *context, const Inputs *inputs, int32_t position) {
    (void)context;
    return value_retain(((const RuleInputs *)(const void *)inputs)->values[position]);
}

static Value list_rule_inputs(Context *context, const Inputs *inputs) {
    const DecisionSet *set = ((const RuleInputs *)(const void *)inputs)->set;
    Value list = structure_empty();
    for (uint32_t i = 0; i < set->input_count; i++) {
        structure_put(context, &list, text_borrow(column_of_cell(set, i)->name), value_integer(i));
    }
    return value_checked(context, list);
}

static Value run_formula_cell(Context *context, DecisionSet *set, DecisionCell *cell,
                              const Value *values) {
    if (cell->as.formula.program == NULL && context_ok(context)) {
        const CallerBudget caller = building_begin(context, set);
        compile_formula_cell(context, &set->schema, cell);
        building_end(context, set, caller);
    }
    if (!context_ok(context)) {
        return value_failure();
    }
    const RuleInputs inputs = {{.positions = cell->as.formula.positions,
                                .read = read_rule_input,
                                .list = list_rule_inputs,
                                .are_typed = true},
                               set,
                               values};
    const bool was_exact = context->is_exact;
    context->is_exact = true;
    const Value result = program_run(context, cell->as.formula.program, &inputs.inputs, true);
    context->is_exact = was_exact;
    return result;
}

COLD static void blame_formula(Context *context, const DecisionSet *set, const DecisionRule *rule,
                               const DecisionCell *cell) {
    blame_cell(context, &set->schema.columns[cell->column], cell->source);
    blame_rule(context, rule->rowid);
}

Truth condition_truth(Context *context, DecisionSet *set, const DecisionRule *rule, size_t place,
                      const Value *inputs) {
    DecisionCell *cell = rule->cells[place];
    if (constant_of_condition(cell) != TRUTH_UNKNOWN) {
        return constant_of_condition(cell);
    }
    const Value result = run_formula_cell(context, set, cell, inputs);
    const Truth truth =
        value_failed(result) ? TRUTH_NONE : require_truth(context, result, "a condition");
    value_release(context, result);
    if (truth == TRUTH_NONE) {
        blame_formula(context, set, rule, cell);
    }
    return truth;
}

Value decision_run_formula(Context *context, const DecisionLookup *lookup, size_t hit,
                           size_t column) {
    const DecisionRule *rule = decision_hit(lookup, hit);
    DecisionCell *cell = rule->cells[lookup->set->stores[column].place];
    if (cell == NULL || cell_trimmed(context, cell->source).length == 0) {
        return value_void();
    }
    const Value result = run_formula_cell(context, lookup->set, cell, lookup->inputs);
    if (value_failed(result)) {
        blame_formula(context, lookup->set, rule, cell);
    }
    return result;
}
