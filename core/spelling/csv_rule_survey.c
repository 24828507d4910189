// What the cells of rules show of the file's conventions.
//
// A spreadsheet rewrites a cell that is one number, and leaves "<=0.5" as it was typed. One column
// may therefore hold both signs, and only the whole file can settle what "2,5" means.
#include "core/base/digits.h"
#include "core/spelling/csv_rule.h"
#include "core/spelling/csv_rule_scan.h"
#include "core/value/date.h"
#include "core/value/text.h"

typedef enum Clue {
    CLUE_NONE,
    CLUE_TYPED_POINT,
    CLUE_OPEN,
    CLUE_DOUBTFUL_LIST, // open, and more probably a number than a list
    CLUE_COMMA
} Clue;

static int64_t digits_at(const char *at, const char *end) {
    int64_t integer = -1;
    const Slice digits = slice_between(at, skip_digits(at, end));
    return digits.length > 0 && digits_to_integer(digits, false, &integer) ? integer : -1;
}

// Directly within the brackets of "(0,5..2]", where no list can stand.
static bool is_end_of_interval(const RuleScanner *scanner) {
    const char *start = scanner->part.bytes;
    const char *stop = slice_end(scanner->part);
    const char *end = slice_end(scanner->text);
    if (start - scanner->text.bytes == 1 && csv_holds(SLICE("([]"), start[-1])) {
        return slice_starts_with(slice_between(stop, end), SLICE(".."));
    }
    return end - stop == 1 && csv_holds(SLICE(")[]"), *stop) &&
           csv_holds(SLICE("([]"), *scanner->text.bytes) && start[-1] == '.';
}

// For "a,b" in a criterion: whether it makes sense as a list.
static Clue clue_of_criterion(const RuleScanner *scanner, const char *comma) {
    const char *end = slice_end(scanner->text);
    const Slice after = slice_between(slice_end(scanner->part), end);
    const int64_t first = digits_at(scanner->part.bytes, end);
    const int64_t second = digits_at(comma + 1, end);
    if (slice_starts_with(after, SLICE("..")) && digits_at(after.bytes + 2, end) >= 0 &&
        digits_at(after.bytes + 2, end) < second) {
        return CLUE_COMMA; // the range would run backwards
    }
    if (is_end_of_interval(scanner) || (comma[1] == '0' && comma + 2 < slice_end(scanner->part))) {
        return CLUE_COMMA;
    }
    const char *sign = scanner->part.bytes;
    while (sign > scanner->text.bytes && (sign[-1] == ' ' || sign[-1] == '=')) {
        sign--;
    }
    const Slice before = slice_between(scanner->text.bytes, sign);
    const bool is_above = slice_is(before, ">") || slice_is(before, "\xE2\x89\xA5");
    const bool is_below = slice_is(before, "<") || slice_is(before, "\xE2\x89\xA4");
    if ((is_above && second >= first) || (is_below && second <= first)) {
        return CLUE_COMMA; // the second item would add nothing
    }
    return is_above || is_below ? CLUE_DOUBTFUL_LIST : CLUE_OPEN;
}

static Clue clue_of_part(Context *context, const RuleScanner *scanner, bool has_semicolons) {
    const Readings readings = readings_of(context, scanner->part, CELL_NUMERALS);
    const char *comma = memchr(scanner->part.bytes, ',', scanner->part.length);
    if (readings.count == 2) {
        return CLUE_OPEN;
    }
    if (readings.conventions != CONVENTION_COMMA) {
        return csv_holds(scanner->part, '.') ? CLUE_TYPED_POINT : CLUE_NONE;
    }
    if (comma == NULL || has_semicolons) {
        return CLUE_COMMA;
    }
    if (scanner->syntax == RULE_FORMULA) {
        return scanner->is_in_list ? CLUE_OPEN : CLUE_COMMA;
    }
    return clue_of_criterion(scanner, comma);
}

