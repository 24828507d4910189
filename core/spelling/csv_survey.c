// What each cell tells about its column.
#include "core/base/scan.h"
#include "core/spelling/amount.h"
#include "core/spelling/csv_column.h"
#include "core/spelling/letters.h"
#include "core/value/date.h"

enum {
    MOST_DIGITS_OF_A_NUMBER = 18,
    SHORTEST_DIALLED_NUMBER = 7,
    HOPELESS_LEAD = 1000 // of words with digits over numbers and dates
};

#define LARGEST_WHOLE_DOUBLE (INT64_C(1) << 53)

static void note_obstacle(ColumnSurvey *survey, const CsvCell *cell, CsvReason reason) {
    survey->reason = survey->reason == REASON_NONE ? reason : survey->reason;
    example_note(&survey->obstacle, cell);
}

// What a reading leaves out of a number's text.
typedef struct NumberMarks {
    size_t digits; // significant ones
    char currency[CURRENCY_SIZE];
} NumberMarks;

static NumberMarks marks_of_number(Slice text) {
    AsciiRoom room;
    text = in_ascii_forms(text, &room);
    NumberMarks marks = {.digits = 0};
    size_t length = 0;
    const char *end = slice_end(text);
    for (const char *at = text.bytes; at < end;) {
        const char *start = at;
        const uint32_t character = utf8_next(&at, end);
        const bool is_exponent = ascii_lower(*start) == 'e' && start > text.bytes &&
                                 ascii_is_digit(start[-1]) && at < end && !ascii_is_letter(*at);
        const bool is_punctuation = is_any_blank(character) || is_minus_character(character) ||
                                    character == 0x2019 || strchr("+.,'()%", *start) != NULL;
        if (ascii_is_digit(*start)) {
            marks.digits += marks.digits > 0 || character != '0';
        } else if (is_exponent) {
            at = skip_digits(at + 1, end);
        } else if (!is_punctuation && length + UTF8_LONGEST < CURRENCY_SIZE) {
            length += utf8_encode(character, marks.currency + length);
        }
    }
    return marks;
}

static CsvReason reason_against(const CsvColumn *column, Slice text, const Readings *readings,
                                const NumberMarks *marks) {
    const bool is_whole = readings->values[0].type == TYPE_INTEGER;
    const bool wants_numbers = column->role == CSV_FOR_NUMBERS;
    if (marks->digits > MOST_DIGITS_OF_A_NUMBER) {
        return wants_numbers && (is_whole || !readings->is_code_like) ? REASON_NONE : REASON_LENGTH;
    }
    if (readings->is_code_like && (is_whole || !wants_numbers)) {
        return REASON_LEADING_ZEROS;
    }
    if (*text.bytes == '+' && marks->digits >= SHORTEST_DIALLED_NUMBER && is_whole &&
        marks->currency[0] == '\0' && readings->conventions == CONVENTIONS_OF_NUMERALS) {
        return REASON_PLUS;
    }
    const char *currency = column->survey.currency;
    return marks->currency[0] != '\0' && *currency != '\0' && strcmp(currency, marks->currency) != 0
               ? REASON_CURRENCIES
               : REASON_NONE;
}

static void survey_number(CsvColumn *column, const CsvCell *cell, const Readings *readings) {
    ColumnSurvey *survey = &column->survey;
    const NumberMarks marks = marks_of_number(cell->text);
    const CsvReason reason = reason_against(column, cell->text, readings, &marks);
    if (reason != REASON_NONE) {
        note_obstacle(survey, cell, reason);
    }
    if (survey->currency[0] == '\0') {
        memcpy(survey->currency, marks.currency, CURRENCY_SIZE);
    }
    csv_count(&survey->numbers, cell->line);
    evidence_note(&survey->evidence[HABIT_DECIMAL], HABIT_DECIMAL, cell, readings);
    survey->has_open_comma |= readings->count == 2 && csv_holds(cell->text, ',');
    for (size_t side = 0; side < 2; side++) {
        const Value value = reading_under(readings, habit_convention(HABIT_DECIMAL, side));
        survey->has_decimals[side] |= value.type == TYPE_REAL;
        survey->sums[side] += is_numeral(value) ? numeral_real(value) : 0;
        if (value.type == TYPE_INTEGER &&
            (value.as.integer > LARGEST_WHOLE_DOUBLE || value.as.integer < -LARGEST_WHOLE_DOUBLE)) {
            example_note(&survey->long_integer, cell);
        }
    }
}

static bool survey_local_day(ColumnSurvey *survey, const CsvCell *cell) {
    CalendarDay day = {0, 0, 0};
    const unsigned conventions = usual_local_day(cell->text, &day);
    if (conventions == 0) {
        return false;
    }
    Evidence *evidence = &survey->evidence[HABIT_DATES];
    csv_count(&survey->dates, cell->line);
    if (conventions != CONVENTIONS_OF_DATES) {
        example_note(&evidence->only[conventions == CONVENTION_MDY], cell);
    } else if (day.day != day.month) {
        example_note(&evidence->open, cell);
    }
    return true;
}

static bool survey_usual_cell(ColumnSurvey *survey, const CsvCell *cell) {
    if (is_usual_iso_day(cell->text)) {
        csv_count(&survey->dates, cell->line);
        return true;
    }
    char sign = '\0';
    const Value number = usual_number(cell->text, &sign);
    if (number.type == TYPE_INTEGER) {
        survey->sums[0] += (double)number.as.integer;
        survey->sums[1] += (double)number.as.integer;
    } else if (number.type == TYPE_REAL) {
        const size_t side = sign == ',';
        survey->sums[side] += number.as.real;
        survey->has_decimals[side] = true;
        example_note(&survey->evidence[HABIT_DECIMAL].only[side], cell);
    } else {
        return survey_local_day(survey, cell);
    }
    csv_count(&survey->numbers, cell->line);
    return true;
}

