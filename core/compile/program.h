// A compiled formula. A program never changes, and holds nothing of any one call.
#ifndef FORMULA_COMPILE_PROGRAM_H
#define FORMULA_COMPILE_PROGRAM_H

#include "core/value/value.h"

typedef struct Program Program;

void program_free(Context *context, Program *program);

// Where an error in the result itself is reported.
uint32_t program_result_position(const Program *program);

enum {
    MOST_CELLS = 16
};

// The first inputs that the code reads as cells. A supplier may convert these ahead of the run.
typedef struct CellPlan {
    uint16_t names[MOST_CELLS];
    uint32_t count;
    bool is_exact; // all of the code is
} CellPlan;

const CellPlan *program_cells(const Program *program);

#define NOT_SUPPLIED (-1)

// The number of positions that binding fills in. They start out as NOT_SUPPLIED.
size_t program_name_count(const Program *program);

// Notes where the input called `name` is. It is an error if the program has that as a bare word.
bool program_bind(Context *context, const Program *program, Slice name, int32_t position,
                  int32_t *positions);

#endif
