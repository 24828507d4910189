#include "core/spelling/csv.h"

#include "core/spelling/csv_rule.h"
#include "core/spelling/csv_rule_row.h"
#include "core/spelling/csv_totals.h"
#include "core/value/normalization.h"
#include "core/value/structure.h"
#include "core/value/text.h"

static Value name_as_key(Context *context, Slice name) {
    const Value normal = text_normalize(context, name, true, false);
    const Value key =
        value_failed(normal) ? normal : text_fold(context, text_slice(normal), OPTION_IGNORE_CASE);
    const Value own = value_failed(key) ? key : text_copy(context, text_slice(key));
    value_release(context, key);
    value_release(context, normal);
    return own;
}

static CsvColumn *column_of_key(Context *context, const CsvFile *file, Value key) {
    const Value number =
        value_failed(key) ? key : structure_get(context, file->by_name, text_slice(key));
    return number.type == TYPE_INTEGER ? csv_column(file, (size_t)number.as.integer) : NULL;
}

CsvColumn *csv_find_column(Context *context, const CsvFile *file, Slice name) {
    charge_piece(context, name.length);
    const Value key = name_as_key(context, name);
    CsvColumn *column = column_of_key(context, file, key);
    value_release(context, key);
    return column;
}

static bool add_csv_column(Context *context, CsvFile *file, Slice name, size_t position) {
    const Value key = name_as_key(context, name);
    const CsvColumn *earlier = column_of_key(context, file, key);
    if (earlier != NULL) {
        fail(context, "the name '%s' is also that of column %zu; rename one", excerpt(name).text,
             earlier->position + 1);
    } else if (context_ok(context)) {
        structure_put(context, &file->by_name, key, value_integer(file->columns.count));
    }
    value_release(context, key);
    CsvColumn *column = context_ok(context) ? vector_push(context, &file->columns) : NULL;
    if (column != NULL) {
        *column = (CsvColumn){.name = text_copy(context, name), .position = position};
    }
    return context_ok(context);
}

static bool read_header(Context *context, CsvFile *file, bool is_stated) {
    CsvReader *reader = &file->reader;
    const uint32_t line = file->layout.header;
    if (line == 0) {
        return fail(context, "the file is empty");
    }
    if (!csv_skip_to_line(context, reader, line) || !csv_read_row(context, reader) ||
        reader->width == 0) {
        return fail(context, "line %u, which the option \"header\" names, is empty or past the end",
                    line);
    }
    file->header_cells = reader->cells.count;
    for (size_t i = 0; i < reader->width && charge_piece(context, 0); i++) {
        const CsvCell *cell = csv_cell(reader, i);
        if (!is_stated && csv_looks_like_data(context, cell)) {
            fail(context,
                 "'%s' is hardly the name of a column; add a row of names, or give the line that "
                 "has them, as in {\"header\":%u}",
                 excerpt(cell->text).text, line);
        }
        if (!context_ok(context) ||
            (cell->text.length > 0 && !add_csv_column(context, file, cell->text, i))) {
            return csv_blame(context, cell->line, i, SLICE(""));
        }
    }
    file->body = reader->next;
    return (file->columns.count > 0 || fail(context, "line %u: no column has a name", line)) &&
           context_ok(context);
}

// Text that was copied from a page of Markdown may have brought the lines of its fence along. The
// first is then a title, and this takes off the last.
static void drop_closing_fence(EncodedText *text) {
    const Slice fence = SLICE("\n```");
    Slice bytes = text->bytes;
    while (bytes.length > 0 && is_line_break(slice_end(bytes)[-1])) {
        bytes.length--;
    }
    if (slice_starts_with(bytes, slice_from(fence, 1)) && bytes.length > fence.length &&
        slices_equal(slice_from(bytes, bytes.length - fence.length), fence) &&
        encoding_width(text->encoding) == 1) {
        text->bytes.length = bytes.length - fence.length;
    }
}

bool csv_open(Context *context, CsvFile *file, Slice bytes, const CsvOptions *options) {
    *file = (CsvFile){.layout = options->layout,
                      .habits.stated = options->conventions,
                      .columns = VECTOR_OF(CsvColumn),
                      .by_name = structure_empty()};
    EncodedText text;
    if (!encoding_detect(context, bytes, options->encoding, &text)) {
        return false;
    }
    drop_closing_fence(&text);
    if (!csv_find_layout(context, &text, &file->layout)) {
        return false;
    }
    csv_reader_start(&file->reader, &text, (CsvPlace){text.bytes.bytes, 1}, file->layout.separator);
    file->body_end = slice_end(text.bytes);
    return read_header(context, file, options->layout.header != 0);
}

