#include "core/match/column_type.h"

#include "core/spelling/reading.h"
#include "core/value/date.h"
#include "core/value/exact.h"
#include "core/value/print.h"
#include "core/value/text.h"

static const struct {
    const char *name;
    const char *keyword;
    const char *noun;
} COLUMN_TYPES[] = {[COLUMN_TEXT] = {"TEXT", "text", "text"},
                    [COLUMN_NUMBER] = {"NUMBER", "number", "a number"},
                    [COLUMN_INTEGER] = {"INTEGER", "integer", "a whole number"},
                    [COLUMN_DATE] = {"DATE", "date", "a day"},
                    [COLUMN_TIME] = {"TIME", "time", "a time of day"},
                    [COLUMN_BOOLEAN] = {"BOOLEAN", "boolean", "true, false, yes, no, 1 or 0"},
                    [COLUMN_UNTYPED] = {"", "", "a value"}};

const char *column_type_name(ColumnType type) {
    return COLUMN_TYPES[type].name;
}

const char *column_type_noun(ColumnType type) {
    return COLUMN_TYPES[type].noun;
}

ColumnType column_type_named(Slice name) {
    ColumnType type = COLUMN_TEXT;
    while (type < COLUMN_UNTYPED && !slice_is_in_any_case(name, COLUMN_TYPES[type].keyword)) {
        type++;
    }
    return type;
}

static Value boolean_meaning(Context *context, Slice text) {
    static const char *const words[] = {"false", "true", "no", "yes", "0", "1", "0.0", "1.0"};
    text = cell_trimmed(context, text);
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (slice_is_in_any_case(text, words[i])) {
            return value_boolean(i % 2 == 1);
        }
    }
    return value_missing();
}

static Value quantity_meaning(Context *context, Slice text, unsigned wanted) {
    const Value plain = cell_meaning(context, text, wanted);
    if (plain.type != TYPE_MISSING) {
        return plain;
    }
    const Readings readings = readings_of(context, text, wanted);
    if (readings.count == 2) {
        refuse_two_readings(context, text, &readings);
    }
    return readings.count == 1 ? readings.values[0] : value_missing();
}

Value column_meaning(Context *context, ColumnType type, Slice text) {
    if (type == COLUMN_BOOLEAN) {
        return boolean_meaning(context, text);
    }
    if (type == COLUMN_NUMBER || type == COLUMN_INTEGER) {
        return quantity_meaning(context, text, CELL_NUMERALS);
    }
    const Value date = quantity_meaning(context, text, CELL_DATES);
    const bool fits = date.type == TYPE_DATE &&
                      (type == COLUMN_DATE ? date_has_day(date) : date.variant == DATE_TIME);
    return fits ? date : value_missing();
}

// Missing if the plain value is not of the type.
static Value value_in_column(Context *context, ColumnType type, Value value) {
    int64_t whole = 0;
    if (type == COLUMN_DATE || type == COLUMN_TIME) {
        if (value.type != TYPE_DATE ||
            !(type == COLUMN_DATE ? date_has_day(value) : date_has_time(value))) {
            return value_missing();
        }
        return type == COLUMN_DATE ? value : value_date(DATE_TIME, date_second_of_day(value));
    }
    if (!is_numeral(value)) {
        return type == COLUMN_BOOLEAN && value.type == TYPE_BOOLEAN ? value : value_missing();
    }
    const Value numeral = value.type == TYPE_INTEGER ? value_integer(value.as.integer)
                          : value.type == TYPE_REAL  ? numeral_exact(context, value)
                                                     : value;
    if (type == COLUMN_NUMBER) {
        return value_retain(numeral);
    }
    if (!numeral_as_integer(numeral, &whole) || (type == COLUMN_BOOLEAN && (uint64_t)whole > 1)) {
        return value_missing();
    }
    return type == COLUMN_BOOLEAN ? value_boolean(whole == 1) : value_integer(whole);
}

static Value text_in_column(Context *context, Value value) {
    if (value.type == TYPE_TEXT) {
        return text_quoted(value_retain(value), QUOTING_DOUBLE);
    }
    return is_scalar(value) ? value_to_text(context, value) : value_missing();
}

static Value converted_input(Context *context, ColumnType type, Value value) {
    if (type == COLUMN_TEXT) {
        return text_in_column(context, value);
    }
    if (value.type != TYPE_TEXT) {
        return value_in_column(context, type, value_plain(value));
    }
    // A time column takes the time of a day that has one, as `compare` does.
    const Slice text = text_slice(value);
    const Value meaning = type == COLUMN_TIME ? quantity_meaning(context, text, CELL_DATES)
                                              : column_meaning(context, type, text);
    return meaning.type == TYPE_MISSING && cell_trimmed(context, text).length == 0
               ? value_void()
               : value_in_column(context, type, meaning);
}

Value column_input(Context *context, ColumnType type, Value value) {
    if (value.type == TYPE_VOID || value.type == TYPE_MISSING) {
        return value_void();
    }
    const bool was_exact = context->is_exact;
    context->is_exact = true;
    const Value input = converted_input(context, type, value);
    context->is_exact = was_exact;
    if (input.type == TYPE_MISSING && value.type == TYPE_TEXT) {
        fail(context, "'%s' is not %s", excerpt(text_slice(value)).text, column_type_noun(type));
    } else if (input.type == TYPE_MISSING) {
        fail(context, "%s is not %s", describe(context, value).text, column_type_noun(type));
    }
    return value_checked(context, input);
}
