#include "core/decision/example.h"

#include "core/decision/witness.h"
#include "core/match/atoms.h"
#include "core/value/json.h"
#include "core/value/numeral.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/text.h"

enum {
    MOST_SAMPLES = 12 // for one input
};

// Values for one input that the cells of two rules accept.
typedef struct Samples {
    Context *context;
    ColumnType type;
    const DecisionCell *cells[2];
    uint32_t wanted;
    uint32_t count;
    Value values[MOST_SAMPLES];
} Samples;

void example_clear(const Space *space, Example *example) {
    inputs_release(space->context, example->inputs, space->dimension_count);
    value_replace(space->context, &example->json, value_void());
    example->is_read = false;
}

// Takes over the values, one for each input, of which a missing one means that there is no example.
static bool make_example(const Space *space, Example *example, Value *values) {
    Context *context = space->context;
    Value object = structure_empty();
    bool is_whole = true;
    for (size_t i = 0; i < space->dimension_count && is_whole; i++) {
        is_whole = values[i].type != TYPE_MISSING &&
                   structure_put(context, &object, text_borrow(column_of_cell(space->set, i)->name),
                                 value_retain(values[i]));
    }
    inputs_release(context, values, space->dimension_count);
    example_clear(space, example);
    if (is_whole && context_ok(context)) {
        example->json = json_write(context, object);
    }
    value_release(context, object);
    return example->json.type == TYPE_TEXT;
}

bool example_at(const Space *space, Example *example, const uint32_t *spots) {
    Value values[DECISION_MOST_INPUTS] = {{0}};
    for (size_t i = 0; i < space->dimension_count && context_ok(space->context); i++) {
        values[space->dimensions[i].input] = spot_witness(space, &space->dimensions[i], spots[i]);
    }
    return make_example(space, example, values);
}

// NULL only if they share nothing else.
static uint32_t plainest_shared_spot(const Space *space, size_t place, BoxId a, BoxId b) {
    const uint32_t first_value = spot_from_tick(&space->dimensions[place], FIRST_TICK);
    const uint32_t spot =
        sides_shared_spot(space, box_side(space, a, place), box_side(space, b, place), first_value);
    return spot == NO_SPOT ? 0 : spot;
}

Truth example_fits(const Space *space, Example *example, const BoxedRule *rule) {
    Context *context = space->context;
    if (!example->is_read) {
        inputs_release(context, example->inputs, space->dimension_count);
        example->is_read =
            inputs_from_json(context, space->set, text_slice(example->json), example->inputs);
    }
    const bool fits = charge(context, 1) &&
                      rule_accepts(context, space->set, rule->rule, example->inputs) &&
                      rule_conditions_hold(context, space->set, rule->rule, example->inputs);
    if (context_ok(context)) {
        return fits ? TRUTH_TRUE : TRUTH_FALSE;
    }
    if (context->status == STATUS_ERROR) {
        error_clear(context);
    }
    return TRUTH_UNKNOWN;
}

static bool wants_samples(const Samples *samples) {
    return samples->count < samples->wanted && charge(samples->context, 4);
}

// Takes over `value`.
static void try_sample(Samples *samples, Value value) {
    Context *context = samples->context;
    if (value.type != TYPE_MISSING && wants_samples(samples)) {
        const Value input = column_input(context, samples->type, value);
        if (context_ok(context) && cell_accepts(context, samples->cells[0], input) &&
            cell_accepts(context, samples->cells[1], input)) {
            samples->values[samples->count++] = value_retain(value);
        }
        value_release(context, input);
    }
    value_release(context, value);
}

// A text that the test, were it not negated, would pass. `filler` stands for each star.
static Value text_of_test(Context *context, const TypedTest *test, Slice filler) {
    Value text = text_copy(context, test->kind == TYPED_SUFFIX ? filler : SLICE(""));
    const Slice operand = text_slice(test->low);
    for (size_t i = 0; i < operand.length && charge(context, 1); i++) {
        Slice part = {&operand.bytes[i], 1};
        if (test->kind == TYPED_PATTERN && part.bytes[0] == ',') {
            break;
        }
        if (test->kind == TYPED_PATTERN && has_wildcards(part)) {
            const Slice one =
                part.bytes[0] == '#' || part.bytes[0] == '&' ? SLICE("0") : SLICE("a");
            part = part.bytes[0] == '*' ? filler : one;
        }
        text_append(context, &text, part);
    }
    text_append(context, &text, test->kind == TYPED_PREFIX ? filler : SLICE(""));
    return text;
}

