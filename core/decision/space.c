#include "core/decision/space.h"

#include "core/decision/witness.h"

static bool names_null(const Space *space, size_t input) {
    for (size_t i = 0; i < space->rules.count; i++) {
        const DecisionCell *cell = boxed_rule(space, i)->rule->cells[input];
        if (cell != NULL && cell->as.criterion.names_null) {
            return true;
        }
    }
    return false;
}

static void find_spots(Context *context, Dimension *dimension, bool has_null) {
    const uint32_t tick_count = ruler_last_tick(&dimension->ruler) + 1;
    if (!vector_reserve(context, &dimension->ticks, tick_count) ||
        !vector_reserve(context, &dimension->spots, (size_t)tick_count + 1)) {
        return;
    }
    uint32_t *ticks = dimension->ticks.items;
    uint32_t *spots = dimension->spots.items;
    for (uint32_t tick = 0; tick < tick_count && charge(context, 8); tick++) {
        spots[tick] = dimension->ticks.count;
        if (tick == NULL_TICK ? has_null : tick_holds_value(context, &dimension->ruler, tick)) {
            ticks[dimension->ticks.count++] = tick;
        }
    }
    spots[tick_count] = dimension->ticks.count;
}

static uint32_t end_of_prefix(Context *context, const Dimension *dimension, uint32_t tick) {
    if (dimension->ruler.type != COLUMN_TEXT || tick == NULL_TICK || !tick_is_mark(tick)) {
        return NO_SPOT;
    }
    Value past = mark_at_or_before(&dimension->ruler, tick);
    past.variant = MARK_PAST_PREFIX;
    const uint32_t end =
        past.length == 0 ? FIRST_TICK : ruler_tick(context, &dimension->ruler, past);
    return tick_is_mark(end) ? spot_from_tick(dimension, end) - 1 : NO_SPOT;
}

static void describe_spots(Context *context, Dimension *dimension) {
    const uint32_t count = dimension->ticks.count;
    vector_reserve(context, &dimension->prefix_ends, count);
    vector_reserve(context, &dimension->witnesses, count);
    for (size_t spot = 0; spot < count && charge(context, 4); spot++) {
        ((uint32_t *)dimension->prefix_ends.items)[dimension->prefix_ends.count++] =
            end_of_prefix(context, dimension, tick_of_spot(dimension, spot));
        ((Value *)dimension->witnesses.items)[dimension->witnesses.count++] = value_missing();
    }
}

Value spot_witness(const Space *space, const Dimension *dimension, uint32_t spot) {
    Value *kept = vector_at(&dimension->witnesses, spot);
    if (kept->type == TYPE_MISSING) {
        *kept = tick_witness(space->context, &dimension->ruler, tick_of_spot(dimension, spot));
    }
    return value_retain(*kept);
}

static void add_dimension(Space *space, uint32_t input) {
    const DecisionSet *set = space->set;
    Dimension dimension = {.input = input,
                           .ticks = VECTOR_OF(uint32_t),
                           .spots = VECTOR_OF(uint32_t),
                           .prefix_ends = VECTOR_OF(uint32_t),
                           .witnesses = VECTOR_OF(Value)};
    if (ruler_build(space->context, &dimension.ruler, column_of_cell(set, input)->type, false,
                    &set->stores[set->cell_columns[input]].cells)) {
        find_spots(space->context, &dimension, names_null(space, input));
        describe_spots(space->context, &dimension);
    }
    size_t place = space->dimension_count++;
    for (; place > 0 && space->dimensions[place - 1].ticks.count > dimension.ticks.count; place--) {
        space->dimensions[place] = space->dimensions[place - 1];
    }
    space->dimensions[place] = dimension;
}

static BoxSide side_of_cell(Space *space, const Dimension *dimension, const DecisionCell *cell,
                            Certainty certainty) {
    Context *context = space->context;
    const uint32_t first = space->spans.count;
    TickSpan room[8];
    Vector ticks = VECTOR_IN(room);
    criterion_ticks(context, &dimension->ruler, &cell->as.criterion, certainty, &ticks);
    for (size_t i = 0; i < ticks.count && context_ok(context); i++) {
        const TickSpan *span = vector_at(&ticks, i);
        const uint32_t end = spot_from_tick(dimension, span->high + 1);
        if (end > 0) {
            tick_span_add(context, &space->spans, spot_from_tick(dimension, span->low), end - 1);
        }
    }
    vector_free(context, &ticks);
    tick_spans_tidy(context, &space->spans, first);
    return side_of_last_spans(space, dimension, first);
}

