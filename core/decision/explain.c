// Why rules do not fire. This asks every cell of every rule, so it does without the index.
#include "core/base/memory.h"
#include "core/decision/analysis.h"
#include "core/decision/rules.h"
#include "core/decision/sort_keys.h"
#include "core/value/json.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/text.h"

struct DecisionExplanation {
    Context *context;
    DecisionSet *set;
    Value object; // the inputs borrow from it
    Value inputs[DECISION_MOST_INPUTS];
    Vector rules;  // DecisionRule *, in order
    Vector ranked; // Keyed: the same, by their number of misses
    size_t fired_count;
    size_t next;
    ExplainedRule row;
};

static void push_miss(const DecisionExplanation *explanation, Value *misses,
                      const DecisionCell *cell, Value value) {
    if (misses == NULL) {
        return;
    }
    Context *context = explanation->context;
    const Slice column = explanation->set->schema.columns[cell->column].name;
    Value miss = structure_empty();
    structure_put(context, &miss, text_borrow(SLICE("column")), text_borrow(column));
    structure_put(context, &miss, text_borrow(SLICE("cell")), text_borrow(cell->source));
    structure_put(context, &miss, text_borrow(SLICE("value")), value_retain(value));
    set_push(context, misses, miss);
}

// Counts the cells that keep the rule from fitting, and lists them unless `misses` is NULL. An
// error in a condition stands only where a lookup would meet it too.
static size_t count_misses(DecisionExplanation *explanation, const DecisionRule *rule,
                           bool is_reached, Value *misses) {
    Context *context = explanation->context;
    DecisionSet *set = explanation->set;
    size_t count = 0;
    for (size_t i = 0; i < set->input_count && charge(context, 1); i++) {
        if (!cell_accepts(context, rule->cells[i], explanation->inputs[i])) {
            push_miss(explanation, misses, rule->cells[i], explanation->inputs[i]);
            count++;
        }
    }
    const size_t end = set->input_count + set->condition_count;
    for (size_t i = set->input_count; i < end && context_ok(context); i++) {
        const Truth truth = condition_truth(context, set, rule, i, explanation->inputs);
        if (context->status == STATUS_ERROR && (count > 0 || !is_reached)) {
            error_clear(context);
            if (count > 0) {
                continue; // the other cells may be its guard
            }
        }
        if (truth != TRUTH_TRUE) {
            push_miss(explanation, misses, rule->cells[i],
                      truth == TRUTH_FALSE ? value_boolean(false) : value_void());
            count++;
        }
    }
    return count;
}

static void rank_rules(DecisionExplanation *explanation) {
    Context *context = explanation->context;
    const HitPolicy hit = explanation->set->schema.hit;
    Vector *ranked = &explanation->ranked;
    size_t fitting = 0;
    vector_reserve(context, ranked, explanation->rules.count);
    for (size_t i = 0; i < explanation->rules.count && context_ok(context); i++) {
        DecisionRule *rule = ((DecisionRule **)explanation->rules.items)[i];
        const bool is_reached = hit == HIT_ALL || fitting < (hit == HIT_FIRST ? 1U : 2U);
        steps_refill(context, 0);
        const size_t misses = count_misses(explanation, rule, is_reached, NULL);
        ((Keyed *)ranked->items)[ranked->count++] = (Keyed){misses, {rule}};
        fitting += misses == 0;
    }
    // A second fit under `unique` makes the lookup an error, so then none fires.
    explanation->fired_count = hit == HIT_ALL || fitting < 2 ? fitting : hit == HIT_FIRST;
    if (context_ok(context)) {
        steps_unbound(context);
        keyed_sort(context, ranked->items, ranked->count, &(KeyOrder){0});
    }
}

DecisionExplanation *decision_explain_start(Context *context, DecisionSet *set, Slice object) {
    DecisionExplanation *explanation = memory_allocate(context, sizeof *explanation);
    if (explanation == NULL) {
        return NULL;
    }
    *explanation = (DecisionExplanation){.context = context,
                                         .set = decision_set_retain(set),
                                         .object = text_copy(context, object),
                                         .rules = VECTOR_OF(DecisionRule *),
                                         .ranked = VECTOR_OF(Keyed)};
    if (context_ok(context) &&
        inputs_from_json(context, set, text_slice(explanation->object), explanation->inputs)) {
        steps_unbound(context);
        if (rules_list(context, set, &explanation->rules)) {
            rank_rules(explanation);
        }
    }
    if (!context_ok(context)) {
        decision_explain_end(explanation);
        return NULL;
    }
    return explanation;
}

const ExplainedRule *decision_explain_next(DecisionExplanation *explanation) {
    Context *context = explanation->context;
    if (explanation->next == explanation->ranked.count || !context_ok(context)) {
        return NULL;
    }
    const Keyed *ranked = vector_at(&explanation->ranked, explanation->next);
    const DecisionRule *rule = ranked->as.item;
    Value misses = set_empty();
    steps_refill(context, 0);
    if (ranked->key > 0) {
        count_misses(explanation, rule, false, &misses);
    }
    explanation->row.rowid = rule->rowid;
    explanation->row.has_fired = explanation->next++ < explanation->fired_count;
    value_replace(context, &explanation->row.misses,
                  context_ok(context) ? json_write(context, misses) : value_void());
    value_release(context, misses);
    return context_ok(context) ? &explanation->row : NULL;
}

void decision_explain_end(DecisionExplanation *explanation) {
    if (explanation == NULL) {
        return;
    }
    Context *context = explanation->context;
    value_release(context, explanation->row.misses);
    vector_free(context, &explanation->ranked);
    rules_release(context, explanation->set, &explanation->rules);
    inputs_release(context, explanation->inputs, explanation->set->input_count);
    value_release(context, explanation->object);
    decision_set_release(context, explanation->set);
    memory_free(context, explanation, sizeof *explanation);
}
