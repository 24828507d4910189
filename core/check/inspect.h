// What can be said of a formula without running it.
#ifndef FORMULA_CHECK_INSPECT_H
#define FORMULA_CHECK_INSPECT_H

#include "core/syntax/tree.h"

// A set of the inputs that the formula reads, in order of first use.
Value inspect_inputs(Context *context, Slice source);

// A set of structures with severity, line, column and message, in order of position. `offered` is
// a set of the names of the inputs, or void if they are not known.
Value inspect_faults(Context *context, Slice source, Value offered);

// The rest is shared by the files of the inspection.

typedef struct InputUse {
    Slice name;
    uint32_t position;
    bool is_variable;
    bool is_optional; // the formula copes with its absence here
} InputUse;

typedef void (*InputVisitor)(Context *context, void *state, InputUse use);

// A variable counts as an input where nothing before has assigned it.
void visit_inputs(Context *context, const Node *root, InputVisitor visit, void *state);

typedef struct Findings {
    Context *context;
    Value rows;    // position, severity, message, position ...
    Value offered; // a structure with the inputs as keys, or void
} Findings;

// inspect_faults, with one more search in a formula that has parsed. That may leave its last
// finding as the context's error. `further` may be NULL.
Value inspect_faults_and(Context *context, Slice source, Value offered,
                         void (*further)(Findings *findings, Tree *tree));

// Moves the context's error, if it is a fault of the formula, into the findings.
void findings_take(Findings *findings, const char *severity);

// The rows as a set of structures, in order of position.
Value findings_report(Context *context, Slice source, Value rows);

#endif
