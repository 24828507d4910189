// Gaps. The first ones come one by one, so that a LIMIT is quick even where there is no end of
// them: a hole in the rules is widened as far as it goes, and then counts as covered. That gets
// slower with each, so the rest are swept up together.
#include <inttypes.h>

#include "core/decision/check.h"
#include "core/decision/gap_text.h"
#include "core/decision/sweep.h"

enum {
    MOST_WIDENED_GAPS = 1000
};

static void add_if_not_empty(DecisionCheck *check, BoxId box) {
    if (box_empty_dimension(&check->space, box) == check->space.dimension_count) {
        cover_add(&check->cover, box);
    }
}

static void aim_at_gaps(DecisionCheck *check) {
    const Space *space = &check->space;
    cover_aim(&check->cover, space->whole);
    for (size_t i = 0; i < space->rules.count; i++) {
        const BoxedRule *rule = boxed_rule(space, i);
        if (rule->is_idle) {
            continue;
        }
        if (check->stage == CHECKING_GAPS) {
            add_if_not_empty(check, rule->possible);
        } else if (!rule->has_condition) {
            add_if_not_empty(check, rule->certain);
        }
    }
    for (size_t i = 0; i < check->gaps.count; i++) {
        cover_add(&check->cover, *(const BoxId *)vector_at(&check->gaps, i));
    }
    check->is_aimed = true;
}

static void report_next_gap(DecisionCheck *check) {
    const BoxId gap = *(const BoxId *)vector_at(&check->gaps, check->reported_gaps++);
    const char *kind =
        example_in_both(&check->space, &check->example, gap, gap) ? "gap" : "unchecked";
    check_report(check, kind, NULL, NULL, check->example.json, gap_text(&check->space, gap));
}

static void widen_next_gap(DecisionCheck *check) {
    Context *context = check->space.context;
    BoxId gap = 0;
    BoxId *kept = cover_widen_hole(&check->cover, &gap) ? vector_push(context, &check->gaps) : NULL;
    if (kept != NULL) {
        *kept = gap;
        report_next_gap(check);
        cover_add(&check->cover, gap);
    }
}

static bool box_holds_hole(const DecisionCheck *check, BoxId box) {
    const Space *space = &check->space;
    for (size_t i = 0; i < space->dimension_count; i++) {
        const TickSpan *span =
            side_span_from(space, box_side(space, box, i), check->cover.spots[i]);
        if (span == NULL || span->low > check->cover.spots[i]) {
            return false;
        }
    }
    return true;
}

// Only rules with a pattern or a condition may take this hole. One example is all that we can try.
static void report_hidden_gap(DecisionCheck *check) {
    const Space *space = &check->space;
    BoxedRule *suspect = NULL;
    bool is_gap = example_at(space, &check->example, check->cover.spots);
    for (size_t i = 0; i < space->rules.count && charge(space->context, 1); i++) {
        BoxedRule *rule = boxed_rule(space, i);
        if (!boxed_rule_is_exact(rule) && !rule->is_idle && box_holds_hole(check, rule->possible)) {
            suspect = suspect == NULL ? rule : suspect;
            is_gap = is_gap && example_fits(space, &check->example, rule) == TRUTH_FALSE;
        }
    }
    if (suspect == NULL) {
        return; // the steps have run out
    }
    if (is_gap) {
        check_report(check, "gap", NULL, NULL, check->example.json,
                     check_message(check,
                                   "no rule fits the example, nor perhaps other inputs near rule "
                                   "%" PRId64,
                                   suspect->rule->rowid));
    }
    check_doubt(check, suspect, NULL, "this rule leaves gaps");
    cover_add(&check->cover, suspect->possible);
}

static bool all_rules_are_exact(const Space *space) {
    for (size_t i = 0; i < space->rules.count; i++) {
        if (!boxed_rule_is_exact(boxed_rule(space, i))) {
            return false;
        }
    }
    return true;
}

static void end_gap_stage(DecisionCheck *check) {
    const bool is_last = check->stage == CHECKING_HIDDEN_GAPS || all_rules_are_exact(&check->space);
    check->stage = is_last ? CHECKING_DONE : CHECKING_HIDDEN_GAPS;
    check->is_aimed = false;
}

void check_next_gap(DecisionCheck *check) {
    if (check->stage == CHECKING_SWEPT_GAPS) {
        (check->reported_gaps < check->gaps.count ? report_next_gap : end_gap_stage)(check);
        return;
    }
    if (!check->is_aimed) {
        aim_at_gaps(check);
    }
    if (!cover_find_hole(&check->cover)) {
        end_gap_stage(check);
    } else if (check->stage == CHECKING_HIDDEN_GAPS) {
        report_hidden_gap(check);
    } else if (check->gaps.count < MOST_WIDENED_GAPS) {
        widen_next_gap(check);
    } else {
        aim_at_gaps(check); // the search has forgotten the boxes behind it
        sweep_gaps(&check->space, &check->cover.boxes[0], &check->gaps);
        check->stage = CHECKING_SWEPT_GAPS;
    }
}
