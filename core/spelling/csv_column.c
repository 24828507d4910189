#include "core/spelling/csv_column.h"

#include "core/value/numeral.h"
#include "core/value/text.h"

CsvName csv_column_name(const CsvColumn *column) {
    return (CsvName){text_slice(column->name), column->position};
}

const char *csv_reason_text(CsvReason reason) {
    static const char *const texts[] = {[REASON_LEADING_ZEROS] = "leading zeros",
                                        [REASON_PLUS] = "a plus before long digits",
                                        [REASON_LENGTH] = "too many digits",
                                        [REASON_CURRENCIES] = "several currencies",
                                        [REASON_CODES] = "codes",
                                        [REASON_LISTS] = "commas that may part lists",
                                        [REASON_PROTECTED] = "cells marked as text",
                                        [REASON_OPTION] = "not as the option says",
                                        [REASON_SHORT_YEARS] = "years of two digits"};
    return texts[reason];
}

static Habit habit_of_type(CsvType type) {
    return type == CSV_DATE ? HABIT_DATES : HABIT_DECIMAL;
}

// What most of the cells are. Placeholders have no say. Numbers count as CSV_INTEGER for now.
static CsvType prevailing_type(const CsvColumn *column) {
    const ColumnSurvey *survey = &column->survey;
    const uint32_t numbers = column->role == CSV_FOR_DATES ? 0 : survey->numbers.count;
    const uint32_t dates = survey->dates.count;
    const bool is_declared = column->role == CSV_FOR_NUMBERS || column->role == CSV_FOR_DATES;
    const uint32_t words = is_declared ? 0 : survey->words.count;
    if (dates > 0 && dates >= numbers + words) {
        return CSV_DATE;
    }
    if (numbers > 0 && numbers >= dates + words) {
        return CSV_INTEGER;
    }
    const bool is_empty =
        survey->numbers.count + dates + survey->words.count + survey->placeholders.count == 0;
    return is_empty ? CSV_EMPTY : CSV_TEXT;
}

// Whether no cell is in the convention that an option states, and some are in the other one.
static bool is_wholly_contrary(const Evidence *evidence, Habit habit, unsigned stated) {
    const unsigned shown = evidence_shown(evidence, habit);
    stated &= habit_convention(habit, 0) | habit_convention(habit, 1);
    return stated != 0 && shown != 0 && (shown & stated) == 0 && evidence->open.line == 0;
}

static CsvReason reason_to_stay_text(const CsvColumn *column, unsigned stated) {
    const ColumnSurvey *survey = &column->survey;
    const Habit habit = habit_of_type(column->type);
    const Evidence *evidence = &survey->evidence[habit];
    if (column->type == CSV_DATE ? survey->reason == REASON_PROTECTED
                                 : survey->reason != REASON_NONE) {
        return survey->reason;
    }
    if (is_wholly_contrary(evidence, habit, stated)) {
        return REASON_OPTION;
    }
    if (column->type == CSV_DATE) {
        return REASON_NONE;
    }
    if (survey->has_criteria && (evidence->only[1].line != 0 || survey->has_open_comma)) {
        return REASON_LISTS; // beside "7,8,9", "9,10" is hardly 9.1
    }
    const bool has_fractions = (survey->has_decimals[0] && survey->has_decimals[1]) ||
                               (evidence->only[0].line != 0 && survey->has_decimals[0]) ||
                               (evidence->only[1].line != 0 && survey->has_decimals[1]);
    if (survey->long_integer.line != 0 && has_fractions) {
        return REASON_LENGTH;
    }
    const bool are_bare_digits = evidence_shown(evidence, habit) == 0 && evidence->open.line == 0 &&
                                 !has_fractions && survey->currency[0] == '\0';
    return survey->codes > 0 && are_bare_digits ? REASON_CODES : REASON_NONE;
}

void column_classify(CsvColumn *column, FileHabits *file) {
    ColumnSurvey *survey = &column->survey;
    column->type = prevailing_type(column);
    const bool is_text = column->type == CSV_TEXT || column->type == CSV_EMPTY;
    if (column->role != CSV_FOR_NUMBERS) {
        if (is_text) {
            survey->reason =
                2 * survey->short_years > survey->words.count ? REASON_SHORT_YEARS : REASON_NONE;
        } else {
            survey->reason = reason_to_stay_text(column, file->stated);
            column->type = survey->reason == REASON_NONE ? column->type : CSV_TEXT;
        }
    }
    if (column->type != CSV_TEXT && column->type != CSV_EMPTY) {
        const Habit habit = habit_of_type(column->type);
        file->shown |= evidence_shown(&survey->evidence[habit], habit);
    }
}

