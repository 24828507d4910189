#include "core/check/criterion_report.h"

#include "core/check/inspect.h"
#include "core/match/criterion_slips.h"
#include "core/value/set.h"

// `compare` runs a criterion with a slip, but a column refuses it.
static void take_slip_as_warning(void *findings) {
    findings_take(findings, "warning");
}

static void take_slip_as_error(void *findings) {
    findings_take(findings, "error");
}

Value inspect_criterion(Context *context, Slice source, ColumnType type) {
    const bool is_typed = type != COLUMN_UNTYPED;
    if (is_typed && cell_accepts_anything(context, source)) {
        return set_empty();
    }
    Findings findings = {.context = context, .rows = set_empty(), .offered = value_void()};
    const bool was_exact = context->is_exact;
    context->is_exact = is_typed;
    CriterionSyntax syntax;
    if (criterion_syntax_read(context, source, type, &syntax)) {
        criterion_find_slips(context, &syntax, is_typed ? take_slip_as_error : take_slip_as_warning,
                             &findings);
    }
    findings_take(&findings, "error");
    criterion_syntax_free(context, &syntax);
    context->is_exact = was_exact;
    const Value report = findings_report(context, source, findings.rows);
    value_release(context, findings.rows);
    return report;
}
