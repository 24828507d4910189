// Compiling a formula for the machine, and running it.
#ifndef FORMULA_VM_RUN_H
#define FORMULA_VM_RUN_H

#include "core/compile/program.h"

// The program borrows text from `source`, and is exact if the context is. NULL on failure.
Program *program_compile(Context *context, Slice source);

// The inputs of a program's CellPlan, converted ahead. None needs a release.
typedef struct Cells {
    Value values[MOST_CELLS]; // missing for one that is left to Inputs.read
    Value spellings[MOST_CELLS][2];
} Cells;

// The inputs of a call. Each has a position, which means something only to their supplier.
typedef struct Inputs {
    const int32_t *positions; // for each of the program's names: see program_bind
    Value (*read)(Context *context, const struct Inputs *inputs, int32_t position);
    // A structure of the position of every input, for names that the program does not hold.
    Value (*list)(Context *context, const struct Inputs *inputs);
    bool are_typed;     // text is not read as a cell, so [x] is as x[]
    const Cells *cells; // or NULL
} Inputs;

// The result may borrow text from the program and from the inputs.
Value program_run(Context *context, const Program *program, const Inputs *inputs,
                  bool may_read_clock);

// The same, with the members of a JSON object as the inputs.
Value program_run_on_json(Context *context, const Program *program, Slice object,
                          bool may_read_clock);

// Whether the program only calculates with its cells and compares them, so that it may well need
// neither a context nor a machine.
bool program_is_plain(const Program *program);

// A program with the code of the definitions in place of their calls. Wherever it comes to a
// result, that is the original's. It borrows from the original and from the definitions.
typedef struct Twin {
    Program *program;     // NULL if there is none
    bool may_run_plainly; // with program_run_plain
    bool is_whole;        // so program_run may run it
} Twin;

Twin program_inline(Context *context, const Program *program);

// Runs a plain program. The result is borrowed, or missing if it takes program_run after all.
Value program_run_plain(const Program *program, const Cells *cells);

#endif
