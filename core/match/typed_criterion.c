#include "core/match/typed_criterion.h"

#include "core/base/memory.h"
#include "core/value/order.h"
#include "core/value/text.h"

static int typed_order(Context *context, ColumnType type, const TypedTest *test, Value input,
                       Value operand) {
    if (column_type_is_discrete(type)) {
        return (input.as.integer > operand.as.integer) - (input.as.integer < operand.as.integer);
    }
    if (type == COLUMN_TEXT) {
        return text_order(context, text_slice(input), text_slice(operand), test->options);
    }
    const bool was_exact = context->is_exact;
    context->is_exact = true;
    const int order =
        value_order(context, input, operand, (Leeway){test->options, DEFAULT_EPSILON});
    context->is_exact = was_exact;
    return order;
}

static bool typed_test_holds(Context *context, ColumnType type, const TypedTest *test,
                             Value input) {
    switch (test->kind) {
    case TYPED_INTERVAL:
        return (test->low.type == TYPE_MISSING ||
                typed_order(context, type, test, input, test->low) >= test->excludes_low) &&
               (test->high.type == TYPE_MISSING ||
                typed_order(context, type, test, input, test->high) <= -test->excludes_high);
    case TYPED_VALUE:
        return type == COLUMN_TEXT && test->options == 0 && input.length < BYTES_PER_STEP
                   ? slices_equal(text_slice(input), text_slice(test->low))
                   : typed_order(context, type, test, input, test->low) == 0;
    case TYPED_PREFIX:
        return charge(context, test->low.length / BYTES_PER_STEP) &&
               slice_starts_with(text_slice(input), text_slice(test->low));
    case TYPED_SUFFIX:
        return input.length >= test->low.length &&
               charge(context, test->low.length / BYTES_PER_STEP) &&
               slices_equal(slice_from(text_slice(input), input.length - test->low.length),
                            text_slice(test->low));
    default:
        return pattern_matches(context, test->pattern, text_slice(input));
    }
}

bool typed_test_passes(Context *context, ColumnType type, const TypedTest *test, Value input) {
    return typed_test_holds(context, type, test, input) != test->is_negated;
}

bool typed_criterion_accepts(Context *context, const TypedCriterion *criterion, Value input) {
    if (criterion->is_anything || input.type == TYPE_VOID) {
        return criterion->accepts_null;
    }
    bool passes = true;
    for (size_t i = 0; i < criterion->count && charge(context, 1); i++) {
        const TypedTest *test = &criterion->tests[i];
        passes = passes && typed_test_passes(context, (ColumnType)criterion->type, test, input);
        if (test->ends_term && passes) {
            return true;
        }
        passes |= test->ends_term;
    }
    return false;
}

void typed_criterion_free(Context *context, TypedCriterion *criterion) {
    for (size_t i = 0; i < criterion->count; i++) {
        pattern_free(context, criterion->tests[i].pattern);
        value_release(context, criterion->tests[i].high);
        value_release(context, criterion->tests[i].low);
    }
    memory_free(context, criterion->tests, criterion->count * sizeof(TypedTest));
    criterion->tests = NULL;
    criterion->count = 0;
}
