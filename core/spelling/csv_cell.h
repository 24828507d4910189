// From the bytes of a cell to its text.
#ifndef FORMULA_SPELLING_CSV_CELL_H
#define FORMULA_SPELLING_CSV_CELL_H

#include "core/spelling/csv_reader.h"

// `raw` is what stands between the separators, or with `is_quoted` between the quotes. The text
// lies in the file or in the arena.
bool csv_cell_decode(Context *context, Arena *arena, Charset encoding, Slice raw, bool is_quoted,
                     CsvCell *cell);

#endif
