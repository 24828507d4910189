// The rows of a CSV file, one at a time, as trimmed cells in UTF-8 and NFC.
//
//     row  = cell { separator cell } ( CR | LF | CR LF )
//     cell = '"' text, with '"' written twice '"' | text without separator or line end
//
// A cell that reads ="text" is protected: a spreadsheet shows it as that text, whatever it looks
// like, and we give that text unchanged.
#ifndef FORMULA_SPELLING_CSV_READER_H
#define FORMULA_SPELLING_CSV_READER_H

#include "core/base/arena.h"
#include "core/base/vector.h"
#include "core/spelling/csv_encoding.h"

enum {
    CSV_MOST_CELLS = 32767, // in a row; no table has more columns
    CSV_NO_SEPARATOR = '\n' // for a file of one column
};

typedef struct CsvCell {
    Slice text;
    uint32_t line;
    bool is_protected;
} CsvCell;

static inline bool csv_cell_is_empty(const CsvCell *cell) {
    return cell->text.length == 0 && !cell->is_protected;
}

static inline bool csv_holds(Slice text, char byte) {
    return memchr(text.bytes, byte, text.length) != NULL;
}

typedef struct CsvPlace {
    const char *at;
    uint32_t line;
} CsvPlace;

typedef struct CsvReader {
    EncodedText text;
    CsvPlace next;
    char separator;
    bool is_trial; // faults are counted, and are no errors
    size_t faults;
    Vector cells; // of the row, valid until the next one is read
    size_t width; // up to the last cell that is not empty
    uint8_t classes[UINT8_MAX + 1];
    Arena decoded;
} CsvReader;

void csv_reader_start(CsvReader *reader, const EncodedText *text, CsvPlace place, char separator);
void csv_reader_free(Context *context, CsvReader *reader);

// False at the end, and on failure.
bool csv_read_row(Context *context, CsvReader *reader);

// Moves on to the line, or to the end, whatever quotes there are.
bool csv_skip_to_line(Context *context, CsvReader *reader, uint32_t line);

static inline const CsvCell *csv_cell(const CsvReader *reader, size_t position) {
    return (const CsvCell *)reader->cells.items + position;
}

// Puts the place before the error. `position` counts from 0, and `name` may be empty. Returns
// false.
COLD bool csv_blame(Context *context, uint32_t line, size_t position, Slice name);

#endif
