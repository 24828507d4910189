// Keeping the rules of a set: adding and removing them, within the set's own budget.
#include <inttypes.h>

#include "core/base/memory.h"
#include "core/decision/rule_index.h"

static void place_cells(DecisionSet *set, DecisionRole role) {
    for (uint32_t i = 0; i < set->schema.column_count; i++) {
        if (set->schema.columns[i].role == role) {
            set->stores[i].place = set->cell_count;
            set->cell_columns[set->cell_count++] = i;
        }
    }
}

static void lay_out_rules(DecisionSet *set) {
    for (uint32_t i = 0; i < set->schema.column_count; i++) {
        const DecisionRole role = set->schema.columns[i].role;
        set->stores[i] = (ColumnStore){set->output_count, VECTOR_OF(DecisionCell *)};
        set->output_count += role == DECISION_OUTPUT;
        set->has_formulas |= role == DECISION_FORMULA;
        if (role == DECISION_PRIORITY) {
            set->priority_column = i;
        }
    }
    place_cells(set, DECISION_INPUT);
    set->input_count = set->cell_count;
    place_cells(set, DECISION_CONDITION);
    set->condition_count = set->cell_count - set->input_count;
    place_cells(set, DECISION_PRIORITY);
    place_cells(set, DECISION_FORMULA);
}

DecisionSet *decision_set_new(Context *context, const DecisionSchema *schema) {
    const uint32_t count = schema->column_count;
    size_t size = sizeof(DecisionSet) +
                  count * (sizeof(DecisionColumn) + sizeof(ColumnStore) + sizeof(uint32_t));
    for (size_t i = 0; i < count; i++) {
        size += schema->columns[i].name.length;
    }
    if (!context_ok(context)) {
        return NULL;
    }
    DecisionSet fresh = {.references = 1,
                         .size = size,
                         .priority_column = NO_COLUMN,
                         .rules = VECTOR_OF(DecisionRule *),
                         .memory_left = DECISION_MOST_MEMORY,
                         .fuel = STEPS_BETWEEN_POLLS};
    const CallerBudget caller = building_begin(context, &fresh);
    DecisionSet *set = memory_allocate(context, size);
    building_end(context, &fresh, caller);
    if (set == NULL) {
        return NULL;
    }
    *set = fresh;
    DecisionColumn *columns = (DecisionColumn *)(set + 1);
    set->schema = (DecisionSchema){columns, count, schema->hit};
    set->stores = (ColumnStore *)(columns + count);
    set->cell_columns = (uint32_t *)(set->stores + count);
    char *names = (char *)(set->cell_columns + count);
    for (size_t i = 0; i < count; i++) {
        columns[i] = schema->columns[i];
        columns[i].name.bytes = memcpy(names, columns[i].name.bytes, columns[i].name.length);
        names += columns[i].name.length;
    }
    lay_out_rules(set);
    return set;
}

DecisionSet *decision_set_retain(DecisionSet *set) {
    set->references++;
    return set;
}

const DecisionSchema *decision_set_schema(const DecisionSet *set) {
    return &set->schema;
}

static void free_rule(Context *context, DecisionSet *set, DecisionRule *rule) {
    for (size_t i = 0; i < set->cell_count; i++) {
        cell_unshare(context, set, rule->cells[i]);
    }
    memory_free(context, rule, rule->link.size);
}

void rule_release(Context *context, DecisionSet *set, DecisionRule *rule) {
    if (--rule->references > 0) {
        return;
    }
    const int64_t callers_memory = context->memory_left;
    context->memory_left = set->memory_left;
    free_rule(context, set, rule);
    set->memory_left = context->memory_left;
    context->memory_left = callers_memory;
}

void decision_set_release(Context *context, DecisionSet *set) {
    if (set == NULL || --set->references > 0) {
        return;
    }
    const int64_t callers_memory = context->memory_left;
    rule_index_free(context, set->index);
    for (size_t i = 0; i < set->rules.count; i++) {
        if (rule_at(set, i) != NULL) {
            free_rule(context, set, rule_at(set, i));
        }
    }
    for (size_t i = 0; i < set->schema.column_count; i++) {
        vector_free(context, &set->stores[i].cells);
    }
    vector_free(context, &set->rules);
    chains_free(context, &set->rules_by_rowid);
    chains_free(context, &set->cells_by_text);
    memory_free(context, set, set->size);
    context->memory_left = callers_memory;
}

static size_t outputs_offset(const DecisionSet *set) {
    return (sizeof(DecisionRule) + set->cell_count * sizeof(DecisionCell *) + 7) & ~(size_t)7;
}

