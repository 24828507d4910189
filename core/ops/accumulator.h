// The union or intersection of a queue of sets, kept up to date as sets join and leave.
// It always equals `|` or `&` applied to the queue from left to right.
#ifndef FORMULA_OPS_ACCUMULATOR_H
#define FORMULA_OPS_ACCUMULATOR_H

#include "core/base/vector.h"
#include "core/value/value.h"

typedef struct Accumulator {
    Vector occurrences;
    Vector spellings;
    HashIndex *index; // of the first occurrence of each element
    Vector log;       // uint32_t: the spelling of each element of each set, in order
    Vector links;     // uint32_t: for each entry of the log, the next with the same occurrence
    Vector rows;      // uint8_t: what each row brought, for when it leaves
    bool is_linked;
    uint32_t head;      // the first entry that is still in the queue
    uint32_t first_row; // and the first row
    int64_t set_count;
    uint64_t last_stamp; // tells the set being added from all before it
} Accumulator;

void accumulator_start(Accumulator *accumulator);
void accumulator_free(Context *context, Accumulator *accumulator);

// Keeps copies, so the context must be a lasting one.
bool accumulator_add(Context *context, Accumulator *accumulator, const Value *elements,
                     size_t count);

// Adds a row that has no set, and only takes its turn in leaving.
bool accumulator_skip(Context *context, Accumulator *accumulator);

// Removes the oldest row.
bool accumulator_remove(Context *context, Accumulator *accumulator);

Value accumulator_union(Context *context, const Accumulator *accumulator);

// Void for an empty queue.
Value accumulator_intersection(Context *context, const Accumulator *accumulator);

#endif
