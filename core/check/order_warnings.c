// Quoted text that is ordered against a numeral, a date or an input.
#include "core/base/message.h"
#include "core/check/warnings.h"
#include "core/spelling/reading.h"
#include "core/value/numeral.h"

// 2031-02-30, 31.04.2031
static bool has_shape_of_date(Slice text) {
    const char *end = slice_end(text);
    const char *at = skip_digits(text.bytes, end);
    const bool has_year_first = at - text.bytes == 4;
    if (at == text.bytes || at == end || (*at != '-' && *at != '.' && *at != '/')) {
        return false;
    }
    const char *second = skip_digits(at + 1, end);
    if (second == at + 1 || second - at > 3 || second == end || *second != *at) {
        return false;
    }
    const ptrdiff_t width = skip_digits(second + 1, end) - second - 1;
    const bool may_be_version = *at == '.' && second - text.bytes < 5;
    return has_year_first ? width == 1 || width == 2
                          : width == 4 || (width == 2 && !may_be_version);
}

static bool warns_of_quoted_number(Review *review, const Node *quoted, bool is_beside_numeral) {
    Context *context = review->context;
    const Slice text = trim_blanks(quoted->as.text);
    const Value plain = cell_meaning(context, text, CELL_NUMERALS);
    const Readings readings = readings_of(context, text, CELL_NUMERALS);
    // Codes such as "01067" are ordered as text on purpose.
    if (readings.count == 0 || (readings.is_code_like && !is_beside_numeral)) {
        return false;
    }
    char rooms[2][NUMERAL_TEXT_SIZE];
    const bool is_plain = is_numeral(plain) && numeral_read(text).type != TYPE_MISSING;
    const bool has_two = readings.count == 2 && !is_numeral(plain);
    WARN(review, quoted->position,
         "\"%s\" is text, and is not ordered as a number; write %s%s%s without quotes",
         excerpt(quoted->as.text).text,
         excerpt(is_plain ? text : numeral_text(context, readings.values[0], rooms[0])).text,
         has_two ? " or " : "",
         has_two ? excerpt(numeral_text(context, readings.values[1], rooms[1])).text : "");
    return true;
}

// Whether the text has been judged, with a warning or as a sound date.
static bool judges_quoted_date(Review *review, const Node *quoted, Known other) {
    const Slice text = trim_blanks(quoted->as.text);
    const bool is_clock = slice_is_in_any_case(text, "today") || slice_is_in_any_case(text, "now");
    const Readings readings = readings_of(review->context, text, CELL_DATES);
    if (is_clock) {
        WARN(review, quoted->position, "\"%s\" is text here; write date(%s)", excerpt(text).text,
             excerpt(text).text);
    } else if (readings.count == 2) {
        refuse_two_readings(review->context, text, &readings);
        error_locate(review->context, quoted->position);
        findings_take(review->findings, "warning");
    } else if (readings.count == 0 && (other.is_calculated || has_shape_of_date(text))) {
        WARN(review, quoted->position,
             "\"%s\" is no %s, so it has no order against one; a date is written as \"2031-12-31\"",
             excerpt(text).text,
             other.kind == KIND_DATE || has_shape_of_date(text) ? "date" : "number or date");
    } else {
        return readings.count == 1;
    }
    return true;
}

bool judges_ordered_text(Review *review, Known text, Known other) {
    if (text.node == NULL || !node_is_quoted(text.node) ||
        !(other.is_calculated || is_read_from_outside(review, other.node))) {
        return false;
    }
    return (other.kind != KIND_DATE &&
            warns_of_quoted_number(review, text.node, other.is_calculated)) ||
           (other.kind != KIND_NUMERAL && judges_quoted_date(review, text.node, other));
}
