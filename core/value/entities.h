// Character entities: numeric ones, the names of HTML 4, and &apos;.
#ifndef FORMULA_VALUE_ENTITIES_H
#define FORMULA_VALUE_ENTITIES_H

#include "core/value/value.h"

// Any other "&" stays.
Value entities_decode(Context *context, Slice text);

// Encodes & < > " ' and every character beyond ASCII, by name where it has one.
Value entities_encode(Context *context, Slice text);

#endif
