// The operators on two sets, which the SQL set functions share. All take linear time.
#ifndef FORMULA_OPS_SET_ALGEBRA_H
#define FORMULA_OPS_SET_ALGEBRA_H

#include "core/ops/operator.h"

// Plus, minus, divide, and, or. Missing for any other operator.
Value set_combine(Context *context, Operator code, Value left, Value right);

// The first occurrence of each element.
Value set_distinct(Context *context, Value set);

// The elements over and over, until there are round(size × factor).
Value set_repeat(Context *context, Value set, Value factor);

#endif