static void survey_rule_numbers(Context *context, CsvColumn *column, const CsvCell *cell) {
    ColumnSurvey *survey = &column->survey;
    Evidence *evidence = &survey->evidence[HABIT_DECIMAL];
    const bool is_formula = column->role == CSV_FOR_FORMULAS;
    const Readings whole = readings_of(context, cell->text, CELL_NUMERALS);
    const bool has_comma = csv_holds(cell->text, ',');
    if (whole.count > 0 && (is_formula || !has_comma)) {
        evidence_note(evidence, HABIT_DECIMAL, cell, &whole);
        survey->has_open_comma |= whole.count == 2 && has_comma;
        return;
    }
    if (column->role == CSV_FOR_INTEGER_CRITERIA && is_list_of_integers(cell->text)) {
        return;
    }
    RuleScanner scanner = rule_scanner(cell->text, is_formula ? RULE_FORMULA : RULE_OF_NUMBERS);
    const bool has_semicolons = parts_with_semicolons(scanner);
    while (rule_scan(&scanner) && charge(context, 1)) {
        const Clue clue = clue_of_part(context, &scanner, has_semicolons);
        survey->hints_at_point |= clue == CLUE_TYPED_POINT;
        survey->has_open_comma |= clue == CLUE_DOUBTFUL_LIST;
        if (clue >= CLUE_OPEN) {
            example_note(clue == CLUE_COMMA ? &evidence->only[1] : &evidence->open, cell);
        }
    }
}

static bool note_rule_date(Context *context, CsvColumn *column, const CsvCell *cell, Slice text) {
    const Readings readings = readings_of(context, text, CELL_DATES);
    if (readings.count > 0) {
        evidence_note(&column->survey.evidence[HABIT_DATES], HABIT_DATES, cell, &readings);
    }
    return readings.count > 0;
}

void rule_column_survey(Context *context, CsvColumn *column, const CsvCell *cell) {
    if (cell->is_protected || column->role == CSV_FOR_BOOLEAN_CRITERIA) {
        return;
    }
    if (column->role == CSV_FOR_TEXT_CRITERIA) {
        if (is_pair_of_integers(cell->text)) {
            example_note(&column->survey.evidence[HABIT_DECIMAL].open, cell);
        }
    } else if (column->role != CSV_FOR_DATE_CRITERIA) {
        survey_rule_numbers(context, column, cell);
    } else if (!note_rule_date(context, column, cell, cell->text)) {
        RuleScanner scanner = rule_scanner(cell->text, RULE_OF_DATES);
        while (rule_scan(&scanner) && charge(context, 1)) {
            note_rule_date(context, column, cell, scanner.part);
        }
    }
}

void rule_column_classify(CsvColumn *column, FileHabits *file) {
    column->type = column->role == CSV_FOR_FORMULAS ? CSV_FORMULA : CSV_CRITERION;
    for (Habit habit = 0; habit < HABIT_COUNT; habit++) {
        file->shown |= evidence_shown(&column->survey.evidence[habit], habit);
    }
    file->hinted |= column->survey.hints_at_point ? CONVENTION_POINT : 0;
}

// 0 if nothing shows it, and both if the file contradicts itself.
static unsigned decimal_convention_of_rules(const CsvColumn *column, FileHabits file) {
    const unsigned stated = file.stated & CONVENTIONS_OF_NUMERALS;
    const unsigned shown = file.shown & CONVENTIONS_OF_NUMERALS;
    if (stated != 0 || shown != 0) {
        return stated != 0 ? stated : shown | file.hinted;
    }
    return column->survey.has_open_comma ? 0 : file.assumed & CONVENTIONS_OF_NUMERALS;
}

bool rule_column_settle(Context *context, CsvColumn *column, FileHabits file) {
    const Evidence *evidence = column->survey.evidence;
    const CsvName name = csv_column_name(column);
    const unsigned decimal = decimal_convention_of_rules(column, file);
    if ((decimal == 0 || decimal == CONVENTIONS_OF_NUMERALS) &&
        evidence[HABIT_DECIMAL].open.line != 0) {
        return refuse_open_cell(context, &evidence[HABIT_DECIMAL], HABIT_DECIMAL, name);
    }
    if (file.stated & CONVENTION_POINT) {
        evidence_settle(context, &evidence[HABIT_DECIMAL], HABIT_DECIMAL, file, name);
    }
    // Where both signs are about, no cell is open, and one with a comma has a decimal comma.
    column->conventions = decimal == CONVENTIONS_OF_NUMERALS ? CONVENTION_COMMA : decimal;
    column->conventions |=
        evidence_settle(context, &evidence[HABIT_DATES], HABIT_DATES, file, name);
    return context_ok(context);
}
