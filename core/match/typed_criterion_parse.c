// From a criterion's syntax to a union of terms.
//
// The terms are first made of references to the items, since "A*,B* and <>AB*" needs its last item
// twice. Only then does each reference become a test that owns its operands.
#include <math.h>

#include "core/base/memory.h"
#include "core/base/utf8.h"
#include "core/match/atoms.h"
#include "core/match/criterion_slips.h"
#include "core/match/typed_criterion.h"
#include "core/value/date.h"
#include "core/value/numeral.h"
#include "core/value/text.h"

typedef struct ItemUse {
    const WrittenItem *item;
    bool is_negated;
    bool ends_term;
} ItemUse;

static bool add_item_uses(Context *context, Vector *terms, const ItemUse *uses, size_t count) {
    if (!charge(context, count) || !vector_reserve(context, terms, terms->count + count)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        *(ItemUse *)vector_at(terms, terms->count++) = uses[i];
    }
    return true;
}

// Adds to the last term.
static void continue_term(Context *context, Vector *terms, const ItemUse *uses, size_t count) {
    if (terms->count > 0) {
        ((ItemUse *)vector_at(terms, terms->count - 1))->ends_term = false;
    }
    add_item_uses(context, terms, uses, count);
}

static size_t term_length(const ItemUse *first) {
    size_t length = 1;
    while (!first[length - 1].ends_term) {
        length++;
    }
    return length;
}

// Makes `terms` pass only what `others` passes too. Neither is empty.
static void narrow_terms(Context *context, Vector *terms, const Vector *others) {
    const ItemUse *right = others->items;
    const ItemUse *left = terms->items;
    // One term and another make one, without a copy: "<>DE,<>FR,<>IT" may go on for long.
    if (term_length(right) == others->count && charge(context, terms->count / 8) &&
        term_length(left) == terms->count) {
        continue_term(context, terms, right, others->count);
        return;
    }
    Vector product = VECTOR_OF(ItemUse);
    for (size_t i = 0; i < terms->count && context_ok(context); i += term_length(&left[i])) {
        for (size_t k = 0; k < others->count && context_ok(context); k += term_length(&right[k])) {
            add_item_uses(context, &product, &left[i], term_length(&left[i]));
            continue_term(context, &product, &right[k], term_length(&right[k]));
        }
    }
    vector_free(context, terms);
    *terms = product;
}

// A list is a term for each item, and a negated one a single term. Returns the next item.
static const WrittenItem *add_list_terms(Context *context, const CriterionSyntax *syntax,
                                         const WrittenItem *item, Vector *terms) {
    const WrittenItem *end = vector_at(&syntax->items, syntax->items.count);
    const bool is_negated = relation_is_negation(item->relation) != syntax->is_inverted;
    for (bool is_last = false; !is_last; item++) {
        is_last = item + 1 == end || item[1].join != JOINED_AS_LIST;
        add_item_uses(context, terms, &(ItemUse){item, is_negated, is_last || !is_negated}, 1);
    }
    return item;
}

// Combines the parts from `item` on that `join` ties together. Within not(...), both and either
// change places. Returns the next item.
static const WrittenItem *add_joined_terms(Context *context, const CriterionSyntax *syntax,
                                           const WrittenItem *item, ItemJoin join, Vector *terms) {
    if (join == JOINED_AS_LIST) {
        return add_list_terms(context, syntax, item, terms);
    }
    const WrittenItem *end = vector_at(&syntax->items, syntax->items.count);
    const ItemJoin closer = join == JOINED_AS_EITHER ? JOINED_AS_BOTH : JOINED_AS_LIST;
    item = add_joined_terms(context, syntax, item, closer, terms);
    while (item < end && item->join == join && context_ok(context)) {
        ItemUse room[4];
        Vector part = VECTOR_IN(room);
        item = add_joined_terms(context, syntax, item, closer, &part);
        if (context_ok(context) && (join == JOINED_AS_BOTH) != syntax->is_inverted) {
            narrow_terms(context, terms, &part);
        } else {
            add_item_uses(context, terms, part.items, part.count);
        }
        vector_free(context, &part);
    }
    return item;
}