int64_t decision_rule_rowid(const DecisionRule *rule) {
    return rule->rowid;
}

Datum decision_rule_cell(const DecisionSet *set, const DecisionRule *rule, size_t column) {
    const size_t place = set->stores[column].place;
    if (set->schema.columns[column].role == DECISION_OUTPUT) {
        return ((const Datum *)(const void *)((const char *)rule + outputs_offset(set)))[place];
    }
    return rule->cells[place] == NULL ? (Datum){.kind = DATUM_NULL} : rule->cells[place]->written;
}

bool blame_rule(Context *context, int64_t rowid) {
    return error_prefix(context, "rule %" PRId64 ": ", rowid);
}

// With its outputs, and as yet no cells.
static DecisionRule *allocate_rule(Context *context, const DecisionSet *set, const Datum *cells) {
    const size_t fixed_size = outputs_offset(set) + set->output_count * sizeof(Datum);
    uint64_t size = fixed_size;
    for (size_t i = 0; i < set->schema.column_count; i++) {
        size += set->schema.columns[i].role == DECISION_OUTPUT ? datum_size(cells[i]) : 0;
    }
    DecisionRule *rule = memory_allocate(context, size);
    if (rule == NULL) {
        return NULL;
    }
    memset(rule, 0, outputs_offset(set));
    rule->link.size = (uint32_t)size;
    Datum *output = (Datum *)(void *)((char *)rule + outputs_offset(set));
    char *bytes = (char *)rule + fixed_size;
    for (size_t i = 0; i < set->schema.column_count; i++) {
        if (set->schema.columns[i].role == DECISION_OUTPUT) {
            *output++ = datum_copy(cells[i], bytes);
            bytes += datum_size(cells[i]);
        }
    }
    return rule;
}

static DecisionRule *build_rule(Context *context, DecisionSet *set, const Datum *cells) {
    DecisionRule *rule = allocate_rule(context, set, cells);
    for (size_t i = 0; rule != NULL && i < set->cell_count; i++) {
        const uint32_t column = set->cell_columns[i];
        if (cells[column].kind != DATUM_NULL) {
            rule->cells[i] = cell_share(context, set, column, cells[column]);
        }
        if (!context_ok(context)) {
            free_rule(context, set, rule);
            rule = NULL;
        }
    }
    return rule;
}

// Neighbouring rowids get neighbouring chains, which keeps loading within the cache.
static uint32_t hash_rowid(const Host *host, int64_t rowid) {
    return (uint32_t)(hash_word(host, (uint64_t)rowid >> 6) + (uint64_t)rowid % 64);
}

static DecisionRule *find_rule(const DecisionSet *set, int64_t rowid, uint32_t hash) {
    ChainLink *link = chains_first(&set->rules_by_rowid, hash);
    while (link != NULL && ((DecisionRule *)(void *)link)->rowid != rowid) {
        link = link->next;
    }
    return (DecisionRule *)(void *)link;
}

static void take_out_rule(Context *context, DecisionSet *set, DecisionRule *rule) {
    if (rule == NULL) {
        return;
    }
    DecisionRule **rules = set->rules.items;
    if (rule->position < set->indexed_count) {
        rules[rule->position] = NULL;
    } else {
        rules[rule->position] = rules[--set->rules.count];
        rules[rule->position]->position = rule->position;
    }
    chains_remove(&set->rules_by_rowid, &rule->link);
    set->is_too_large = false;
    rule_release(context, set, rule);
}

bool decision_set_add(Context *context, DecisionSet *set, int64_t rowid, const Datum *cells) {
    if (!context_ok(context)) {
        return false;
    }
    const CallerBudget caller = building_begin(context, set);
    const bool has_room = vector_reserve(context, &set->rules, (size_t)set->rules.count + 1) &&
                          chains_make_room(context, &set->rules_by_rowid);
    DecisionRule *rule = has_room ? build_rule(context, set, cells) : NULL;
    building_end(context, set, caller);
    if (rule == NULL) {
        return blame_rule(context, rowid);
    }
    rule->rowid = rowid;
    rule->references = 1;
    rule->link.hash = hash_rowid(context->host, rowid);
    take_out_rule(context, set, find_rule(set, rowid, rule->link.hash));
    chains_insert(&set->rules_by_rowid, &rule->link);
    rule->position = set->rules.count++;
    ((DecisionRule **)set->rules.items)[rule->position] = rule;
    return true;
}

void decision_set_remove(Context *context, DecisionSet *set, int64_t rowid) {
    take_out_rule(context, set, find_rule(set, rowid, hash_rowid(context->host, rowid)));
}
