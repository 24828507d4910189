// The separator and the header of a CSV file, as its first rows show them.
#ifndef FORMULA_SPELLING_CSV_LAYOUT_H
#define FORMULA_SPELLING_CSV_LAYOUT_H

#include "core/spelling/csv_reader.h"

typedef struct CsvLayout {
    char separator;  // NUL while unknown
    uint32_t header; // its line; 0 while unknown, and for a file of only empty rows
} CsvLayout;

static inline bool is_possible_separator(char byte) {
    return byte == '\t' || (byte > ' ' && byte < 0x7F && byte != '"' && byte != '=' &&
                            !ascii_is_letter(byte) && !ascii_is_digit(byte));
}

// Fills in what is unknown.
bool csv_find_layout(Context *context, const EncodedText *text, CsvLayout *layout);

// A number or date, which a column is hardly named after. A year does not count.
bool csv_looks_like_data(Context *context, const CsvCell *cell);

#endif
