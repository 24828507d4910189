// Converting the arguments of eval ahead of its run, where that is cheap and cannot fail. All
// others are left missing, and are read with care if the formula gets to them.
#ifndef FORMULA_EXT_CELLS_H
#define FORMULA_EXT_CELLS_H

#include "ext/call.h"

// Where a call has the inputs of a program's CellPlan.
typedef struct CellSources {
    uint16_t arguments[MOST_CELLS]; // 0, the formula, for an input that is not supplied
    uint32_t count;
    bool is_exact;
    bool is_plain; // see program_is_plain
} CellSources;

void cell_sources_find(CellSources *sources, const Program *program, const int32_t *positions);

// `spelling` is room for two values, which the cell may borrow.
void read_text_cell(sqlite3_value *argument, bool is_exact, Value *cell, Value *spelling);

static ALWAYS_INLINE void cells_read(Cells *cells, const CellSources *sources,
                                     sqlite3_value **arguments) {
    const uint16_t *source = sources->arguments;
    for (Value *cell = cells->values, *end = cell + sources->count; cell < end; cell++, source++) {
        sqlite3_value *argument = arguments[*source];
        const int type = sqlite3_value_type(argument);
        if (type == SQLITE_FLOAT) {
            *cell = cell_real(sqlite3_value_double(argument));
            if (UNLIKELY(!(sources->is_exact ? exact_in_place(cell) : isfinite(cell->as.real)))) {
                *cell = value_missing();
            }
        } else if (type == SQLITE_INTEGER) {
            *cell = cell_integer(sqlite3_value_int64(argument));
        } else if (type == SQLITE_TEXT && *source != 0) {
            read_text_cell(argument, sources->is_exact, cell,
                           cells->spellings[cell - cells->values]);
        } else {
            *cell = type == SQLITE_NULL ? value_void() : value_missing();
        }
    }
}

#endif
