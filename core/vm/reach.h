// The machine's one way to anything outside the formula and its inputs. core/package builds it.
#ifndef FORMULA_VM_REACH_H
#define FORMULA_VM_REACH_H

#include "core/compile/code.h"

typedef enum Sought {
    SEEK_FUNCTION,
    SEEK_OVERRIDE, // the same, for a name that the library is known to have
    SEEK_PACKAGE   // only to know that it is there
} Sought;

typedef struct Reach {
    // A function, which is borrowed and lasts until the call ends. Missing where it is one of the
    // library, and for a package. A failed value if there is no such thing.
    Value (*resolve)(Context *context, Viewpoint viewpoint, Slice name, Sought sought);
} Reach;

static inline const Routine *routine_of(Value function) {
    return (const Routine *)(const void *)function_signature(function);
}

// For a function that a Reach has given.
static inline const Definition *definition_of(Value function) {
    return routine_of(function)->program->viewpoint.home;
}

// Compiles the source of a definition, which is exact if the context is, and fills in its entry and
// function. NULL on failure.
Program *definition_compile(Context *context, Definition *definition, Slice source);

// Fills them in for a program that was made in another way.
bool definition_finish(Context *context, Definition *definition, const Routine *entry);

#endif
