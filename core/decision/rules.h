// The inside of a set of rules, for the files of this folder.
#ifndef FORMULA_DECISION_RULES_H
#define FORMULA_DECISION_RULES_H

#include "core/compile/program.h"
#include "core/decision/chains.h"
#include "core/decision/decision.h"
#include "core/match/typed_criterion.h"
#include "core/ops/operator.h"

// A criterion, formula or priority. All rules that have the same in a column share one.
typedef struct DecisionCell {
    ChainLink link;
    uint32_t references;
    uint32_t column;
    uint32_t position; // among the cells of its column
    Datum written;
    Slice source; // its text, or that of its number
    union {
        TypedCriterion criterion;
        Value priority; // void for none
        struct {
            Program *program; // NULL until it first runs
            int32_t *positions;
            Truth constant; // of a CONDITION that need not run, and else TRUTH_UNKNOWN
        } formula;
    } as;
} DecisionCell;

// One block of memory: this, then a Datum for each OUTPUT, then their bytes.
struct DecisionRule {
    ChainLink link;
    int64_t rowid;
    uint32_t references;
    uint32_t position;     // in DecisionSet.rules
    uint64_t unsettled;    // a bit for each input of which the index alone cannot say that it fits
    DecisionCell *cells[]; // the inputs, then the conditions, then the rest; NULL for a NULL
};

typedef struct ColumnStore {
    uint32_t place; // among a rule's cells, or among its outputs
    Vector cells;   // DecisionCell *
} ColumnStore;

#define NO_COLUMN UINT32_MAX

struct DecisionSet {
    size_t references;
    size_t size; // of its own block, which also holds the schema
    DecisionSchema schema;
    ColumnStore *stores;    // for each column
    uint32_t *cell_columns; // for each of a rule's cells
    uint32_t input_count;
    uint32_t condition_count;
    uint32_t cell_count;
    uint32_t output_count;
    uint32_t priority_column; // or NO_COLUMN
    bool has_formulas;        // FORMULA columns, which need the inputs after the lookup

    Chains rules_by_rowid;
    Chains cells_by_text;

    // The first `indexed_count` are in order of precedence, and NULL where one has been removed
    // since. The others are loose: a lookup tries each, until it pays to index them.
    Vector rules;
    uint32_t indexed_count;
    struct RuleIndex *index;
    uint64_t detours;  // the loose and removed rules that lookups have met since it was built
    uint32_t searches; // under way; a CONDITION may start another
    bool is_too_large; // for an index, and will be until a rule is removed

    int64_t memory_left; // of DECISION_MOST_MEMORY
    int64_t fuel;        // steps of building until the next look for an interrupt
};

static inline DecisionRule *rule_at(const DecisionSet *set, size_t position) {
    return ((DecisionRule *const *)set->rules.items)[position];
}

static inline const DecisionColumn *column_of_cell(const DecisionSet *set, size_t place) {
    return &set->schema.columns[set->cell_columns[place]];
}

// ---- allowance.c

bool error_is_limit(const Context *context, Limit limit);

// For a context without an error: the `steps` limit anew, halved so often; or no limit at all.
void steps_refill(Context *context, unsigned halvings);
void steps_unbound(Context *context);

// What a context had before it began to work for a set.
typedef struct CallerBudget {
    int64_t fuel;
    int64_t steps_left;
    int64_t memory_left;
    bool is_lasting;
    bool is_exact;
} CallerBudget;

// Between these two the context, which has no error at first, spends the set's budget and not its
// own, and what it allocates lasts. The second says whether all went well.
CallerBudget building_begin(Context *context, const DecisionSet *set);
bool building_end(Context *context, DecisionSet *set, CallerBudget caller);

// The error for DECISION_MOST_MEMORY. Returns false.
COLD bool refuse_large_set(Context *context);

// ---- rule_set.c

static inline DecisionRule *rule_retain(DecisionRule *rule) {
    rule->references++;
    return rule;
}

// Not while building.
void rule_release(Context *context, DecisionSet *set, DecisionRule *rule);

// Puts "rule 7: " before the error. Returns false.
COLD bool blame_rule(Context *context, int64_t rowid);

// ---- rule_order.c

// Negative if `a` goes before `b`.
int rule_precedence(Context *context, const DecisionSet *set, const DecisionRule *a,
                    const DecisionRule *b);
bool rules_sort(Context *context, const DecisionSet *set, DecisionRule **rules, size_t count);

// Fills an empty vector with all rules in order. Each gets a reference, on failure too.
bool rules_list(Context *context, const DecisionSet *set, Vector *rules);

// Releases the rules in a vector, and frees it.
void rules_release(Context *context, DecisionSet *set, Vector *rules);

// ---- rule_cells.c

// The room that a copy needs for its bytes.
static inline size_t datum_size(Datum datum) {
    return datum.kind >= DATUM_TEXT ? (size_t)datum.length + 1 : 0;
}

Datum datum_copy(Datum datum, char *room);

// The column's cell for `written`, which is not NULL, with a new reference. While building.
DecisionCell *cell_share(Context *context, DecisionSet *set, uint32_t column, Datum written);
void cell_unshare(Context *context, DecisionSet *set, DecisionCell *cell);

// Puts the column, and the cell with the error's position in it, before the error. Returns false.
COLD bool blame_cell(Context *context, const DecisionColumn *column, Slice source);

// Whether a cell, which may be NULL, accepts an input of its column's type.
static inline bool cell_accepts(Context *context, const DecisionCell *cell, Value input) {
    return cell == NULL || typed_criterion_accepts(context, &cell->as.criterion, input);
}

// ---- rule_formulas.c

// A CONDITION that is empty or `-` is true, and one may be spelled like a BOOLEAN cell. For any
// other it is TRUTH_UNKNOWN.
Truth condition_constant(Context *context, Slice source);

static inline Truth constant_of_condition(const DecisionCell *cell) {
    return cell == NULL ? TRUTH_TRUE : cell->as.formula.constant;
}

bool formula_cell_check(Context *context, const DecisionSchema *schema, Slice source);
void formula_cell_free(Context *context, DecisionCell *cell);

// Of the rule's CONDITION at `place` among its cells. TRUTH_NONE on failure.
Truth condition_truth(Context *context, DecisionSet *set, const DecisionRule *rule, size_t place,
                      const Value *inputs);

// ---- lookup.c

// Whether all the rule's cells for inputs accept them, and whether all its conditions hold.
bool rule_accepts(Context *context, const DecisionSet *set, const DecisionRule *rule,
                  const Value *inputs);
bool rule_conditions_hold(Context *context, DecisionSet *set, const DecisionRule *rule,
                          const Value *inputs);

// Adds the hits for the lookup's set and inputs.
bool lookup_search(Context *context, DecisionLookup *lookup);

// ---- lookup_inputs.c

// vector_reserve for a vector that outlives the context.
bool lasting_reserve(Context *context, Vector *vector, uint64_t capacity);

// Fills in a value of its column's type for each input. They borrow from `object`, and are the
// caller's to release even on failure.
bool inputs_from_json(Context *context, const DecisionSet *set, Slice object, Value *inputs);
void inputs_release(Context *context, Value *inputs, size_t count);

#endif
