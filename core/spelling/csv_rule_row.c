#include "core/spelling/csv_rule_row.h"

#include "core/spelling/csv_rule_marks.h"
#include "core/value/text.h"

static bool has_later_result_column(const CsvFile *file) {
    for (size_t i = 1; i < file->columns.count; i++) {
        const CsvRole role = csv_column(file, i)->role;
        if (role == CSV_FOR_ANYTHING || role == CSV_FOR_FORMULAS) {
            return true;
        }
    }
    return false;
}

// Words alone in the first column, where that holds the names of rules. As a rule, they would take
// every input from the rules below.
static bool is_heading_among_rules(Context *context, const CsvFile *file, const CsvCell *first) {
    return file->reader.width == csv_column(file, 0)->position + 1 &&
           !csv_looks_like_data(context, first) && has_later_result_column(file);
}

bool check_row_is_rule(Context *context, const CsvFile *file) {
    const CsvReader *reader = &file->reader;
    for (size_t i = 0; i < file->columns.count && csv_column(file, i)->position < reader->width;
         i++) {
        const CsvColumn *column = csv_column(file, i);
        const CsvCell *cell = csv_cell(reader, column->position);
        if (column->role != CSV_FOR_ANYTHING || cell->is_protected) {
            continue;
        }
        if (is_error_in_place_of_rule(cell->text)) {
            fail(context, "'%s' is a spreadsheet's error; correct the cell, or empty it",
                 excerpt(cell->text).text);
        } else if (i == 0 && is_heading_among_rules(context, file, cell)) {
            fail(context,
                 "'%s' stands alone, and would be a rule that takes every input; delete a heading "
                 "or note, and for such a rule write - under an input",
                 excerpt(cell->text).text);
        }
        if (!context_ok(context)) {
            return csv_blame(context, cell->line, column->position, text_slice(column->name));
        }
    }
    return true;
}
