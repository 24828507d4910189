// The cells of rules in the plain grammar.
#include "core/spelling/csv_rule.h"

#include "core/spelling/amount.h"
#include "core/spelling/csv_rule_marks.h"
#include "core/spelling/csv_rule_scan.h"
#include "core/value/date.h"
#include "core/value/text.h"

enum {
    FARTHEST_SHIFT = 400 // of a decimal point; no double goes further
};

// The amount's own digits, since a formula is exact and has no exponents.
static void append_plain_amount(Context *context, Value *out, const Amount *amount) {
    const NumeralParts *parts = &amount->parts;
    const bool is_far = parts->exponent < -FARTHEST_SHIFT || parts->exponent > FARTHEST_SHIFT;
    const int64_t whole = (int64_t)parts->whole.length;
    const int64_t digits = whole + (int64_t)parts->decimals.length;
    const int64_t point = is_far ? -FARTHEST_SHIFT : whole + parts->exponent + amount->scale;
    text_append(context, out, parts->is_negative ? SLICE("-") : SLICE(""));
    for (int64_t i = point > 0 ? 0 : point - 1; i < digits || i < point; i++) {
        char digit = '0';
        if (i >= 0 && i < digits) {
            digit = (char)(i < whole ? parts->whole.bytes[i] : parts->decimals.bytes[i - whole]);
        }
        text_append(context, out, i == point ? SLICE(".") : SLICE(""));
        text_append_byte(context, out, digit);
    }
}

static bool refuse_comma(Context *context, Slice part, const char *fix) {
    return fail(context, "in a file with decimal commas, '%s' can be read in two ways; %s",
                excerpt(part).text, fix);
}

// For a file with decimal commas.
static void append_rule_number(Context *context, Value *out, const RuleScanner *scanner,
                               bool has_semicolons) {
    const Slice part = scanner->part;
    const bool has_comma = csv_holds(part, ',');
    const bool has_point = csv_holds(part, '.');
    const bool is_formula = scanner->syntax == RULE_FORMULA;
    Amount amount;
    const bool is_number = amount_read(part, ',', &amount);
    if (!has_comma && !(has_point && is_number)) {
        text_append(context, out, part);
    } else if (!is_number) {
        if (has_point) {
            text_append(context, out, part); // "1.5,2.5" is in the plain grammar already
        } else {
            refuse_comma(context, part, "part the items with ';'");
        }
    } else if (is_formula && !has_comma) {
        refuse_comma(context, part, "write a decimal comma, or no point between thousands");
    } else if (is_formula && scanner->is_in_list && !(has_semicolons && scanner->is_in_call)) {
        refuse_comma(context, part, "write a decimal point for one number, or ', ' between two");
    } else {
        append_plain_amount(context, out, &amount);
    }
}

static bool append_rule_date(Context *context, Value *out, Slice text, unsigned conventions) {
    const Readings readings = readings_of(context, text, CELL_DATES);
    const Value date = reading_under(&readings, conventions);
    if (date.type != TYPE_DATE || date_read_iso(text).type == TYPE_DATE) {
        return false;
    }
    char room[DATE_TEXT_SIZE];
    text_append(context, out, date_text(date, room));
    return true;
}

static RuleSyntax syntax_of_role(CsvRole role) {
    if (role == CSV_FOR_FORMULAS) {
        return RULE_FORMULA;
    }
    return role == CSV_FOR_DATE_CRITERIA ? RULE_OF_DATES : RULE_OF_NUMBERS;
}

static Value rewritten_rule(Context *context, const CsvColumn *column, Slice text) {
    RuleScanner scanner = rule_scanner(text, syntax_of_role(column->role));
    const bool has_semicolons =
        (column->conventions & CONVENTION_POINT) == 0 && parts_with_semicolons(scanner);
    const bool has_decimal_commas = (column->conventions & CONVENTION_COMMA) &&
                                    column->role != CSV_FOR_TEXT_CRITERIA &&
                                    column->role != CSV_FOR_BOOLEAN_CRITERIA;
    Value out = text_empty();
    const char *copied = text.bytes;
    while (rule_scan(&scanner) && charge(context, 1)) {
        text_append(context, &out, slice_between(copied, scanner.part.bytes));
        copied = slice_end(scanner.part);
        if (is_at_semicolon(&scanner)) {
            const bool parts =
                has_semicolons && (scanner.syntax != RULE_FORMULA || scanner.is_in_call);
            if (parts && is_among_alternatives(&scanner)) {
                fail(context,
                     "in '%s', = or <> would take the next argument for its list; put the "
                     "comparison in parentheses",
                     excerpt(text).text);
            }
            // Between digits a bare comma would be taken for one within a number.
            const bool needs_blank = scanner.part.bytes > text.bytes && copied < slice_end(text) &&
                                     ascii_is_digit(copied[-2]) && ascii_is_digit(*copied);
            text_append(context, &out, parts ? (Slice){", ", 1U + needs_blank} : scanner.part);
        } else if (scanner.syntax != RULE_OF_DATES && has_decimal_commas) {
            append_rule_number(context, &out, &scanner, has_semicolons);
        } else if (scanner.syntax != RULE_OF_DATES ||
                   !append_rule_date(context, &out, scanner.part, column->conventions)) {
            text_append(context, &out, scanner.part);
        }
    }
    text_append(context, &out, slice_between(copied, slice_end(text)));
    return value_checked(context, out);
}