// What people and spreadsheets put where they have no value.
static bool stands_for_no_value(Slice text) {
    static const char words[][8] = {"n/a", "na",   "n.a.", "nan",     "null", "none", "nil",
                                    "tbd", "k.a.", "n/v",  "unknown", "?",    "\\n",  "."};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (ascii_lower(*text.bytes) == *words[i] && slice_is_in_any_case(text, words[i])) {
            return true;
        }
    }
    const char *at = text.bytes;
    while (is_minus_character(peek_character(at, slice_end(text)))) {
        utf8_next(&at, slice_end(text));
    }
    const bool is_error = *text.bytes == '#' && text.length > 2 && !ascii_is_digit(text.bytes[1]) &&
                          strchr("!?A#V", slice_end(text)[-1]) != NULL;
    return at == slice_end(text) || is_error || slice_starts_with(text, SLICE("Err:"));
}

// A number to a program, though it has no reading: "12E4", "+4930123456789", "1e999".
static CsvReason reason_of_unread_number(Slice text) {
    NumeralParts parts;
    const Slice digits = slice_from(text, *text.bytes == '+');
    const char *stop = numeral_scan(digits, &parts);
    if (parts.whole.length + parts.decimals.length == 0 ||
        numeral_scan_exponent(stop, slice_end(text), &parts) != slice_end(text)) {
        return REASON_NONE;
    }
    if (stop != slice_end(text)) {
        return REASON_CODES;
    }
    return *text.bytes == '+' ? REASON_PLUS : REASON_LENGTH;
}

// "1/31/24" or "31.01.24", perhaps with a time.
static bool has_short_year(Slice text) {
    const char *at = text.bytes;
    const char *end = slice_end(text);
    for (int part = 0; part < 2; part++) {
        if (date_read_number(&at, end, 1, 2) < 0 || at == end || strchr("./-", *at++) == NULL) {
            return false;
        }
    }
    return date_read_number(&at, end, 2, 2) >= 0 && (at == end || *at == ' ');
}

static bool looks_like_criterion(Slice text) {
    size_t commas = 0;
    for (const char *at = text.bytes; at < slice_end(text); at++) {
        if (!ascii_is_digit(*at) && !csv_holds(SLICE(" ,;.-<>=()[]"), *at)) {
            return false;
        }
        commas += *at == ',';
    }
    return commas > 1 || csv_holds(SLICE("<>"), *text.bytes) ||
           scan_find(text, SLICE("..")) != NULL;
}

static void survey_word(ColumnSurvey *survey, const CsvCell *cell) {
    if (stands_for_no_value(cell->text)) {
        csv_count(&survey->placeholders, cell->line);
        return;
    }
    csv_count(&survey->words, cell->line);
    bool has_digit = false;
    bool has_small_letter = false;
    for (const char *at = cell->text.bytes; at < slice_end(cell->text); at++) {
        has_digit |= ascii_is_digit(*at);
        has_small_letter |= *at >= 'a' && *at <= 'z';
    }
    if (!has_digit) {
        return;
    }
    survey->with_digits++;
    survey->has_criteria |= looks_like_criterion(cell->text);
    survey->codes += !has_small_letter;
    survey->short_years += has_short_year(cell->text);
    const CsvReason reason = reason_of_unread_number(cell->text);
    if (reason != REASON_NONE) {
        note_obstacle(survey, cell, reason);
    }
}

// Trying to read a name such as "Dock 7" as a date is slow, so a column of them is given up on.
static bool is_hopeless(const CsvColumn *column) {
    const ColumnSurvey *survey = &column->survey;
    return survey->with_digits > survey->numbers.count + survey->dates.count + HOPELESS_LEAD &&
           column->role != CSV_FOR_NUMBERS && column->role != CSV_FOR_DATES;
}

NOINLINE static void survey_unusual_cell(Context *context, CsvColumn *column, const CsvCell *cell) {
    ColumnSurvey *survey = &column->survey;
    const Readings readings = readings_of(context, cell->text, CELL_NUMERALS | CELL_DATES);
    if (readings.count > 0 && is_numeral(readings.values[0])) {
        survey_number(column, cell, &readings);
    } else if (readings.count > 0 && date_has_day(readings.values[0])) {
        csv_count(&survey->dates, cell->line);
        evidence_note(&survey->evidence[HABIT_DATES], HABIT_DATES, cell, &readings);
    } else {
        survey_word(survey, cell);
    }
}

NOINLINE static void survey_protected_cell(CsvColumn *column, const CsvCell *cell) {
    csv_count(&column->survey.placeholders, cell->line);
    char sign = '\0';
    const bool would_change = column->role == CSV_FOR_NUMBERS && cell->text.length > 0 &&
                              reason_of_unread_number(cell->text) != REASON_NONE &&
                              usual_number(cell->text, &sign).type == TYPE_MISSING;
    if (column->role == CSV_FOR_NEW_COLUMN || would_change) {
        note_obstacle(&column->survey, cell, REASON_PROTECTED);
    }
}

void column_survey(Context *context, CsvColumn *column, const CsvCell *cell) {
    if (column->role == CSV_FOR_TEXT || is_hopeless(column)) {
        csv_count(&column->survey.words, cell->line);
    } else if (cell->is_protected) {
        survey_protected_cell(column, cell);
    } else if (!survey_usual_cell(&column->survey, cell)) {
        survey_unusual_cell(context, column, cell);
    }
}