static bool has_pattern(const Space *space, const DecisionRule *rule) {
    for (size_t i = 0; i < space->dimension_count; i++) {
        const DecisionCell *cell = rule->cells[space->dimensions[i].input];
        if (cell != NULL &&
            !criterion_is_exact_along(&space->dimensions[i].ruler, &cell->as.criterion)) {
            return true;
        }
    }
    return false;
}

static BoxId box_of_rule(Space *space, const DecisionRule *rule, Certainty certainty) {
    BoxId box = 0;
    box_copy(space, space->whole, &box);
    for (size_t i = 0; i < space->dimension_count && context_ok(space->context); i++) {
        const DecisionCell *cell = rule->cells[space->dimensions[i].input];
        if (cell != NULL) {
            *box_side(space, box, i) = side_of_cell(space, &space->dimensions[i], cell, certainty);
        }
    }
    return box;
}

static void box_rule(Space *space, BoxedRule *boxed) {
    const DecisionSet *set = space->set;
    boxed->possible = boxed->certain = box_of_rule(space, boxed->rule, TICKS_POSSIBLE);
    if (has_pattern(space, boxed->rule)) {
        boxed->certain = box_of_rule(space, boxed->rule, TICKS_CERTAIN);
    }
    for (size_t i = 0; i < set->condition_count; i++) {
        const Truth constant = constant_of_condition(boxed->rule->cells[set->input_count + i]);
        boxed->has_condition |= constant != TRUTH_TRUE;
        boxed->is_idle |= constant == TRUTH_FALSE;
    }
}

static void take_rules(Space *space) {
    Vector rules = VECTOR_OF(DecisionRule *);
    if (rules_list(space->context, space->set, &rules) &&
        vector_reserve(space->context, &space->rules, rules.count)) {
        for (size_t i = 0; i < rules.count; i++) {
            *boxed_rule(space, space->rules.count++) =
                (BoxedRule){.rule = rule_retain(((DecisionRule **)rules.items)[i])};
        }
    }
    rules_release(space->context, space->set, &rules);
}

bool space_build(Context *context, Space *space, DecisionSet *set) {
    *space = (Space){.context = context,
                     .set = decision_set_retain(set),
                     .rules = VECTOR_OF(BoxedRule),
                     .sides = VECTOR_OF(BoxSide),
                     .spans = VECTOR_OF(TickSpan)};
    take_rules(space);
    for (uint32_t i = 0; i < set->input_count && context_ok(context); i++) {
        add_dimension(space, i);
    }
    for (uint32_t i = 0; i < space->dimension_count && context_ok(context); i++) {
        tick_span_add(context, &space->spans, 0, space->dimensions[i].ticks.count - 1);
        BoxSide *side = context_ok(context) ? vector_push(context, &space->sides) : NULL;
        if (side != NULL) {
            *side = side_of_last_spans(space, &space->dimensions[i], i);
        }
    }
    for (size_t i = 0; i < space->rules.count && charge(context, 1); i++) {
        box_rule(space, boxed_rule(space, i));
    }
    return context_ok(context);
}

void space_free(Space *space) {
    Context *context = space->context;
    for (size_t i = 0; i < space->dimension_count; i++) {
        Dimension *dimension = &space->dimensions[i];
        inputs_release(context, dimension->witnesses.items, dimension->witnesses.count);
        vector_free(context, &dimension->witnesses);
        vector_free(context, &dimension->prefix_ends);
        vector_free(context, &dimension->spots);
        vector_free(context, &dimension->ticks);
        ruler_free(context, &dimension->ruler);
    }
    for (size_t i = 0; i < space->rules.count; i++) {
        rule_release(context, space->set, boxed_rule(space, i)->rule);
    }
    vector_free(context, &space->spans);
    vector_free(context, &space->sides);
    vector_free(context, &space->rules);
    decision_set_release(context, space->set);
}
