#include "core/spelling/csv_totals.h"

#include <math.h>

#include "core/value/numeral.h"

static bool is_word_for_total(Slice text) {
    static const char *const words[] = {"total",  "totals", "grand total", "sum",           "summe",
                                        "gesamt", "totale", "totaal",      "somme",         "suma",
                                        "summa",  "razem",  "celkem",      "gesamtergebnis"};
    text.length -= text.length > 0 && slice_end(text)[-1] == ':';
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (slice_is_in_any_case(text, words[i])) {
            return true;
        }
    }
    return false;
}

static bool is_sum_of_column(const CsvColumn *column, const Readings *readings) {
    for (size_t side = 0; side < 2 && column->survey.numbers.count > 1; side++) {
        const Value value = reading_under(readings, habit_convention(HABIT_DECIMAL, side));
        const double sum = column->survey.sums[side];
        if (is_numeral(value) && fabs(numeral_real(value) - sum) < 1e-9 * fabs(sum)) {
            return true;
        }
    }
    return false;
}

static bool has_only_empty_rows_left(Context *context, const CsvReader *reader) {
    CsvReader rest;
    csv_reader_start(&rest, &reader->text, reader->next, reader->separator);
    rest.is_trial = true;
    while (rest.width + rest.faults == 0 && csv_read_row(context, &rest)) {
    }
    csv_reader_free(context, &rest);
    return rest.width + rest.faults == 0;
}

bool is_row_of_totals(Context *context, const CsvFile *file) {
    const CsvReader *reader = &file->reader;
    size_t label = 0;
    while (csv_cell_is_empty(csv_cell(reader, label))) {
        label++;
    }
    const CsvCell *first = csv_cell(reader, label);
    if (first->is_protected || !ascii_is_letter(*first->text.bytes) ||
        !is_word_for_total(first->text)) {
        return false;
    }
    bool has_sum = false;
    for (size_t i = 0; i < file->columns.count; i++) {
        const CsvColumn *column = csv_column(file, i);
        if (column->position > label && column->position < reader->width) {
            const Slice text = csv_cell(reader, column->position)->text;
            const Readings readings = readings_of(context, text, CELL_NUMERALS);
            if (readings.count == 0 && text.length > 0) {
                return false;
            }
            has_sum |= is_sum_of_column(column, &readings);
        }
    }
    return has_sum && has_only_empty_rows_left(context, reader);
}
