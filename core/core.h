// The core as its host sees it: everything that the SQLite side may use, and nothing of SQLite.
//
//     Context context;
//     context_start(&context, &host);
//     Program *program = program_compile(&context, SLICE("[price] * 2"));
//     Value result = program_run_on_json(&context, program, SLICE("{\"price\":21}"), false);
#ifndef FORMULA_CORE_H
#define FORMULA_CORE_H

#include "core/base/memory.h"
#include "core/base/message.h"
#include "core/check/criterion_report.h"
#include "core/check/inspect.h"
#include "core/decision/analysis.h"
#include "core/decision/decision.h"
#include "core/lib/builtin.h"
#include "core/match/atoms.h"
#include "core/match/criterion.h"
#include "core/match/prefix_ranges.h"
#include "core/match/shape.h"
#include "core/ops/accumulator.h"
#include "core/ops/index.h"
#include "core/ops/set_algebra.h"
#include "core/package/package.h"
#include "core/spelling/csv.h"
#include "core/syntax/defined_names.h"
#include "core/value/cell.h"
#include "core/value/exact.h"
#include "core/value/json.h"
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/tally.h"
#include "core/vm/run.h"

#endif
