// Criteria on text from SQL, which is read as a cell.
#include "core/match/criterion.h"
#include "core/spelling/date_reader.h"
#include "core/spelling/reading.h"
#include "core/value/print.h"
#include "core/value/text.h"

// The errors for a text's readings name functions of the language, which are of no use in SQL.
COLD static void reword_reading_error(Context *context, const Criterion *criterion, Slice text) {
    char message[MESSAGE_SIZE];
    memcpy(message, context->message, sizeof message);
    error_clear(context);
    const Readings readings = readings_of(context, text, criterion->kinds);
    if (readings.count == 2) {
        refuse_two_readings(context, text, &readings);
    } else if (readings.count == 0 && date_lacks_century(trim_cell(text))) {
        fail(context, "'%s' has a year of two digits; write all four", excerpt(text).text);
    } else {
        fail(context, "%s", message);
    }
}

static bool criterion_accepts_read_cell(Context *context, const Criterion *criterion, Value cell) {
    const bool accepts = criterion_accepts(context, criterion, cell, DEFAULT_EPSILON);
    if (context->status == STATUS_ERROR && cell.type == TYPE_TEXT) {
        reword_reading_error(context, criterion, text_slice(cell));
    }
    return accepts;
}

bool criterion_accepts_text_cell(Context *context, const Criterion *criterion, Value text) {
    const Value cell = cell_read(context, value_retain(text), CELL_ANYTHING);
    const bool accepts = criterion_accepts_read_cell(context, criterion, cell);
    value_release(context, cell);
    return accepts;
}

// Whether an item takes the value, whatever the criterion then makes of that.
static bool criterion_lists(Context *context, const Criterion *criterion, Value value) {
    const Criterion *const *parts = criterion->parts.items;
    for (size_t i = 0; i < criterion->parts.count && charge(context, 1); i++) {
        if (criterion_lists(context, parts[i], value)) {
            return true;
        }
    }
    return criterion->parts.count == 0 &&
           criterion_accepts(context, criterion, value, DEFAULT_EPSILON) !=
               relation_is_negation(criterion->relation);
}

static Value refuse_unlike_cell(Context *context, const Criterion *criterion, Value value) {
    const char *wanted = criterion->kinds == CELL_NUMERALS ? "number"
                         : criterion->kinds == CELL_DATES  ? "date or time"
                                                           : "number, date or time";
    return FAILURE(context, "'%s' is no %s; correct it, or list it in the criterion",
                   excerpt_of_scalar(context, value).text, wanted);
}

Value criterion_judge_cell(Context *context, const Criterion *criterion, Value value) {
    const unsigned kinds = criterion->kinds;
    if (kinds == 0 || (quantity_kind(value) & kinds)) {
        return value_boolean(criterion_accepts_cell(context, criterion, value));
    }
    Value cell = cell_read(context, value_retain(value), CELL_ANYTHING);
    const bool has_reading = cell.type == TYPE_TEXT
                                 ? readings_of(context, text_slice(cell), kinds).count > 0
                                 : (quantity_kind(cell) & kinds) != 0;
    Value verdict = value_void();
    if (has_reading || criterion_lists(context, criterion, cell)) {
        cell.flags |= has_reading && cell.type == TYPE_TEXT ? VALUE_SUPPLIED : 0;
        verdict = value_boolean(criterion_accepts_read_cell(context, criterion, cell));
    } else if (!is_empty_text(context, cell)) {
        verdict = refuse_unlike_cell(context, criterion, cell);
    }
    value_release(context, cell);
    return value_checked(context, verdict);
}
