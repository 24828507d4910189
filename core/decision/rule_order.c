// The order of rules: a higher priority first, none last, and ties by rowid.
#include "core/base/memory.h"
#include "core/decision/rules.h"
#include "core/decision/sort_keys.h"

static Value priority_of(const DecisionSet *set, const DecisionRule *rule) {
    const DecisionCell *cell = set->priority_column == NO_COLUMN
                                   ? NULL
                                   : rule->cells[set->stores[set->priority_column].place];
    return cell == NULL ? value_void() : cell->as.priority;
}

int rule_precedence(Context *context, const DecisionSet *set, const DecisionRule *a,
                    const DecisionRule *b) {
    const Value of_a = priority_of(set, a);
    const Value of_b = priority_of(set, b);
    const int order = of_a.type == TYPE_VOID || of_b.type == TYPE_VOID
                          ? (of_a.type == TYPE_VOID) - (of_b.type == TYPE_VOID)
                          : exact_numeral_order(context, of_b, of_a);
    return order != 0 ? order : (a->rowid > b->rowid) - (a->rowid < b->rowid);
}

static int order_keyed_rules(Context *context, const void *set, const void *a, const void *b) {
    return rule_precedence(context, set, a, b);
}

static uint64_t rule_sort_key(const DecisionSet *set, const DecisionRule *rule) {
    if (set->priority_column == NO_COLUMN) {
        return integer_sort_key(rule->rowid);
    }
    const Value priority = priority_of(set, rule);
    return priority.type == TYPE_VOID ? UINT64_MAX : ~numeral_sort_key(priority);
}

bool rules_sort(Context *context, const DecisionSet *set, DecisionRule **rules, size_t count) {
    Keyed *keyed = memory_allocate(context, count * sizeof *keyed);
    if (keyed == NULL) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        keyed[i] = (Keyed){rule_sort_key(set, rules[i]), {rules[i]}};
    }
    const KeyOrder order = {set->priority_column == NO_COLUMN ? 0 : NUMERAL_KEY_SLACK,
                            order_keyed_rules, set};
    if (keyed_sort(context, keyed, count, &order)) {
        for (size_t i = 0; i < count; i++) {
            rules[i] = keyed[i].as.item;
        }
    }
    memory_free(context, keyed, count * sizeof *keyed);
    return context_ok(context);
}

bool rules_list(Context *context, const DecisionSet *set, Vector *rules) {
    if (!vector_reserve(context, rules, set->rules_by_rowid.count)) {
        return false;
    }
    for (size_t i = 0; i < set->rules.count; i++) {
        if (rule_at(set, i) != NULL) {
            ((DecisionRule **)rules->items)[rules->count++] = rule_retain(rule_at(set, i));
        }
    }
    return rules_sort(context, set, rules->items, rules->count);
}

void rules_release(Context *context, DecisionSet *set, Vector *rules) {
    for (size_t i = 0; i < rules->count; i++) {
        rule_release(context, set, ((DecisionRule **)rules->items)[i]);
    }
    vector_free(context, rules);
}
