// The faults of one rule: that nothing fits it, that it is shadowed, that it overlaps another.
#include <inttypes.h>

#include "core/base/message.h"
#include "core/decision/check.h"
#include "core/value/text.h"

enum {
    EXAMPLE_ATTEMPTS = 12,
    MOST_FRUITLESS_PAIRS = 16 // for one rule; it has its `unchecked` row by then
};

static bool find_example(DecisionCheck *check, const BoxedRule *a, const BoxedRule *b) {
    const uint32_t attempts = a->has_condition || b->has_condition ? EXAMPLE_ATTEMPTS : 1;
    for (uint32_t i = 0; i < attempts && context_ok(check->space.context); i++) {
        if (example_for(&check->space, &check->example, a, b, i)) {
            return true;
        }
    }
    return false;
}

static bool box_is_empty(const Space *space, BoxId box) {
    return box_empty_dimension(space, box) < space->dimension_count;
}

static bool report_if_never(DecisionCheck *check, const BoxedRule *rule) {
    const Space *space = &check->space;
    if (rule->is_idle) {
        check_report(check, "never", rule, NULL, value_void(),
                     check_message(check, "nothing fits rule %" PRId64 ": its condition is false",
                                   rule->rule->rowid));
        return true;
    }
    if (!box_is_empty(space, rule->possible)) {
        return false;
    }
    const uint32_t input = space->dimensions[box_empty_dimension(space, rule->possible)].input;
    check_report(check, "never", rule, NULL, value_void(),
                 check_message(check, "nothing fits rule %" PRId64 ": no %s passes '%s'",
                               rule->rule->rowid,
                               excerpt(column_of_cell(space->set, input)->name).text,
                               excerpt(rule->rule->cells[input]->source).text));
    return true;
}

static size_t position_of_boxed(const Space *space, const BoxedRule *rule) {
    return (size_t)(rule - boxed_rule(space, 0));
}

// Whether the rivals leave a part of the target, if they take only what is certain, or all that is
// possible. It means nothing after a failure.
static bool rivals_leave_hole(DecisionCheck *check, BoxId target, Certainty certainty) {
    const Space *space = &check->space;
    cover_aim(&check->cover, target);
    for (size_t i = 0; i < check->rivals.rules.count && !check->cover.is_complete; i++) {
        const BoxedRule *rival = rival_at(&check->rivals, i);
        const BoxId box = certainty == TICKS_CERTAIN ? rival->certain : rival->possible;
        if ((certainty == TICKS_POSSIBLE || !rival->has_condition) &&
            boxes_meet(space, box, target)) {
            cover_add(&check->cover, box);
        }
    }
    return cover_find_hole(&check->cover);
}

static bool has_shorter_suffix(Context *context, const TypedCriterion *criterion, Slice text) {
    for (size_t i = 0; i < criterion->count && charge(context, 1); i++) {
        const TypedTest *test = &criterion->tests[i];
        const bool stands_alone = test->ends_term && (i == 0 || test[-1].ends_term);
        if (stands_alone && test->kind == TYPED_SUFFIX && !test->is_negated && test->options == 0 &&
            test->low.length <= text.length &&
            slices_equal(slice_from(text, text.length - test->low.length), text_slice(test->low))) {
            return true;
        }
    }
    return false;
}

// What boxes cannot show: that a pattern takes all of a list of single values and suffixes.
static bool cell_takes_list(Context *context, const DecisionCell *cell, const DecisionCell *list) {
    if (cell == NULL || list == NULL || list->as.criterion.accepts_null) {
        return false;
    }
    for (size_t i = 0; i < list->as.criterion.count; i++) {
        const TypedTest *test = &list->as.criterion.tests[i];
        const bool is_taken =
            test->kind == TYPED_SUFFIX
                ? has_shorter_suffix(context, &cell->as.criterion, text_slice(test->low))
                : test->kind == TYPED_VALUE && cell_accepts(context, cell, test->low);
        if (!is_taken || test->is_negated || test->options != 0) {
            return false;
        }
    }
    return true;
}

// Two patterns or conditions that are written alike take the same, whatever that is.
static bool rival_takes_rule(const Space *space, const BoxedRule *rival, const BoxedRule *rule) {
    DecisionCell *const *theirs = rival->rule->cells;
    for (size_t i = 0; i < space->dimension_count; i++) {
        const uint32_t input = space->dimensions[i].input;
        if (theirs[input] != rule->rule->cells[input] &&
            !side_contains(space, box_side(space, rival->certain, i),
                           box_side(space, rule->possible, i)) &&
            (rival->certain == rival->possible ||
             !cell_takes_list(space->context, theirs[input], rule->rule->cells[input]))) {
            return false;
        }
    }
    for (size_t i = 0; i < space->set->condition_count && rival->has_condition; i++) {
        const size_t place = space->dimension_count + i;
        if (theirs[place] != NULL && theirs[place] != rule->rule->cells[place]) {
            return false;
        }
    }
    return true;
}