// The last first, which gives the context's scratch memory back.
static void release_row(Context *context, CsvFile *file) {
    for (size_t i = file->columns.count; i > 0; i--) {
        value_replace(context, &csv_column(file, i - 1)->value, value_void());
    }
}

void csv_close(Context *context, CsvFile *file) {
    release_row(context, file);
    for (size_t i = 0; i < file->columns.count; i++) {
        value_release(context, csv_column(file, i)->name);
    }
    vector_free(context, &file->columns);
    value_release(context, file->by_name);
    csv_reader_free(context, &file->reader);
}

static bool refuse_unnamed_cell(Context *context, const CsvFile *file, size_t position) {
    const CsvCell *cell = csv_cell(&file->reader, position);
    const size_t names = csv_column(file, file->columns.count - 1)->position + 1;
    if (position < names) {
        fail(context, "'%s' stands in a column that has no name in line %u; give it one",
             excerpt(cell->text).text, file->layout.header);
    } else {
        fail(
            context,
            "the row is too long: '%s' stands beyond the last name of line %u; put quotes around a "
            "cell that holds the separator, or give the option \"header\" or \"separator\"",
            excerpt(cell->text).text, file->layout.header);
    }
    return csv_blame(context, cell->line, position, SLICE(""));
}

static bool survey_row(Context *context, CsvFile *file) {
    const CsvReader *reader = &file->reader;
    CsvColumn *column = csv_column(file, 0);
    const CsvColumn *last = csv_column(file, file->columns.count - 1);
    for (size_t i = 0; i < reader->width; i++) {
        const CsvCell *cell = csv_cell(reader, i);
        column += column->position < i && column < last;
        if (csv_cell_is_empty(cell)) {
            continue;
        }
        if (column->position != i) {
            return refuse_unnamed_cell(context, file, i);
        }
        (is_rule_column(column) ? rule_column_survey : column_survey)(context, column, cell);
    }
    if (reader->cells.count <= last->position) {
        csv_count(&file->short_rows, csv_cell(reader, 0)->line);
    }
    file->rows++;
    return true;
}

static bool survey_rows(Context *context, CsvFile *file) {
    bool has_rules = false;
    for (size_t i = 0; i < file->columns.count; i++) {
        has_rules |= is_rule_column(csv_column(file, i));
    }
    CsvReader *reader = &file->reader;
    for (CsvPlace row = reader->next; csv_read_row(context, reader); row = reader->next) {
        if (reader->width == 0) {
            file->empty_rows++;
        } else if (!has_rules && is_row_of_totals(context, file)) {
            file->totals_line = row.line;
            file->body_end = row.at;
        } else if (survey_row(context, file) && has_rules) {
            check_row_is_rule(context, file);
        }
    }
    reader->next = file->body;
    return context_ok(context);
}

bool csv_decide(Context *context, CsvFile *file) {
    if (!survey_rows(context, file)) {
        return false;
    }
    // Programs write "1.250" between commas. "1,250" is in quotes there, and stays open.
    const bool has_commas = file->layout.separator == ',' && file->header_cells > 1;
    file->habits.assumed = has_commas ? CONVENTION_POINT : 0;
    for (size_t i = 0; i < file->columns.count; i++) {
        CsvColumn *column = csv_column(file, i);
        (is_rule_column(column) ? rule_column_classify : column_classify)(column, &file->habits);
    }
    for (size_t i = 0; i < file->columns.count && context_ok(context); i++) {
        CsvColumn *column = csv_column(file, i);
        (is_rule_column(column) ? rule_column_settle : column_settle)(context, column,
                                                                      file->habits);
    }
    return context_ok(context);
}

bool csv_blame_cell(Context *context, const CsvFile *file, const CsvColumn *column) {
    const bool is_there = column->position < file->reader.cells.count;
    return csv_blame(context,
                     is_there ? csv_cell(&file->reader, column->position)->line : file->line,
                     column->position, text_slice(column->name));
}

bool csv_next_row(Context *context, CsvFile *file) {
    CsvReader *reader = &file->reader;
    release_row(context, file);
    do {
        file->line = reader->next.line;
        if (reader->next.at == file->body_end || !csv_read_row(context, reader)) {
            return false;
        }
    } while (reader->width == 0);

    for (size_t i = 0; i < file->columns.count && csv_column(file, i)->position < reader->width;
         i++) {
        CsvColumn *column = csv_column(file, i);
        const CsvCell *cell = csv_cell(reader, column->position);
        if (!csv_cell_is_empty(cell)) {
            column->value = is_rule_column(column) ? rule_column_value(context, column, cell)
                                                   : column_value(context, column, cell);
        }
        if (!context_ok(context)) {
            return csv_blame_cell(context, file, column);
        }
    }
    return true;
}
