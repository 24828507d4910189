#include "core/spelling/csv_options.h"

#include "core/spelling/csv_evidence.h"
#include "core/value/json.h"
#include "core/value/print.h"
#include "core/value/structure.h"
#include "core/value/text.h"

static Slice option_text(Value value) {
    return value.type == TYPE_TEXT ? text_slice(value) : SLICE("");
}

static bool take_encoding(CsvOptions *options, Value value) {
    options->encoding = encoding_named(option_text(value));
    return options->encoding.form != CHARSET_UNKNOWN;
}

static bool take_separator(CsvOptions *options, Value value) {
    const Slice text = slice_is(option_text(value), "tab") ? SLICE("\t") : option_text(value);
    options->layout.separator = (char)(text.length == 1 ? *text.bytes : '\0');
    return is_possible_separator(options->layout.separator);
}

static bool take_habit(CsvOptions *options, Habit habit, Value value) {
    for (size_t side = 0; side < 2; side++) {
        if (slice_is_in_any_case(option_text(value), habit_side_name(habit, side))) {
            options->conventions |= habit_convention(habit, side);
            return true;
        }
    }
    return false;
}

static bool take_decimal(CsvOptions *options, Value value) {
    return take_habit(options, HABIT_DECIMAL, value);
}

static bool take_dates(CsvOptions *options, Value value) {
    return take_habit(options, HABIT_DATES, value);
}

static bool take_header(CsvOptions *options, Value value) {
    options->layout.header = (uint32_t)value.as.integer;
    return value.type == TYPE_INTEGER && value.as.integer >= 1 && value.as.integer <= INT32_MAX;
}

// SQL's json_object has no booleans.
static bool take_replace(CsvOptions *options, Value value) {
    options->replaces = value.as.integer == 1;
    return (value.type == TYPE_BOOLEAN || value.type == TYPE_INTEGER) &&
           (uint64_t)value.as.integer <= 1;
}

static bool take_option(Context *context, CsvOptions *options, Slice name, Value value) {
    static const struct {
        const char *name;
        bool (*take)(CsvOptions *options, Value value);
        const char *expected;
    } rows[] = {{"encoding", take_encoding,
                 "utf-8, utf-16, utf-16le, utf-16be, windows-1250 to windows-1257, macintosh or "
                 "ibm850"},
                {"separator", take_separator, "one sign, such as \";\" or \"\\t\""},
                {"decimal", take_decimal, "\".\" or \",\""},
                {"dates", take_dates, "\"dmy\" or \"mdy\""},
                {"header", take_header, "the number of a line, from 1"},
                {"replace", take_replace, "true or false"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (slice_is(name, rows[i].name)) {
            return value.type == TYPE_VOID || rows[i].take(options, value) ||
                   fail(context, "the option \"%s\" must be %s, not %s", rows[i].name,
                        rows[i].expected, describe(context, value).text);
        }
    }
    return fail(context,
                "unknown option \"%s\"; there are encoding, separator, decimal, dates, header and "
                "replace",
                excerpt(name).text);
}

bool csv_options_read(Context *context, Slice json, CsvOptions *options) {
    const Value object = json_read(context, text_borrow(json));
    if (value_failed(object)) {
        return error_prefix(context, "the options: ");
    }
    if (object.type != TYPE_STRUCTURE) {
        fail(context, "the options must be a JSON object, such as {\"replace\":true}");
    }
    for (size_t i = 0; context_ok(context) && i < structure_size(object); i++) {
        take_option(context, options, text_slice(structure_key(object, i)),
                    value_plain(structure_value(object, i)));
    }
    value_release(context, object);
    return context_ok(context);
}