bool column_settle(Context *context, CsvColumn *column, FileHabits file) {
    const ColumnSurvey *survey = &column->survey;
    if (column->role == CSV_FOR_NUMBERS && survey->reason != REASON_NONE) {
        fail(context,
             "'%s' must stay text (%s), but the table's column is for numbers; correct the cell, "
             "or declare the column as TEXT",
             survey->obstacle.text, csv_reason_text(survey->reason));
        return csv_blame(context, survey->obstacle.line, column->position,
                         text_slice(column->name));
    }
    if (column->type == CSV_TEXT || column->type == CSV_EMPTY) {
        return true;
    }
    const Habit habit = habit_of_type(column->type);
    file.assumed = survey->has_open_comma ? 0 : file.assumed;
    column->conventions =
        evidence_settle(context, &survey->evidence[habit], habit, file, csv_column_name(column));
    if (column->type == CSV_INTEGER &&
        survey->has_decimals[column->conventions == CONVENTION_COMMA]) {
        column->type = CSV_REAL;
    }
    return context_ok(context);
}

static Value number_of_cell(Context *context, const CsvColumn *column, Slice text) {
    char sign = '\0';
    Value number = usual_number(text, &sign);
    if (number.type == TYPE_MISSING) {
        const Readings readings = readings_of(context, text, CELL_NUMERALS);
        number = reading_under(&readings, column->conventions);
    }
    if (number.type == TYPE_MISSING) {
        return text_borrow(text);
    }
    // A column that is declared for numbers has its own rule for whole ones.
    return column->type == CSV_REAL && column->role != CSV_FOR_NUMBERS
               ? value_real(numeral_real(number))
               : number;
}

// The digits after the seconds, which a date does not hold.
static Slice fraction_of_second(Slice text) {
    const char *end = slice_end(text);
    const char *colon = memchr(text.bytes, ':', text.length);
    const char *sign = colon == NULL || end - colon < (ptrdiff_t)sizeof ":00:00" ? end : colon + 6;
    return sign < end && colon[3] == ':' && (*sign == '.' || *sign == ',')
               ? slice_between(sign + 1, skip_digits(sign + 1, end))
               : SLICE("");
}

// ISO text stays as it is, with its zone.
NOINLINE static Value date_of_cell(Context *context, const CsvColumn *column, Slice text) {
    if (date_read_iso(text).type == TYPE_DATE) {
        return text_borrow(text);
    }
    const Readings readings = readings_of(context, text, CELL_DATES);
    const Value date = reading_under(&readings, column->conventions);
    if (date.type != TYPE_DATE || !date_has_day(date)) {
        return text_borrow(text);
    }
    char room[DATE_TEXT_SIZE];
    Value iso = text_copy(context, date_text(date, room));
    const Slice fraction = fraction_of_second(text);
    if (fraction.length > 0) {
        text_append_byte(context, &iso, '.');
        text_append(context, &iso, fraction);
    }
    return iso;
}

static Value day_of_cell(Context *context, CsvColumn *column, Slice text) {
    CalendarDay day = {0, 0, 0};
    if ((usual_local_day(text, &day) & column->conventions) == 0) {
        return date_of_cell(context, column, text);
    }
    const bool is_turned = column->conventions == CONVENTION_MDY;
    const int parts[] = {is_turned ? day.day : day.month, is_turned ? day.month : day.day};
    char *out = memcpy(column->day_room, slice_end(text) - 4, 4);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        out[4 + 3 * i] = '-';
        out[5 + 3 * i] = (char)('0' + parts[i] / 10);
        out[6 + 3 * i] = (char)('0' + parts[i] % 10);
    }
    return text_borrow((Slice){out, ISO_DAY_LENGTH});
}

Value column_value(Context *context, CsvColumn *column, const CsvCell *cell) {
    if (column->type == CSV_TEXT || cell->is_protected || is_usual_iso_day(cell->text)) {
        return text_borrow(cell->text);
    }
    return column->type == CSV_DATE ? day_of_cell(context, column, cell->text)
                                    : number_of_cell(context, column, cell->text);
}
