// Compiling a formula for the machine, and running it.
#ifndef FORMULA_VM_RUN_H
#define FORMULA_VM_RUN_H

#include "core/compile/program.h"

// The program borrows text from `source`, and is exact if the context is. NULL on failure.
Program *program_compile(Context *context, Slice source);

// The inputs of a call. Each has a position, which means something only to their supplier.
typedef struct Inputs {
    const int32_t *positions; // for each of the program's names: see program_bind
    Value (*read)(Context *context, const struct Inputs *inputs, int32_t position);
    // A structure of the position of every input, for names that the program does not hold.
    Value (*list)(Context *context, const struct Inputs *inputs);
    bool are_typed; // text is a literal, and is not read as a cell
} Inputs;

// The result may borrow text from the program and from the inputs.
Value program_run(Context *context, const Program *program, const Inputs *inputs,
                  bool may_read_clock);

// The same, with the members of a JSON object as the inputs.
Value program_run_on_json(Context *context, const Program *program, Slice object,
                          bool may_read_clock);

// Whether the program does nothing but calculate and compare.
bool program_is_numeric(const Program *program);
enum {
    MOST_NUMERIC_INPUTS = 16
};

typedef enum NumberKind {
    NUMBER_INTEGER = 0,
    NUMBER_REAL = 1,
    NUMBER_BOOLEAN = 2,
    NUMBER_SPOILED = 4
} NumberKind;

typedef struct Number {
    double real;
    unsigned kind; // NumberKind; from NUMBER_SPOILED up it is of no use
} Number;

#define NUMERIC_BOUND 0x1p52

// A short cut for such a program, given a number of less than NUMERIC_BOUND for each of its names.
// Where the result is spoiled, it takes program_run after all.
Number program_run_numeric(const Program *program, const Number *inputs);

#endif
