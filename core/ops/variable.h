// Variables and their members. A variable without members is simply its value, or missing. One
// with members is a TYPE_VARIABLE, whose members are variables in turn.
#ifndef FORMULA_OPS_VARIABLE_H
#define FORMULA_OPS_VARIABLE_H

#include "core/value/value.h"

enum {
    VARIABLE_VALUE,
    VARIABLE_ARRAY, // a set; skipped members are missing
    VARIABLE_NAMED, // a structure
    VARIABLE_ITEMS
};

// Borrowed from the variable.
static inline Value variable_value(Value variable) {
    return variable.type == TYPE_VARIABLE ? variable.as.items[VARIABLE_VALUE] : variable;
}

// The member, itself a variable and borrowed, or a missing value. Where the variable lacks it, it
// is looked for in the variable's value. `skipped` is what a skipped array member counts as.
Value variable_member(Context *context, Value variable, Value key, Value skipped);

// A set of key, member, key, member ...: the array by index, then the named members by name.
Value variable_members(Context *context, Value variable);

// What `for all variables` goes through. Without members, that is the value's own parts.
Value variable_member_values(Context *context, Value variable);

// The way from a variable to a target: name[member, member]{index}{index}.
typedef struct Path {
    const Value *keys;
    uint32_t members;
    uint32_t indexes;
} Path;

// Takes over `value`. Members come into being as needed.
bool variable_store(Context *context, Value *variable, Path path, Value value);

#endif
