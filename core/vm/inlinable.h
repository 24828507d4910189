// What becomes of an instruction when its routine is written into a twin.
#ifndef FORMULA_VM_INLINABLE_H
#define FORMULA_VM_INLINABLE_H

#include "core/compile/code.h"

typedef enum Inlinability {
    INLINES_AS_IT_IS,
    INLINES_AS_JUMP,     // its distance changes
    INLINES_AS_VARIABLE, // its slot moves, and it must not fall back on an input of the caller
    INLINES_IN_FORMULA,  // it reads the inputs, which a definition does not have
    INLINES_NEVER        // it needs a frame or a session of its own, or it could loop
} Inlinability;

Inlinability inlinability_of(const Instruction *instruction);

// Up to its RETURN. 0 if it is longer than `most`, or has other functions within it.
size_t inlinable_length(const Routine *routine, size_t most);

// A bit for each slot that is somewhere read without TO_EXACT, as for the value of x[]++. The
// routine has at most 32 slots.
uint32_t slots_read_unconverted(const Routine *routine, size_t length);

#endif