// Each test's own text, and that with `filler`, which may be what the other cell wants, for a star.
static void sample_tests(Samples *samples, const DecisionCell *cell, Slice filler) {
    for (size_t i = 0; cell != NULL && i < cell->as.criterion.count && wants_samples(samples);
         i++) {
        const TypedTest *test = &cell->as.criterion.tests[i];
        if (test->low.type == TYPE_TEXT && !test->is_negated) {
            try_sample(samples, text_of_test(samples->context, test, SLICE("")));
            try_sample(samples, text_of_test(samples->context, test, filler));
        } else if (is_numeral(test->low)) {
            try_sample(samples, numeral_in_full(samples->context, test->low));
        }
    }
}

static void sample_cells(Samples *samples) {
    for (size_t i = 0; i < 2 && wants_samples(samples); i++) {
        const DecisionCell *other = samples->cells[1 - i];
        const bool has_text = other != NULL && other->as.criterion.count > 0 &&
                              other->as.criterion.tests->low.type == TYPE_TEXT;
        const Value filler =
            has_text ? text_of_test(samples->context, other->as.criterion.tests, SLICE("x"))
                     : text_borrow(SLICE("x"));
        if (!value_failed(filler)) {
            sample_tests(samples, samples->cells[i], text_slice(filler));
        }
        value_release(samples->context, filler);
    }
}

// The first spot that the sides share, and then some at growing distances.
static void sample_spots(Samples *samples, const Space *space, size_t place, BoxId a, BoxId b) {
    uint32_t spot = 0;
    for (uint32_t i = 0; i < MOST_SAMPLES && wants_samples(samples); i++) {
        spot = sides_shared_spot(space, box_side(space, a, place), box_side(space, b, place), spot);
        if (spot == NO_SPOT) {
            break;
        }
        try_sample(samples, spot_witness(space, &space->dimensions[place], spot));
        spot += 1U << i / 2;
    }
}

static Value sample_of_input(const Space *space, size_t place, const BoxedRule *a,
                             const BoxedRule *b, uint32_t attempt) {
    static const int64_t for_conditions[] = {1, 100, 1000000, -1};
    const Dimension *dimension = &space->dimensions[place];
    Samples samples = {
        .context = space->context,
        .type = dimension->ruler.type,
        .cells = {a->rule->cells[dimension->input], b->rule->cells[dimension->input]},
        .wanted = attempt == 0 ? 1 : MOST_SAMPLES};
    sample_spots(&samples, space, place, a->certain, b->certain);
    sample_cells(&samples);
    if (a->certain != a->possible || b->certain != b->possible) {
        sample_spots(&samples, space, place, a->possible, b->possible);
    }
    for (size_t i = 0; i < COUNT_OF(for_conditions); i++) {
        if (samples.type == COLUMN_NUMBER || samples.type == COLUMN_INTEGER) {
            try_sample(&samples, value_integer(for_conditions[i]));
        }
    }
    // The inputs go through their samples at different paces, so that they combine.
    const size_t choice = attempt + attempt / 3 * place;
    const Value sample =
        samples.count == 0 ? value_missing() : value_retain(samples.values[choice % samples.count]);
    inputs_release(space->context, samples.values, samples.count);
    return sample;
}

bool example_in_both(const Space *space, Example *example, BoxId a, BoxId b) {
    uint32_t spots[DECISION_MOST_INPUTS] = {0};
    for (size_t i = 0; i < space->dimension_count; i++) {
        spots[i] = plainest_shared_spot(space, i, a, b);
    }
    return example_at(space, example, spots);
}

bool example_for(const Space *space, Example *example, const BoxedRule *a, const BoxedRule *b,
                 uint32_t attempt) {
    if (attempt == 0 && boxed_rule_is_exact(a) && boxed_rule_is_exact(b) &&
        example_in_both(space, example, a->certain, b->certain)) {
        return true;
    }
    Value values[DECISION_MOST_INPUTS] = {{0}};
    for (size_t i = 0; i < space->dimension_count; i++) {
        values[space->dimensions[i].input] = sample_of_input(space, i, a, b, attempt);
    }
    if (make_example(space, example, values) && example_fits(space, example, a) == TRUTH_TRUE &&
        (a == b || example_fits(space, example, b) == TRUTH_TRUE)) {
        return true;
    }
    example_clear(space, example);
    return false;
}