// The nearest value of a discrete type within a bound: `step` is 1 for a low one and -1 for a high.
// False if there is none.
static bool close_bound(Value *bound, bool is_excluded, int step) {
    if (bound->type == TYPE_MISSING) {
        return true;
    }
    if (bound->type == TYPE_DATE) {
        const bool means_end_of_day = !date_has_time(*bound) && is_excluded == (step > 0);
        const DateKind kind = date_has_day(*bound) ? DATE_DAY_AND_TIME : DATE_TIME;
        const int64_t second = bound->as.integer + (means_end_of_day ? SECONDS_PER_DAY - 1 : 0) +
                               (is_excluded ? step : 0);
        *bound = value_date(kind, second);
        return kind == DATE_TIME ? second >= 0 && second < SECONDS_PER_DAY
                                 : is_within_years(second);
    }
    int64_t whole = 0;
    if (numeral_as_integer(*bound, &whole)) {
        const bool overflows = __builtin_add_overflow(whole, is_excluded ? step : 0, &whole);
        *bound = value_integer(whole);
        return !overflows;
    }
    const double real = numeral_real(*bound);
    if (fabs(real) >= 0x1p63) {
        *bound = value_missing();
        return (real < 0) == (step > 0);
    }
    whole = numeral_rounded(*bound);
    const bool lies_outside = numeral_order(value_integer(whole), *bound) * step < 0;
    *bound = value_integer(lies_outside ? whole + step : whole);
    return true;
}

static void close_interval(ColumnType type, TypedTest *test) {
    if (!close_bound(&test->low, test->excludes_low, 1) ||
        !close_bound(&test->high, test->excludes_high, -1)) {
        const DateKind kind = type == COLUMN_DATE ? DATE_DAY_AND_TIME : DATE_TIME;
        test->low = type == COLUMN_INTEGER ? value_integer(1) : value_date(kind, 1);
        test->high = type == COLUMN_INTEGER ? value_integer(0) : value_date(kind, 0);
    }
    test->excludes_low = test->excludes_high = false;
    if (test->kind == TYPED_VALUE && test->low.as.integer != test->high.as.integer) {
        test->kind = TYPED_INTERVAL;
    }
}

// On bytes, a stray one would match part of a character.
static bool is_plain_affix(Slice text) {
    for (const char *at = text.bytes; at < slice_end(text);) {
        if (utf8_next(&at, slice_end(text)) >= STRAY_BYTE) {
            return false;
        }
    }
    return !has_wildcards(text);
}

static void make_pattern_test(Context *context, TypedTest *test) {
    const Slice source = text_slice(test->low);
    const Slice head = {source.bytes, source.length - 1};
    const Slice tail = slice_from(source, 1);
    value_replace(context, &test->high, value_missing());
    if (test->options == 0 && *slice_end(head) == '*' && is_plain_affix(head)) {
        test->kind = TYPED_PREFIX;
        value_replace(context, &test->low, text_part(context, test->low, head));
    } else if (test->options == 0 && source.bytes[0] == '*' && is_plain_affix(tail)) {
        test->kind = TYPED_SUFFIX;
        value_replace(context, &test->low, text_part(context, test->low, tail));
    } else {
        test->kind = TYPED_PATTERN;
        test->pattern = pattern_compile(context, source, test->options);
    }
}

static Value typed_bound(Context *context, ColumnType type, const WrittenOperand *operand) {
    return type == COLUMN_TEXT && operand->text.length > 0 ? operand_as_text(context, operand)
                                                           : operand->meaning;
}

