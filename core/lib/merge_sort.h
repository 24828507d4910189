// Sorting by a comparison that the formula gives: sort(set, (a[], b[]) -> a[] > b[]).
#ifndef FORMULA_LIB_MERGE_SORT_H
#define FORMULA_LIB_MERGE_SORT_H

#include "core/lib/builtin.h"

// One turn of a stable sort. It ends even if the comparison contradicts itself.
Value sort_by_comparison(const Call *call);

#endif
