// Indexing and slicing of text, sets and structures.
#ifndef FORMULA_OPS_INDEX_H
#define FORMULA_OPS_INDEX_H

#include "core/value/value.h"

// container{}
Value index_size(Context *context, Value container);

// container{key}. Where there is nothing at the key, the result is missing: see index_absent.
Value index_one(Context *context, Value container, Value key);

// What a formula gets for an absent element: '', {} or void.
Value index_absent(Value container);

// container{a, b..c}. Each item is two values: an index and a missing value, or a range's ends.
Value index_slice(Context *context, Value container, const Value *items, size_t count);

// The position that a numeral stands for among `size`, which may lie outside on either side.
int64_t index_position(Value numeral, size_t size);

// The text by which a scalar names a member.
Value member_name(Context *context, Value key);

#endif
