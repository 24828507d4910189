// A column of a file. All its cells are surveyed, then it is decided as a whole, and only then does
// any cell get its value.
#ifndef FORMULA_SPELLING_CSV_COLUMN_H
#define FORMULA_SPELLING_CSV_COLUMN_H

#include "core/spelling/csv_evidence.h"
#include "core/spelling/csv_usual.h"

// What the table that takes the column wants of it.
typedef enum CsvRole {
    CSV_FOR_NEW_COLUMN,
    CSV_FOR_ANYTHING, // it keeps every value as it is given
    CSV_FOR_NUMBERS,  // it makes a number of any text that looks like one
    CSV_FOR_DATES,    // it holds text, and dates as ISO text
    CSV_FOR_TEXT,

    // The cells of rules: see csv_rule.h.
    CSV_FOR_TEXT_CRITERIA,
    CSV_FOR_BOOLEAN_CRITERIA,
    CSV_FOR_NUMBER_CRITERIA,
    CSV_FOR_INTEGER_CRITERIA,
    CSV_FOR_DATE_CRITERIA,
    CSV_FOR_FORMULAS
} CsvRole;

typedef enum CsvType {
    CSV_TEXT,
    CSV_EMPTY,
    CSV_INTEGER,
    CSV_REAL,
    CSV_DATE,
    CSV_CRITERION,
    CSV_FORMULA
} CsvType;

// Why a column of numbers or dates stays text.
typedef enum CsvReason {
    REASON_NONE,
    REASON_LEADING_ZEROS,
    REASON_PLUS,
    REASON_LENGTH,
    REASON_CURRENCIES,
    REASON_CODES,
    REASON_LISTS,
    REASON_PROTECTED,
    REASON_OPTION,
    REASON_SHORT_YEARS
} CsvReason;

// Cells of one kind.
typedef struct CsvCount {
    uint32_t count;
    uint32_t first_line;
} CsvCount;

static inline void csv_count(CsvCount *cells, uint32_t line) {
    cells->first_line = cells->count++ == 0 ? line : cells->first_line;
}

enum {
    CURRENCY_SIZE = 12
};

// Where there are two of something, they are under a decimal point and a decimal comma.
typedef struct ColumnSurvey {
    CsvCount numbers;
    CsvCount dates;
    CsvCount placeholders; // "n/a", "-", "#DIV/0!"
    CsvCount words;        // all other text
    uint32_t codes;        // of the words, those like "A17"
    uint32_t with_digits;  // of the words
    uint32_t short_years;  // of the words, those like "1/31/24"
    bool has_criteria;     // among the words: "7,8,9", "1..5", "<=2"
    bool has_decimals[2];
    double sums[2];
    char currency[CURRENCY_SIZE];
    CsvReason reason;
    CsvExample obstacle;     // the cell that gave the reason
    CsvExample long_integer; // one that a double cannot hold
    Evidence evidence[HABIT_COUNT];
    bool hints_at_point; // see FileHabits
    bool has_open_comma; // as in "1,200" or "<2,5", for which no decimal point is assumed
} ColumnSurvey;

typedef struct CsvColumn {
    Value name;
    size_t position; // in the file
    CsvRole role;
    ColumnSurvey survey;
    CsvType type;
    unsigned conventions;
    Value value; // in the current row: void, an integer, a double or text
    char day_room[ISO_DAY_LENGTH];
} CsvColumn;

CsvName csv_column_name(const CsvColumn *column);

// These are for the roles up to CSV_FOR_TEXT, and for cells that are not empty.

void column_survey(Context *context, CsvColumn *column, const CsvCell *cell);

// Gives the column its type, and adds what it shows to the file's habits.
void column_classify(CsvColumn *column, FileHabits *file);

// Gives it its convention, once all columns have their types.
bool column_settle(Context *context, CsvColumn *column, FileHabits file);

Value column_value(Context *context, CsvColumn *column, const CsvCell *cell);

const char *csv_reason_text(CsvReason reason);

#endif