// A formula that is one amount, as a spreadsheet shows it: "1.234,50 €", "7%". Else missing.
static Value formula_of_amount(Context *context, const CsvColumn *column, Slice text) {
    const Readings readings = readings_of(context, text, CELL_NUMERALS);
    if (readings.count == 0) {
        return value_missing();
    }
    if (csv_holds(text, '(')) {
        return FAILURE(context,
                       "'%s' is negative in accounts, and positive as a formula; write it "
                       "without parentheses",
                       excerpt(text).text);
    }
    const bool has_comma = (readings.conventions & CONVENTION_POINT) == 0 ||
                           (readings.count == 2 && (column->conventions & CONVENTION_COMMA));
    Amount amount;
    Value plain = text_empty();
    if (amount_read(text, has_comma ? ',' : '.', &amount)) {
        append_plain_amount(context, &plain, &amount);
    }
    return plain;
}

// Among integers, "1..5,9" is more probably a list, but the file says that it is not.
static bool check_integer_criterion(Context *context, Slice text) {
    RuleScanner scanner = rule_scanner(text, RULE_OF_NUMBERS);
    while (rule_scan(&scanner)) {
        const Readings readings = readings_of(context, scanner.part, CELL_NUMERALS);
        const Value number = reading_under(&readings, CONVENTION_COMMA);
        int64_t integer = 0;
        if (is_numeral(number) && !numeral_as_integer(number, &integer)) {
            return refuse_comma(context, scanner.part, "part the items with ';'");
        }
    }
    return context_ok(context);
}

// A spreadsheet takes the list "10,20" for a number, and saves it as "10,2".
static bool check_text_criterion(Context *context, Slice text) {
    RuleScanner scanner = rule_scanner(text, RULE_OF_NUMBERS);
    const bool has_semicolons = parts_with_semicolons(scanner);
    while (rule_scan(&scanner)) {
        Amount amount;
        if ((has_semicolons || scanner.part.length == text.length) &&
            csv_holds(scanner.part, ',') && amount_read(scanner.part, ',', &amount)) {
            return refuse_comma(context, scanner.part,
                                "part items with ';', or put text in quotes");
        }
    }
    return true;
}

static bool check_is_as_typed(Context *context, const CsvColumn *column, Slice text) {
    if (is_error_in_place_of_rule(text)) {
        return fail(context,
                    "'%s' is a spreadsheet's error; type the cell again as text, with an "
                    "apostrophe before it",
                    excerpt(text).text);
    }
    if (column->role == CSV_FOR_TEXT_CRITERIA && is_shortened_code(text)) {
        return fail(context,
                    "'%s' is a spreadsheet's short form of a long number; type the cell again "
                    "as text, with an apostrophe before it",
                    excerpt(text).text);
    }
    if (column->role == CSV_FOR_FORMULAS && !slices_equal(plain_truth_word(text), text)) {
        return fail(context,
                    "'%s' may be a spreadsheet's word for %s; write that, or put text in quotes",
                    excerpt(text).text, excerpt(plain_truth_word(text)).text);
    }
    return true;
}

// The grammar takes "100,200" for a list, but so a spreadsheet saves the number 100200.
static bool check_is_not_grouped(Context *context, const CsvColumn *column, Slice text) {
    Amount amount;
    if ((column->role != CSV_FOR_NUMBER_CRITERIA && column->role != CSV_FOR_INTEGER_CRITERIA) ||
        (column->conventions & CONVENTION_COMMA) || !csv_holds(text, ',') ||
        !amount_read(text, '.', &amount) || amount.separator != ',') {
        return true;
    }
    return fail(context,
                "'%s' may be one number or a list; leave out the commas, or put a blank after each",
                excerpt(text).text);
}

Value rule_column_value(Context *context, const CsvColumn *column, const CsvCell *cell) {
    const Slice text = cell->text;
    if (cell->is_protected ||
        (column->role == CSV_FOR_INTEGER_CRITERIA && is_list_of_integers(text))) {
        return text_borrow(text);
    }
    if (!check_is_as_typed(context, column, text) || !check_is_not_grouped(context, column, text)) {
        return value_failure();
    }
    // A spreadsheet saves these in capitals, however they were typed.
    if (column->role == CSV_FOR_FORMULAS && (slice_is(text, "TRUE") || slice_is(text, "FALSE"))) {
        return text_borrow(*text.bytes == 'T' ? SLICE("true") : SLICE("false"));
    }
    if (column->role == CSV_FOR_BOOLEAN_CRITERIA) {
        return rewritten_rule(context, column, plain_truth_word(text));
    }
    if (column->role == CSV_FOR_TEXT_CRITERIA && (column->conventions & CONVENTION_COMMA) &&
        !check_text_criterion(context, text)) {
        return value_failure();
    }
    if (column->role == CSV_FOR_INTEGER_CRITERIA && (column->conventions & CONVENTION_COMMA) &&
        !check_integer_criterion(context, text)) {
        return value_failure();
    }
    Value date = text_empty();
    if (column->role == CSV_FOR_DATE_CRITERIA &&
        append_rule_date(context, &date, text, column->conventions)) {
        return date;
    }
    const Value amount = column->role == CSV_FOR_FORMULAS ? formula_of_amount(context, column, text)
                                                          : value_missing();
    return amount.type != TYPE_MISSING ? amount : rewritten_rule(context, column, text);
}
