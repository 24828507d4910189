#include "core/match/mismatch.h"

#include "core/base/message.h"
#include "core/match/meeting.h"
#include "core/spelling/amount.h"
#include "core/spelling/date_reader.h"
#include "core/spelling/near_reading.h"
#include "core/value/print.h"
#include "core/value/text.h"

// A year, a spreadsheet's day number, 20310131 or a time stamp. A small number is rather a count of
// days that was added to an empty cell.
static bool may_stand_for_day(double number) {
    return number >= 1900 && number < 1e15;
}

bool check_date_beside_number(Context *context, Value date, bool is_given, Value number) {
    const Value plain = value_plain(date);
    const double size = numeral_real(value_plain(number));
    if (plain.variant == DATE_TIME && is_given) {
        return fail(context,
                    "the time %s has no order against the number %s; turn the time into hours with "
                    "(... - time(\"0:00\")) * 24, or into days without the * 24",
                    excerpt_of_scalar(context, date).text, excerpt_of_scalar(context, number).text);
    }
    if (!date_has_day(plain) || !(may_stand_for_day(size) || (is_given && size == 0))) {
        return true;
    }
    const char *advice = size == 0     ? "to see if it is filled write NOT(ISBLANK(...))"
                         : size < 2200 ? "for its year write year(...)"
                         : size < 1e6
                             ? "for a spreadsheet's day number write date(\"1899-12-30\") + ..."
                         : size < 1e8 ? "read the number with date(..., \"YYYYMMDD\")"
                                      : "make both dates";
    return fail(context, "the date %s has no order against the number %s; %s",
                excerpt_of_scalar(context, date).text, excerpt_of_scalar(context, number).text,
                advice);
}

bool check_shared_parts(Context *context, Value a, Value b) {
    const Value day = a.variant == DATE_DAY ? a : b;
    const Value time = a.variant == DATE_DAY ? b : a;
    return a.type != TYPE_DATE || b.type != TYPE_DATE || day.variant != DATE_DAY ||
           time.variant != DATE_TIME ||
           fail(
               context,
               "the day %s has no order against the time %s; for its midnight write date time(...)",
               excerpt_of_scalar(context, day).text, excerpt_of_scalar(context, time).text);
}

// Empty for words, codes and prose.
static Slice text_to_examine(Context *context, Value text, AsciiRoom *room) {
    const Slice trimmed = cell_trimmed(context, text_slice(text));
    return trimmed.length <= LONGEST_READING && may_have_reading(trimmed) &&
                   charge(context, 4 + 4 * trimmed.length)
               ? trim_blanks(in_ascii_forms(trimmed, room))
               : SLICE("");
}

static bool check_unread_amount(Context *context, Slice text) {
    const Slice mark = ledger_mark(text);
    if (mark.length > 0) {
        return refuse_ledger_mark(context, text, mark);
    }
    char decimal_symbol = '.';
    const Slice unit = unit_after_number(text, &decimal_symbol);
    if (unit.length == 0) {
        return true;
    }
    const char *symbol = decimal_symbol == '.' ? "" : ", \",\"";
    if (scale_of_word(unit, false) != 0) {
        return fail(context,
                    "'%s' is no plain number; read it with smart numeral(...%s) if %s is a scale, "
                    "or with clean numeral(...%s)",
                    excerpt(text).text, symbol, excerpt(unit).text, symbol);
    }
    return fail(context, "'%s' is no plain number; read it with clean numeral(...%s)",
                excerpt(text).text, symbol);
}

bool check_unread_text(Context *context, Value text, Value other) {
    AsciiRoom room;
    const Slice examined = text_to_examine(context, text, &room);
    if (examined.length == 0) {
        return context_ok(context);
    }
    const bool wants_date = other.type == TYPE_DATE;
    const Readings unlike =
        supplied_readings(context, text, wants_date ? CELL_NUMERALS : CELL_DATES);
    if (unlike.count > 0) {
        return wants_date ? check_date_beside_number(context, other, false, unlike.values[0])
                          : check_date_beside_number(context, unlike.values[0], true, other);
    }
    if (!wants_date) {
        return check_unread_amount(context, examined);
    }
    return !charge(context, WRITTEN_DATE_STEPS) || !resembles_date(examined) ||
           fail(context,
                "'%s' is compared with a date, but cannot be read as one; correct it, or give "
                "date(...) a picture for it",
                excerpt(examined).text);
}

bool check_ledger_mark(Context *context, Value text) {
    AsciiRoom room;
    const Slice examined = text_to_examine(context, text, &room);
    const Slice mark = ledger_mark(examined);
    return mark.length == 0 || refuse_ledger_mark(context, examined, mark);
}

bool check_unread_texts(Context *context, Value a, Value b) {
    AsciiRoom rooms[2];
    const Slice first = text_to_examine(context, a, &rooms[0]);
    const Slice second = text_to_examine(context, b, &rooms[1]);
    char decimal_symbol = '.';
    // "5 High" and "12 Main" are text.
    const bool are_alike = (ledger_mark(first).length > 0 && ledger_mark(second).length > 0) ||
                           slices_equal(unit_after_number(first, &decimal_symbol),
                                        unit_after_number(second, &decimal_symbol));
    return !are_alike || check_unread_amount(context, first);
}

bool is_unread_amount(Context *context, Value text) {
    AsciiRoom room;
    const Slice examined = text_to_examine(context, text, &room);
    char decimal_symbol = '.';
    return ledger_mark(examined).length > 0 ||
           unit_after_number(examined, &decimal_symbol).length > 0;
}
