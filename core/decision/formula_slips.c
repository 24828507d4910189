#include "core/decision/formula_slips.h"

#include "core/base/digits.h"
#include "core/base/message.h"
#include "core/check/inspect.h"
#include "core/decision/uncalled_names.h"
#include "core/value/cell.h"
#include "core/value/structure.h"
#include "core/value/text.h"

static int64_t number_in_finding(Context *context, Value finding, const char *key) {
    return structure_get(context, finding, slice_of(key)).as.integer;
}

// Makes a finding of inspect_faults the context's error.
static void raise_finding(Context *context, Slice source, Value finding) {
    const int64_t line = number_in_finding(context, finding, "line");
    const int64_t column = number_in_finding(context, finding, "column");
    Location location = locate(source, SOURCE_START, 0);
    while (location.offset < source.length && (location.line < line || location.column < column)) {
        location = locate(source, location, location.offset + 1);
    }
    const Value message = structure_get(context, finding, SLICE("message"));
    if (message.type == TYPE_TEXT) {
        fail_at(context, location.offset, "%.*s", (int)message.length, message.as.bytes);
    }
}

static void raise_first_finding(Context *context, Slice source, Value findings, const char *grade) {
    for (size_t i = 0; i < findings.length && context_ok(context); i++) {
        const Value severity = structure_get(context, findings.as.items[i], SLICE("severity"));
        if (severity.type == TYPE_TEXT && slice_is(text_slice(severity), grade)) {
            raise_finding(context, source, findings.as.items[i]);
        }
    }
}

// What people type into a column of results as they would into a spreadsheet.
static void refuse_misleading_constant(Context *context, Slice source) {
    Slice text = cell_trimmed(context, source);
    if (slice_starts_with(text, SLICE("="))) {
        text = cell_trimmed(context, slice_from(text, 1));
    }
    if (text.length < 2) {
        return;
    }
    const uint32_t at = (uint32_t)(text.bytes - source.bytes);
    const char *end = slice_end(text);
    const char *sign = skip_digits(text.bytes, end);
    if (sign == end && *text.bytes == '0') {
        fail_at(context, at, "%s is a number here; quote it, or leave out the leading zeros",
                excerpt(text).text);
    } else if (sign > text.bytes && end - sign > 1 && *sign == '-' &&
               skip_digits(sign + 1, end) == end) {
        fail_at(context, at, "%s is a subtraction; quote it, or put blanks around the sign",
                excerpt(text).text);
    }
}

static void find_uncalled_name(Findings *findings, Tree *tree) {
    if (!refuse_uncalled_qualified_names(findings->context, tree->root)) {
        findings_take(findings, "warning");
    }
}

bool refuse_formula_slips(Context *context, Slice source, Value inputs) {
    const Value findings = inspect_faults_and(context, source, inputs, find_uncalled_name);
    if (inputs.type == TYPE_SET) {
        raise_first_finding(context, source, findings, "error");
    }
    raise_first_finding(context, source, findings, "warning");
    value_release(context, findings);
    if (context_ok(context)) {
        refuse_misleading_constant(context, source);
    }
    return context_ok(context);
}
