// What the user says of a file, as a JSON object.
#ifndef FORMULA_SPELLING_CSV_OPTIONS_H
#define FORMULA_SPELLING_CSV_OPTIONS_H

#include "core/spelling/csv_layout.h"

// All zero where nothing is said.
typedef struct CsvOptions {
    Charset encoding;
    CsvLayout layout;
    unsigned conventions;
    bool replaces;
} CsvOptions;

bool csv_options_read(Context *context, Slice json, CsvOptions *options);

#endif
