// A decision table in memory: its rules, and the lookup of those that fit some inputs.
//
//     DecisionSet *set = decision_set_new(context, &schema);
//     decision_set_add(context, set, rowid, cells);
//
//     DecisionLookup lookup;
//     decision_lookup_start(&lookup);
//     if (decision_lookup(context, &lookup, set, inputs) && decision_hit_count(&lookup) > 0) {
//         Value fee = decision_run_formula(context, &lookup, 0, fee_column);
//     }
//     decision_lookup_end(context, &lookup);
//
// Errors name the column, and the rule where there is one. The caller adds the table. Functions
// that only release take any context with the same allocator, and cannot fail.
#ifndef FORMULA_DECISION_DECISION_H
#define FORMULA_DECISION_DECISION_H

#include "core/base/vector.h"
#include "core/match/column_type.h"

enum {
    DECISION_MOST_INPUTS = 64,
    DECISION_MOST_COLUMNS = 500,
    DECISION_FIRST_HITS = 4, // that a lookup holds without allocating

    // For one set: its rules, compiled cells and index. The `memory` and `steps` limits are for a
    // row's work, and do not apply to building.
    DECISION_MOST_MEMORY = 1 << 30
};

typedef enum DecisionRole {
    DECISION_INPUT,
    DECISION_CONDITION, // any number of them; all must be true
    DECISION_PRIORITY,  // at most one
    DECISION_OUTPUT,
    DECISION_FORMULA
} DecisionRole;

typedef enum HitPolicy {
    HIT_FIRST,
    HIT_UNIQUE,
    HIT_ALL
} HitPolicy;

typedef struct DecisionColumn {
    Slice name;
    DecisionRole role;
    ColumnType type; // of an input
} DecisionColumn;

// Whoever declares it keeps to the limits above, and gives each column a name of its own.
typedef struct DecisionSchema {
    const DecisionColumn *columns; // in the order declared
    uint32_t column_count;
    HitPolicy hit;
} DecisionSchema;

typedef enum DatumKind {
    DATUM_NULL,
    DATUM_INTEGER,
    DATUM_REAL, // it may be infinite
    DATUM_TEXT,
    DATUM_BYTES
} DatumKind;

// A cell as it was written. Unlike a Value, it can be anything that a database holds.
typedef struct Datum {
    DatumKind kind;
    uint32_t length;
    union {
        int64_t integer;
        double real;
        const char *bytes; // never NULL; in what a set gives back, a NUL follows them
    } as;
} Datum;

// Refuses a rule, given a cell for each column, that has a fault: a criterion with a finding, a
// formula with a finding or an unknown input, a priority that is no number.
bool decision_check_rule(Context *context, const DecisionSchema *schema, const Datum *cells);

// ---- The rules

typedef struct DecisionSet DecisionSet;
typedef struct DecisionRule DecisionRule;

// An empty set with one reference and its own copy of the schema. NULL on failure.
DecisionSet *decision_set_new(Context *context, const DecisionSchema *schema);
DecisionSet *decision_set_retain(DecisionSet *set);
void decision_set_release(Context *context, DecisionSet *set); // `set` may be NULL

const DecisionSchema *decision_set_schema(const DecisionSet *set);

// Copies a rule in, in place of any with that rowid. On failure the rules are as they were. Rules
// may come in any order; the next lookup indexes them. This can be interrupted, if one context
// serves for many rules. A fault in a formula shows only when it runs.
bool decision_set_add(Context *context, DecisionSet *set, int64_t rowid, const Datum *cells);

// Does nothing if there is no such rule.
void decision_set_remove(Context *context, DecisionSet *set, int64_t rowid);

int64_t decision_rule_rowid(const DecisionRule *rule);

// The cell of any column, as it was added. It lasts as long as the rule is held.
Datum decision_rule_cell(const DecisionSet *set, const DecisionRule *rule, size_t column);

// ---- Lookups

// The result of a lookup. It holds on to its set, its rules and its inputs, so later edits do not
// touch it, and any number may be open at once. It must not be moved.
typedef struct DecisionLookup {
    DecisionSet *set;
    uint32_t input_count;
    Vector hits; // DecisionRule *, in order
    DecisionRule *first_hits[DECISION_FIRST_HITS];
    Vector texts; // the bytes of the inputs
    char first_texts[128];
    Value inputs[DECISION_MOST_INPUTS]; // as their columns' types
} DecisionLookup;

// Cheap, and cannot fail.
void decision_lookup_start(DecisionLookup *lookup);

// Lets go of everything, and leaves the lookup as if just started.
void decision_lookup_end(Context *context, DecisionLookup *lookup);

// Replaces what `lookup` holds by the rules that fire for `inputs`, which has a value for each
// input column and is needed no longer than this call. On failure there are no hits.
bool decision_lookup(Context *context, DecisionLookup *lookup, DecisionSet *set,
                     const Value *inputs);

// The same, with the members of a JSON object as the inputs. A missing member is void.
bool decision_lookup_json(Context *context, DecisionLookup *lookup, DecisionSet *set, Slice object);

static inline size_t decision_hit_count(const DecisionLookup *lookup) {
    return lookup->hits.count;
}

static inline const DecisionRule *decision_hit(const DecisionLookup *lookup, size_t hit) {
    return ((DecisionRule *const *)lookup->hits.items)[hit];
}

// The value of a FORMULA column for one of the hits; void for an empty cell. It may borrow from the
// lookup, and is the caller's to release. The context need not be that of the lookup.
Value decision_run_formula(Context *context, const DecisionLookup *lookup, size_t hit,
                           size_t column);

#endif
