// What the cells of a column or a file show of a habit that differs between countries.
#ifndef FORMULA_SPELLING_CSV_EVIDENCE_H
#define FORMULA_SPELLING_CSV_EVIDENCE_H

#include "core/base/message.h"
#include "core/spelling/csv_reader.h"
#include "core/spelling/reading.h"

typedef enum Habit {
    HABIT_DECIMAL, // CONVENTION_POINT or CONVENTION_COMMA
    HABIT_DATES,   // CONVENTION_DMY or CONVENTION_MDY
    HABIT_COUNT
} Habit;

// `side` is 0 for the first of the habit's conventions, and 1 for the second.
static inline unsigned habit_convention(Habit habit, size_t side) {
    return (unsigned)(habit == HABIT_DECIMAL ? CONVENTION_POINT : CONVENTION_DMY) << side;
}

// As options and the report have them: "decimal" with "." or ",", and "dates" with "dmy" or "mdy".
const char *habit_name(Habit habit);
const char *habit_side_name(Habit habit, size_t side);

enum {
    EXAMPLE_CHARACTERS = 30
};

// The first cell of some kind, kept for a message.
typedef struct CsvExample {
    uint32_t line; // 0 if there was none
    char text[EXAMPLE_CHARACTERS * UTF8_LONGEST + 4];
} CsvExample;

static inline void example_note(CsvExample *example, const CsvCell *cell) {
    if (UNLIKELY(example->line == 0)) {
        example->line = cell->line;
        write_excerpt(example->text, cell->text, EXAMPLE_CHARACTERS);
    }
}

typedef struct Evidence {
    CsvExample open;    // has a meaning under each convention
    CsvExample only[2]; // has one under just this side
} Evidence;

void evidence_note(Evidence *evidence, Habit habit, const CsvCell *cell, const Readings *readings);

// The conventions that some cell is in.
unsigned evidence_shown(const Evidence *evidence, Habit habit);

// What is known beyond one column. Each is a set of conventions.
typedef struct FileHabits {
    unsigned stated;  // by options
    unsigned shown;   // by the columns
    unsigned hinted;  // by cells that were typed as text, which a spreadsheet never rewrites
    unsigned assumed; // where nothing speaks against it
} FileHabits;

// The column that an error is about.
typedef struct CsvName {
    Slice text;
    size_t position;
} CsvName;

// The convention in which to read a column, or 0 after an error.
unsigned evidence_settle(Context *context, const Evidence *evidence, Habit habit, FileHabits file,
                         CsvName name);

// The error for the open cell. Returns false.
COLD bool refuse_open_cell(Context *context, const Evidence *evidence, Habit habit, CsvName name);

#endif