static const BoxedRule *rival_that_takes_all(const DecisionCheck *check, const BoxedRule *rule) {
    for (size_t i = 0; i < check->rivals.rules.count && charge(check->space.context, 1); i++) {
        if (rival_takes_rule(&check->space, rival_at(&check->rivals, i), rule)) {
            return rival_at(&check->rivals, i);
        }
    }
    return NULL;
}

// The first rival that the example is not known to miss, or NULL.
static const BoxedRule *rival_at_example(DecisionCheck *check) {
    for (size_t i = 0; i < check->rivals.rules.count; i++) {
        if (example_fits(&check->space, &check->example, rival_at(&check->rivals, i)) !=
            TRUTH_FALSE) {
            return rival_at(&check->rivals, i);
        }
    }
    return NULL;
}

// `taker` is an earlier rule that does it alone, or NULL.
static void report_shadowed(DecisionCheck *check, BoxedRule *rule, const BoxedRule *taker) {
    const BoxedRule *other = NULL;
    if (find_example(check, rule, rule)) {
        other = taker == NULL ? rival_at_example(check) : taker;
    }
    if (other == NULL) {
        check_doubt(check, rule, taker, "anything fits this rule, which never fires in any case");
        return;
    }
    check_report(check, "shadowed", rule, other, check->example.json,
                 check_message(check, "rule %" PRId64 " never fires: rule %" PRId64 " %s",
                               rule->rule->rowid, other->rule->rowid,
                               taker == NULL ? "and other earlier rules take all its inputs"
                                             : "comes earlier and takes all its inputs"));
}

// The cover is at a hole that the rivals' patterns and conditions may yet fill.
static bool surely_fires(DecisionCheck *check, const BoxedRule *rule) {
    const Space *space = &check->space;
    if (rule->has_condition) {
        return false;
    }
    if (example_at(space, &check->example, check->cover.spots) &&
        example_fits(space, &check->example, rule) == TRUTH_TRUE &&
        rival_at_example(check) == NULL) {
        return true;
    }
    if (!box_is_empty(space, rule->certain) &&
        rivals_leave_hole(check, rule->certain, TICKS_POSSIBLE)) {
        return true;
    }
    for (uint32_t i = 0; i < EXAMPLE_ATTEMPTS && context_ok(space->context); i++) {
        if (example_for(space, &check->example, rule, rule, i) && rival_at_example(check) == NULL) {
            return true;
        }
    }
    return false;
}

static void check_for_shadow(DecisionCheck *check, BoxedRule *rule) {
    rivals_find(&check->rivals, &check->space, rule, 0, position_of_boxed(&check->space, rule));
    const BoxedRule *taker = rival_that_takes_all(check, rule);
    if (taker != NULL || !rivals_leave_hole(check, rule->possible, TICKS_CERTAIN)) {
        report_shadowed(check, rule, taker);
        // Under a pattern, its box may still prove more than that of the rule that takes it.
        rule->is_idle =
            context_ok(check->space.context) && (taker == NULL || boxed_rule_is_exact(taker));
        return;
    }
    const BoxedRule *inexact = NULL;
    for (size_t i = 0; i < check->rivals.rules.count && inexact == NULL; i++) {
        inexact =
            boxed_rule_is_exact(rival_at(&check->rivals, i)) ? NULL : rival_at(&check->rivals, i);
    }
    if ((inexact != NULL || !boxed_rule_is_exact(rule)) && !surely_fires(check, rule)) {
        check_doubt(check, rule, boxed_rule_is_exact(rule) ? inexact : NULL,
                    "this rule ever fires");
    }
}

static void check_for_overlaps(DecisionCheck *check, BoxedRule *rule) {
    const Space *space = &check->space;
    size_t fruitless = 0;
    rivals_find(&check->rivals, space, rule, position_of_boxed(space, rule) + 1,
                space->rules.count);
    for (size_t i = 0; i < check->rivals.rules.count && context_ok(space->context); i++) {
        const BoxedRule *other = rival_at(&check->rivals, i);
        if (fruitless >= MOST_FRUITLESS_PAIRS &&
            !boxes_meet(space, rule->certain, other->certain)) {
            continue;
        }
        if (find_example(check, rule, other)) {
            check_report(check, "overlap", rule, other, check->example.json,
                         check_message(check, "rules %" PRId64 " and %" PRId64 " share an input",
                                       rule->rule->rowid, other->rule->rowid));
        } else {
            check_doubt(check, rule, other, "this rule overlaps another");
            fruitless++;
        }
    }
}

void check_one_rule(DecisionCheck *check, BoxedRule *rule) {
    const HitPolicy hit = check->space.set->schema.hit;
    if (report_if_never(check, rule)) {
        return;
    }
    if (hit == HIT_FIRST) {
        check_for_shadow(check, rule);
        return;
    }
    if (hit == HIT_UNIQUE) {
        check_for_overlaps(check, rule);
    }
    if (rule->has_condition ||
        (box_is_empty(&check->space, rule->certain) && !find_example(check, rule, rule))) {
        check_doubt(check, rule, NULL, "anything fits this rule");
    }
}
