// Function values. Their items are the code, a memo number, and then the captured values.
#ifndef FORMULA_VALUE_FUNCTION_H
#define FORMULA_VALUE_FUNCTION_H

#include "core/value/value.h"

// The part of a function's code that concerns its callers.
typedef struct Signature {
    const Slice *names;
    uint32_t count;    // of parameters, the rest parameter included
    uint32_t required; // those before the first default
    bool has_rest;
} Signature;

enum {
    FUNCTION_CODE, // pointer: a Signature, with which the interpreter's routine begins
    FUNCTION_MEMO, // integer: which of the call's memo tables it uses, from 1; void for none
    FUNCTION_CAPTURES
};

Value function_new(Context *context, const Signature *signature, const Value *captures,
                   size_t count);

static inline const Signature *function_signature(Value function) {
    return function.as.items[FUNCTION_CODE].as.pointer;
}

#endif