static TypedTest test_of_use(Context *context, ColumnType type, ItemUse use) {
    const WrittenItem *item = use.item;
    TypedTest test = {.low = value_missing(),
                      .high = value_missing(),
                      .is_negated = use.is_negated,
                      .ends_term = use.ends_term};
    if (item->low.meaning.type == TYPE_VOID) {
        test.is_negated = !use.is_negated; // no value is NULL, and every one lies between no ends
        return test;
    }
    test.options = (uint8_t)(type == COLUMN_TEXT     ? item->options
                             : type == COLUMN_NUMBER ? item->options & OPTION_TOLERANT
                                                     : 0);
    if (item->is_range || relation_is_ordering(item->relation)) {
        const WrittenRange range = written_range(item);
        test.low = typed_bound(context, type, &range.low);
        test.high = typed_bound(context, type, &range.high);
        test.excludes_low = range.excludes_low;
        test.excludes_high = range.excludes_high;
    } else {
        test.kind = TYPED_VALUE;
        test.low = type == COLUMN_TEXT ? operand_as_text(context, &item->low) : item->low.meaning;
        test.high = value_retain(test.low);
    }
    if (item_spans_midnight(item)) {
        // It is all but the times between its end and its start.
        test = (TypedTest){.low = test.high,
                           .high = test.low,
                           .excludes_low = !test.excludes_high,
                           .excludes_high = !test.excludes_low,
                           .is_negated = !test.is_negated,
                           .ends_term = test.ends_term};
    }
    if (column_type_is_discrete(type) && type != COLUMN_BOOLEAN) {
        close_interval(type, &test);
    } else if (test.kind == TYPED_VALUE && relation_takes_list(item->relation) &&
               is_pattern_text(test.low)) {
        make_pattern_test(context, &test);
    }
    return test;
}

static bool is_null_listed(ItemUse use) {
    return use.item->low.meaning.type == TYPE_VOID && !use.is_negated;
}

// Fills in the tests, and leaves out the terms that are just NULL.
static void make_typed_tests(Context *context, const Vector *terms, TypedCriterion *criterion) {
    const ItemUse *uses = terms->items;
    size_t count = 0;
    for (size_t i = 0; i < terms->count; i += term_length(&uses[i])) {
        const bool is_null = uses[i].ends_term && is_null_listed(uses[i]);
        criterion->accepts_null |= is_null;
        count += is_null ? 0 : term_length(&uses[i]);
    }
    criterion->tests = count == 0 ? NULL : memory_allocate(context, count * sizeof(TypedTest));
    for (size_t i = 0; i < terms->count && (count == 0 || criterion->tests != NULL); i++) {
        const bool stands_alone = uses[i].ends_term && (i == 0 || uses[i - 1].ends_term);
        criterion->names_null |= uses[i].item->low.meaning.type == TYPE_VOID;
        if (criterion->count < count && !(stands_alone && is_null_listed(uses[i]))) {
            criterion->tests[criterion->count++] =
                test_of_use(context, (ColumnType)criterion->type, uses[i]);
        }
    }
}

bool typed_criterion_parse(Context *context, ColumnType type, Slice source,
                           TypedCriterion *criterion) {
    *criterion = (TypedCriterion){.type = (uint8_t)type};
    if (cell_accepts_anything(context, source)) {
        criterion->is_anything = criterion->accepts_null = true;
        return context_ok(context);
    }
    const bool was_exact = context->is_exact;
    context->is_exact = true;
    CriterionSyntax syntax;
    ItemUse room[8];
    Vector terms = VECTOR_IN(room);
    if (criterion_syntax_read(context, source, type, &syntax) &&
        criterion_refuse_slips(context, &syntax)) {
        add_joined_terms(context, &syntax, syntax.items.items, JOINED_AS_EITHER, &terms);
    }
    if (context_ok(context)) {
        make_typed_tests(context, &terms, criterion);
    }
    vector_free(context, &terms);
    criterion_syntax_free(context, &syntax);
    context->is_exact = was_exact;
    if (!context_ok(context)) {
        typed_criterion_free(context, criterion);
    }
    return context_ok(context);
}
