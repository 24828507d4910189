// Finding the rules that fire. The index offers its candidates in order, and the loose rules that
// fit are merged in, so conditions run in order and only as far as the hit policy needs.
#include <inttypes.h>

#include "core/decision/rule_index.h"

enum {
    // Indexing a rule takes about as long as trying so many. Rebuilding once the detours have cost
    // as much as that never takes more than twice the time of the best choice.
    DETOURS_PER_BUILT_RULE = 16,
    STEPS_PER_LOOSE_CELL = 64 // generous, so that loose rules never use up a lookup's steps
};

// It holds a reference to each rule in hand, since a condition may call out and the host may edit.
typedef struct RuleSearch {
    DecisionLookup *lookup;
    DecisionSet *set;
    Vector loose; // those whose cells accept the inputs, in order
    size_t next_loose;
    bool is_over;
} RuleSearch;

bool rule_accepts(Context *context, const DecisionSet *set, const DecisionRule *rule,
                  const Value *inputs) {
    for (size_t i = 0; i < set->input_count; i++) {
        if (!cell_accepts(context, rule->cells[i], inputs[i])) {
            return false;
        }
    }
    return true;
}

bool rule_conditions_hold(Context *context, DecisionSet *set, const DecisionRule *rule,
                          const Value *inputs) {
    for (size_t i = 0; i < set->condition_count; i++) {
        if (condition_truth(context, set, rule, set->input_count + i, inputs) != TRUTH_TRUE) {
            return false;
        }
    }
    return true;
}

static bool should_reindex(const Context *context, const DecisionSet *set) {
    const uint64_t count = set->rules_by_rowid.count;
    const uint64_t loose = set->rules.count - set->indexed_count;
    if (LIKELY(loose == 0 && count == set->indexed_count) || set->searches > 0 ||
        set->input_count == 0) {
        return false;
    }
    return 2 * loose > count || set->detours > DETOURS_PER_BUILT_RULE * count ||
           (int64_t)(loose * set->input_count * STEPS_PER_LOOSE_CELL) > budget_steps(context);
}

// On failure all rules are loose, and the next lookup tries again unless that is hopeless.
NOINLINE static bool reindex(Context *context, DecisionSet *set) {
    if (set->is_too_large) {
        return refuse_large_set(context);
    }
    const CallerBudget caller = building_begin(context, set);
    rule_index_free(context, set->index);
    set->index = NULL;
    DecisionRule **rules = set->rules.items;
    uint32_t count = 0;
    for (size_t i = 0; i < set->rules.count; i++) {
        rules[count] = rules[i];
        count += rules[i] != NULL;
    }
    set->rules.count = count;
    if (count > 0 && rules_sort(context, set, rules, count)) {
        set->index = rule_index_build(context, set);
    }
    for (uint32_t i = 0; i < count; i++) {
        rules[i]->position = i;
    }
    set->indexed_count = set->index == NULL ? 0 : count;
    set->detours = 0;
    set->is_too_large = error_is_limit(context, LIMIT_MEMORY);
    return building_end(context, set, caller);
}

// The rule's cells accept the inputs. Says whether the search is to go on.
static bool offer_rule(Context *context, RuleSearch *search, DecisionRule *rule) {
    DecisionLookup *lookup = search->lookup;
    const HitPolicy hit = search->set->schema.hit;
    if (!rule_conditions_hold(context, search->set, rule, lookup->inputs)) {
        return context_ok(context);
    }
    if (hit == HIT_UNIQUE && lookup->hits.count > 0) {
        return fail(context,
                    "rules %" PRId64 " and %" PRId64 " both fit, but the table has hit = unique; "
                    "decision_check lists the overlaps",
                    decision_hit(lookup, 0)->rowid, rule->rowid);
    }
    if (lookup->hits.count == lookup->hits.capacity &&
        !lasting_reserve(context, &lookup->hits, (size_t)lookup->hits.count + 1)) {
        return false;
    }
    ((DecisionRule **)lookup->hits.items)[lookup->hits.count++] = rule_retain(rule);
    search->is_over = hit == HIT_FIRST;
    return !search->is_over;
}

// Offers the loose rules that go before `rule`, or all that are left if that is NULL.
static bool offer_loose_rules(Context *context, RuleSearch *search, const DecisionRule *rule) {
    while (search->next_loose < search->loose.count) {
        DecisionRule *loose = ((DecisionRule **)search->loose.items)[search->next_loose];
        if (rule != NULL && rule_precedence(context, search->set, rule, loose) < 0) {
            break;
        }
        search->next_loose++;
        if (!offer_rule(context, search, loose)) {
            return false;
        }
    }
    return true;
}

static bool visit_candidate(Context *context, void *state, uint32_t position) {
    RuleSearch *search = state;
    DecisionRule *rule = rule_at(search->set, position);
    if (rule == NULL) {
        search->set->detours++;
        return true;
    }
    for (uint64_t inputs = rule->unsettled; inputs != 0; inputs &= inputs - 1) {
        const int input = __builtin_ctzll(inputs);
        if (!cell_accepts(context, rule->cells[input], search->lookup->inputs[input])) {
            return charge(context, 1);
        }
    }
    rule_retain(rule);
    const bool goes_on = charge(context, 1) && offer_loose_rules(context, search, rule) &&
                         offer_rule(context, search, rule);
    rule_release(context, search->set, rule);
    return goes_on;
}

NOINLINE static void gather_loose_rules(Context *context, RuleSearch *search) {
    DecisionSet *set = search->set;
    set->detours += set->rules.count - set->indexed_count;
    for (size_t i = set->indexed_count; i < set->rules.count && charge(context, 1); i++) {
        DecisionRule **added = rule_accepts(context, set, rule_at(set, i), search->lookup->inputs)
                                   ? vector_push(context, &search->loose)
                                   : NULL;
        if (added != NULL) {
            *added = rule_retain(rule_at(set, i));
        }
    }
    if (search->loose.count > 1) {
        rules_sort(context, set, search->loose.items, search->loose.count);
    }
}

bool lookup_search(Context *context, DecisionLookup *lookup) {
    DecisionSet *set = lookup->set;
    if (should_reindex(context, set) && !reindex(context, set)) {
        return false;
    }
    RuleSearch search = {lookup, set, VECTOR_OF(DecisionRule *), 0, false};
    if (set->indexed_count < set->rules.count) {
        gather_loose_rules(context, &search);
    }
    set->searches++;
    if (set->index != NULL) {
        rule_index_search(context, set->index, lookup->inputs, visit_candidate, &search);
    }
    if (search.loose.count > 0) {
        if (!search.is_over && context_ok(context)) {
            offer_loose_rules(context, &search, NULL);
        }
        rules_release(context, set, &search.loose);
    }
    set->searches--;
    return context_ok(context);
}
