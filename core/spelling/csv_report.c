// What a file was read as, for the user to check.
#include "core/spelling/csv.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/text.h"

static void report_member(Context *context, Value *object, const char *name, Value value) {
    structure_put(context, object, text_borrow(slice_of(name)), value);
}

static void report_text(Context *context, Value *object, const char *name, const char *text) {
    report_member(context, object, name, text_copy(context, slice_of(text)));
}

// What did not happen is left out.
static void report_count(Context *context, Value *object, const char *name, size_t count) {
    if (count > 0) {
        report_member(context, object, name, value_integer((int64_t)count));
    }
}

static CsvCount sum_of_counts(CsvCount a, CsvCount b) {
    const bool is_a_first = b.count == 0 || (a.count > 0 && a.first_line < b.first_line);
    return (CsvCount){a.count + b.count, is_a_first ? a.first_line : b.first_line};
}

static Value column_report(Context *context, const CsvColumn *column) {
    static const char *const type_names[] = {
        [CSV_TEXT] = "text", [CSV_EMPTY] = "empty",         [CSV_INTEGER] = "integer",
        [CSV_REAL] = "real", [CSV_CRITERION] = "criterion", [CSV_FORMULA] = "formula",
        [CSV_DATE] = "date"};
    const ColumnSurvey *survey = &column->survey;
    Value report = structure_empty();
    report_member(context, &report, "name", value_retain(column->name));
    report_text(context, &report, "type", type_names[column->type]);
    if (survey->reason != REASON_NONE) {
        report_text(context, &report, "reason", csv_reason_text(survey->reason));
    }
    for (Habit habit = 0; habit < HABIT_COUNT; habit++) {
        const Evidence *evidence = &survey->evidence[habit];
        const bool matters = evidence->open.line != 0 || evidence_shown(evidence, habit) != 0;
        for (size_t side = 0; side < 2 && matters; side++) {
            if (column->conventions & habit_convention(habit, side)) {
                report_text(context, &report, habit_name(habit), habit_side_name(habit, side));
            }
        }
    }
    const bool has_numbers = column->type == CSV_INTEGER || column->type == CSV_REAL;
    if (has_numbers && survey->currency[0] != '\0') {
        report_text(context, &report, "currency", survey->currency);
    }
    if (has_numbers || column->type == CSV_DATE) {
        const CsvCount texts = sum_of_counts(sum_of_counts(survey->words, survey->placeholders),
                                             has_numbers ? survey->dates : survey->numbers);
        report_count(context, &report, "text_cells", texts.count);
        report_count(context, &report, "first_text_line", texts.first_line);
    }
    return report;
}

static Value skipped_report(Context *context, const CsvFile *file) {
    Value report = structure_empty();
    report_count(context, &report, "lines_above_header", file->layout.header - 1);
    report_count(context, &report, "empty_rows", file->empty_rows);
    report_count(context, &report, "empty_columns", file->header_cells - file->columns.count);
    report_count(context, &report, "totals_line", file->totals_line);
    return report;
}

Value csv_report(Context *context, const CsvFile *file) {
    const char separator[] = {file->layout.separator, '\0'};
    Value columns = set_empty();
    for (size_t i = 0; i < file->columns.count && charge_piece(context, 0); i++) {
        set_push(context, &columns, column_report(context, csv_column(file, i)));
    }
    Value report = structure_empty();
    report_member(context, &report, "rows", value_integer(file->rows));
    report_text(context, &report, "encoding", encoding_name(file->reader.text.encoding));
    if (file->header_cells > 1) {
        report_text(context, &report, "separator", separator);
    }
    report_count(context, &report, "header", file->layout.header);
    report_member(context, &report, "skipped", skipped_report(context, file));
    report_count(context, &report, "short_rows", file->short_rows.count);
    report_count(context, &report, "first_short_line", file->short_rows.first_line);
    report_member(context, &report, "columns", columns);
    return value_checked(context, report);
}
