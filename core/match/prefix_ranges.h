// The ranges of an index in which a pattern's matches lie.
#ifndef FORMULA_MATCH_PREFIX_RANGES_H
#define FORMULA_MATCH_PREFIX_RANGES_H

#include "core/value/value.h"

// How the indexed text is stored, and so how its bytes sort.
typedef enum Encoding {
    ENCODING_UTF8,
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG
} Encoding;

// A set of low, high, low, high ...: sorted, disjoint ranges that include low and exclude high.
// A void high stands above all text.
Value prefix_ranges(Context *context, Slice pattern, Encoding encoding);

#endif
