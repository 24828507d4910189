// A CSV file as a table of values. It is read twice: once to decide its columns, and once for the
// rows. So nothing is kept for a row but the current one.
//
//     CsvFile file;
//     if (csv_open(context, &file, bytes, &options)) {
//         csv_column(&file, 0)->role = CSV_FOR_TEXT;
//         for (csv_decide(context, &file); csv_next_row(context, &file);) {
//             use(csv_column(&file, 0)->value);
//         }
//     }
//     csv_close(context, &file);
#ifndef FORMULA_SPELLING_CSV_H
#define FORMULA_SPELLING_CSV_H

#include "core/spelling/csv_column.h"
#include "core/spelling/csv_options.h"

// It must not be moved.
typedef struct CsvFile {
    CsvReader reader;
    CsvLayout layout;
    FileHabits habits;
    Vector columns; // those that have a name
    Value by_name;  // a structure from their folded names to their numbers
    size_t header_cells;
    CsvPlace body;
    const char *body_end; // before a row of totals
    uint32_t line;        // of the current row
    uint32_t rows;
    uint32_t empty_rows;
    uint32_t totals_line; // or 0
    CsvCount short_rows;
} CsvFile;

// Reads as far as the header. The bytes must outlive the file, which is closed after a failure too.
bool csv_open(Context *context, CsvFile *file, Slice bytes, const CsvOptions *options);
void csv_close(Context *context, CsvFile *file);

static inline CsvColumn *csv_column(const CsvFile *file, size_t number) {
    return (CsvColumn *)file->columns.items + number;
}

// In any case. NULL if there is none, and on failure.
CsvColumn *csv_find_column(Context *context, const CsvFile *file, Slice name);

// Reads all rows, and decides each column for its role.
bool csv_decide(Context *context, CsvFile *file);

// Gives each column its value. False at the end, and on failure.
bool csv_next_row(Context *context, CsvFile *file);

// Puts the place of the current row's cell before the error. Returns false.
COLD bool csv_blame_cell(Context *context, const CsvFile *file, const CsvColumn *column);

// A structure that says what was detected and skipped, and what each column was read as.
Value csv_report(Context *context, const CsvFile *file);

#endif
