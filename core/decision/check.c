#include "core/decision/check.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "core/base/memory.h"
#include "core/value/text.h"

// Each rule that uses up its steps halves those of the next, so that a table full of hard cases
// does not take the whole limit for each.
enum {
    MOST_IMPATIENCE = 8
};

static Value rowid_of_boxed(const BoxedRule *rule) {
    return rule == NULL ? value_void() : value_integer(rule->rule->rowid);
}

void check_report(DecisionCheck *check, const char *kind, const BoxedRule *rule,
                  const BoxedRule *other, Value example, Value message) {
    Context *context = check->space.context;
    DecisionFinding *finding = context_ok(context) ? vector_push(context, &check->findings) : NULL;
    if (finding == NULL) {
        value_release(context, message);
        return;
    }
    *finding = (DecisionFinding){kind, rowid_of_boxed(rule), rowid_of_boxed(other),
                                 value_retain(example), message};
}

Value check_message(const DecisionCheck *check, const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return text_copy(check->space.context, slice_of(message));
}

void check_doubt(DecisionCheck *check, BoxedRule *rule, const BoxedRule *other,
                 const char *question) {
    if (rule->is_doubted) {
        return;
    }
    const BoxedRule *culprit = other == NULL || !boxed_rule_is_exact(rule) ? rule : other;
    const char *cause = culprit->has_condition ? "a condition" : "a pattern";
    check_report(
        check, "unchecked", rule, other, value_void(),
        check_message(check, "cannot tell whether %s, because rule %" PRId64 " has %s", question,
                      culprit->rule->rowid,
                      boxed_rule_is_exact(culprit) ? "too many digits for an example" : cause));
    rule->is_doubted = context_ok(check->space.context);
}

static void clear_findings(DecisionCheck *check) {
    for (size_t i = 0; i < check->findings.count; i++) {
        const DecisionFinding *finding = vector_at(&check->findings, i);
        value_release(check->space.context, finding->example);
        value_release(check->space.context, finding->message);
    }
    check->findings.count = 0;
    check->next_finding = 0;
}

// Makes a finding of the error, if it is that the steps have run out.
static bool report_lack_of_steps(DecisionCheck *check, const BoxedRule *rule) {
    Context *context = check->space.context;
    if (!error_is_limit(context, LIMIT_STEPS)) {
        return false;
    }
    error_clear(context);
    steps_unbound(context);
    check_report(check, "unchecked", rule, NULL, value_void(),
                 check_message(check, "the steps limit ended the %s; see formula_limit('steps')",
                               rule == NULL ? "search for gaps" : "check of this rule"));
    return true;
}

static void check_further(DecisionCheck *check) {
    Context *context = check->space.context;
    if (check->stage != CHECKING_RULES) {
        check_next_gap(check);
        check->stage = report_lack_of_steps(check, NULL) ? CHECKING_DONE : check->stage;
    } else if (check->next_rule < check->space.rules.count) {
        BoxedRule *rule = boxed_rule(&check->space, check->next_rule++);
        steps_refill(context, check->impatience);
        check_one_rule(check, rule);
        if (report_lack_of_steps(check, rule) && check->impatience < MOST_IMPATIENCE) {
            check->impatience++;
        }
    } else {
        steps_refill(context, 0); // for all the gaps together, since there may be no end of them
        check->stage = check->space.set->schema.hit == HIT_ALL ? CHECKING_DONE : CHECKING_GAPS;
    }
}

DecisionCheck *decision_check_start(Context *context, DecisionSet *set) {
    steps_unbound(context);
    DecisionCheck *check = memory_allocate_zeroed(context, sizeof *check);
    if (check == NULL) {
        return NULL;
    }
    check->gaps = VECTOR_OF(BoxId);
    check->findings = VECTOR_OF(DecisionFinding);
    cover_start(&check->cover, &check->space);
    if (!space_build(context, &check->space, set) || !rivals_start(&check->rivals, &check->space)) {
        decision_check_end(check);
        return NULL;
    }
    return check;
}

const DecisionFinding *decision_check_next(DecisionCheck *check) {
    while (check->next_finding == check->findings.count && check->stage != CHECKING_DONE &&
           context_ok(check->space.context)) {
        clear_findings(check);
        check_further(check);
    }
    return check->next_finding < check->findings.count && context_ok(check->space.context)
               ? vector_at(&check->findings, check->next_finding++)
               : NULL;
}

void decision_check_end(DecisionCheck *check) {
    if (check == NULL) {
        return;
    }
    Context *context = check->space.context;
    clear_findings(check);
    vector_free(context, &check->findings);
    vector_free(context, &check->gaps);
    rivals_free(context, &check->rivals);
    example_clear(&check->space, &check->example);
    cover_free(&check->cover);
    space_free(&check->space);
    memory_free(context, check, sizeof *check);
}
