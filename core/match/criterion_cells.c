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

static bool is_day_beside_time(Value a, Value b) {
    return (a.variant == DATE_DAY && b.variant == DATE_TIME) ||
           (a.variant == DATE_TIME && b.variant == DATE_DAY);
}

// Whether some operand is a date that has a part in common with this one.
static bool criterion_can_place(Context *context, const Criterion *criterion, Value date) {
    const Criterion *const *parts = criterion->parts.items;
    for (size_t i = 0; i < criterion->parts.count && charge(context, 1); i++) {
        if (criterion_can_place(context, parts[i], date)) {
            return true;
        }
    }
    const CriterionItem *items = criterion->items.items;
    for (size_t i = 0; i < criterion->items.count && charge(context, 1); i++) {
        const Value end =
            value_plain(items[i].low.type == TYPE_MISSING ? items[i].high : items[i].low);
        if (end.type == TYPE_DATE && !is_day_beside_time(end, date)) {
            return true;
        }
    }
    return false;
}

// What the cell is among the criterion's kinds, or else missing.
static Value first_reading(Context *context, Value cell, unsigned kinds) {
    if (cell.type != TYPE_TEXT) {
        return quantity_kind(cell) & kinds ? value_plain(cell) : value_missing();
    }
    const Readings readings = readings_of(context, text_slice(cell), kinds);
    return readings.count > 0 ? readings.values[0] : value_missing();
}

Value criterion_judge_cell(Context *context, const Criterion *criterion, Value value) {
    const unsigned kinds = criterion->kinds;
    if (kinds == 0 || (quantity_kind(value) & kinds)) {
        return value_boolean(criterion_accepts_cell(context, criterion, value));
    }
    Value cell = cell_read(context, value_retain(value), CELL_ANYTHING);
    const Value reading = first_reading(context, cell, kinds);
    const bool has_reading = reading.type != TYPE_MISSING;
    Value verdict = value_void();
    if (reading.type == TYPE_DATE && !criterion_can_place(context, criterion, reading)) {
        verdict = FAILURE(context, "'%s' has no %s to compare; correct it or the criterion",
                          excerpt_of_scalar(context, cell).text,
                          reading.variant == DATE_DAY ? "time of day" : "day");
    } else if (has_reading || criterion_lists(context, criterion, cell)) {
        cell.flags |= has_reading && cell.type == TYPE_TEXT ? VALUE_SUPPLIED : 0;
        verdict = value_boolean(criterion_accepts_read_cell(context, criterion, cell));
    } else if (!is_empty_text(context, cell)) {
        verdict = refuse_unlike_cell(context, criterion, cell);
    }
    value_release(context, cell);
    return value_checked(context, verdict);
}
