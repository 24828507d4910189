#ifndef FORMULA_BENCH_IMPORT_H
#define FORMULA_BENCH_IMPORT_H

#include "test/bench/bench.h"

// As report_workloads. `extension` is the path that the shell loads.
int report_import(sqlite3 *db, const char *extension, const char *only);

#endif
