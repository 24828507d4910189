// What the fuzz targets share. They run the core alone, with small limits, so that inputs go by
// quickly. Besides what the sanitizers see, a leak or a malformed error stops the run.
#ifndef FORMULA_FUZZ_H
#define FORMULA_FUZZ_H

#include "core/core.h"

// Each target defines this.
void fuzz_one(Context *context, Slice input);

void fuzz_require(bool holds, const char *what);

// The input up to its first line break, which is then taken off it.
Slice fuzz_line(Slice *input);

// Checks the error, if there is one, and clears it.
void fuzz_settle(Context *context, Slice source);

#endif
