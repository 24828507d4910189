// The letters of Central Europe, the Baltic and Turkey turn into Western ones in Windows-1252, so
// that "Rīgā" is a word there too. But they stand where no Western language has those.
#ifndef FORMULA_SPELLING_CSV_LOOKALIKES_H
#define FORMULA_SPELLING_CSV_LOOKALIKES_H

#include "core/base/context.h"

// The first such letter, or NULL. A few foreign names among many ordinary words do not count.
const char *find_lookalike_letter(Context *context, Slice bytes);

#endif
