// What makes a long list quick: its single values by their hashes, and its intervals in order.
#ifndef FORMULA_MATCH_CRITERION_LOOKUP_H
#define FORMULA_MATCH_CRITERION_LOOKUP_H

#include "core/match/criterion.h"

// The hashes only say which items to try, so what an item takes is decided in one place.
typedef struct ItemLookup {
    HashIndex *by_text;   // every single text, numeral and day
    HashIndex *by_number; // the numerals and days
    Vector others;        // the positions of the ranges, patterns and all else, as uint32_t
    bool has_texts;
} ItemLookup;

bool item_lookup_build(Context *context, Criterion *criterion);
void item_lookup_free(Context *context, ItemLookup *lookup);

// criterion_find by the lookup. False if it is of no help with this value.
bool item_lookup_find(Context *context, const Criterion *criterion, Value value, Leeway leeway,
                      size_t *position);

// Keeps the intervals in step with an item that was added.
bool intervals_add(Context *context, Criterion *criterion, const CriterionItem *item);
bool intervals_sort(Context *context, Criterion *criterion);

#endif
