// Functions of in-memory tables.
#include "core/lib/builtin.h"
#include "core/ops/index.h"
#include "core/ops/memory_table.h"
#include "core/value/cell.h"
#include "core/value/json.h"
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/text.h"

enum {
    ROW_NUMBER_WIDTH = 5
};

static Value call_table_create(const Call *call) {
    for (size_t i = 0; i < call->count; i++) {
        table_create(call->context, call->session, call->arguments[i]);
    }
    return value_void();
}

static Value row_of_cells(Context *context, const Value *values, size_t count) {
    Value row = set_with_room(context, count);
    for (size_t i = 0; i < count && !value_failed(row); i++) {
        set_push(context, &row, table_content(context, values[i]));
    }
    return row;
}

static Value rows_of_sets(Context *context, Value contents) {
    Value rows = set_with_room(context, contents.length);
    for (size_t i = 0; i < contents.length && !value_failed(rows); i++) {
        const Value *row = &contents.as.items[i];
        set_push(context, &rows,
                 row->type == TYPE_SET ? row_of_cells(context, row->as.items, row->length)
                                       : row_of_cells(context, row, 1));
    }
    return rows;
}

// `columns` is a structure of the column of each header so far, and grows with new keys.
static Value row_of_members(Context *context, Value record, Value *columns, Value *header) {
    Value row = set_empty();
    for (size_t i = 0; i < structure_size(record) && context_ok(context); i++) {
        const Value key = structure_key(record, i);
        Value column = structure_get(context, *columns, text_slice(key));
        if (column.type == TYPE_MISSING) {
            column = value_integer(header->length);
            set_add(context, header, key);
            structure_put(context, columns, key, column);
        }
        Value *cell = set_place(context, &row, column.as.integer, text_empty());
        if (cell != NULL) {
            value_replace(context, cell, table_content(context, structure_value(record, i)));
        }
    }
    return value_checked(context, row);
}

static Value rows_of_structures(const Call *call, Value records) {
    Context *context = call->context;
    Value columns = structure_empty();
    Value header = set_empty();
    Value rows = set_of(context, &header, 1);
    for (size_t i = 0; i < records.length && context_ok(context); i++) {
        const Value record = records.as.items[i];
        set_push(context, &rows,
                 record.type == TYPE_STRUCTURE
                     ? row_of_members(context, record, &columns, &header)
                     : CALL_FAILURE(call, "row %zu is no structure, as the first is", i + 1));
    }
    value_release(context, columns);
    if (value_failed(rows)) {
        value_release(context, header);
    } else {
        rows.as.items[0] = header;
    }
    return value_checked(context, rows);
}

static Value call_table_initialize(const Call *call) {
    Context *context = call->context;
    Value *contents = &call->arguments[1];
    if (contents->type == TYPE_TEXT &&
        !value_replace(context, contents, json_read_array(context, *contents))) {
        return name_the_failure(call);
    }
    if (contents->type != TYPE_SET) {
        return refuse_argument(call, 1, *contents, "a set of rows");
    }
    const bool has_records = contents->length > 0 && contents->as.items[0].type == TYPE_STRUCTURE;
    const Value rows =
        has_records ? rows_of_structures(call, *contents) : rows_of_sets(context, *contents);
    Table *table =
        value_failed(rows) ? NULL : table_create(context, call->session, call->arguments[0]);
    if (table != NULL) {
        table->rows = value_retain(rows);
    }
    value_release(context, rows);
    return value_void();
}

static Value call_table_configure(const Call *call) {
    Table *table = table_find(call->context, call->session, call->arguments[0]);
    if (call->count % 2 == 0) {
        return CALL_FAILURE(call, "the last setting has no yes or no");
    }
    for (size_t i = 1; table != NULL && i < call->count; i += 2) {
        const Slice answer = text_argument(call, i + 1);
        const bool is_on = slice_is(answer, "yes") || slice_is(answer, "true");
        const bool is_numerals = slice_is(text_argument(call, i), "read numerals");
        if (!is_numerals && !slice_is(text_argument(call, i), "read dates")) {
            return refuse_argument(call, i, call->arguments[i], "read numerals or read dates");
        }
        if (!is_on && !slice_is(answer, "no") && !slice_is(answer, "false")) {
            return refuse_argument(call, i + 1, call->arguments[i + 1], "yes or no");
        }
        const unsigned setting = is_numerals ? CELL_NUMERALS : CELL_DATES;
        table->reads = is_on ? table->reads | setting : table->reads & ~setting;
    }
    return value_void();
}

// With a row it gives that row's width.
static Value call_table_size(const Call *call) {
    const Table *table = table_find(call->context, call->session, call->arguments[0]);
    if (table == NULL) {
        return value_failure();
    }
    if (call->count == 1) {
        return value_integer(table->rows.length);
    }
    const int64_t row = index_position(call->arguments[1], table->rows.length);
    return value_integer(table_row(table, row).length);
}

// A set of the widest text in each column.
static Value column_widths(Context *context, Value rows) {
    Value widths = set_empty();
    for (size_t r = 0; r < rows.length; r++) {
        const Value row = rows.as.items[r];
        for (uint32_t c = 0; c < row.length && charge(context, 1); c++) {
            TextRoom room;
            const int64_t width =
                (int64_t)text_count(context, scalar_text(context, row.as.items[c], &room));
            Value *widest = set_place(context, &widths, c, value_integer(0));
            if (widest != NULL && width > widest->as.integer) {
                widest->as.integer = width;
            }
        }
    }
    return widths;
}

static void list_row(Context *context, Value *output, size_t number, Value row, Value widths) {
    TextRoom room;
    const Slice label = scalar_text(context, value_integer((int64_t)number), &room);
    text_append_repeated(context, output, SLICE(" "),
                         label.length < ROW_NUMBER_WIDTH ? ROW_NUMBER_WIDTH - label.length : 0);
    text_append(context, output, label);
    text_append(context, output, SLICE(" :"));
    size_t blanks = 1; // written only once something follows them
    for (size_t c = 0; c < widths.length && charge(context, 2); c++) {
        if (c > 0) {
            text_append_repeated(context, output, SLICE(" "), blanks + 1);
            text_append_byte(context, output, '|');
            blanks = 1;
        }
        const Slice cell =
            c < row.length ? scalar_text(context, row.as.items[c], &room) : SLICE("");
        if (cell.length > 0) {
            text_append_repeated(context, output, SLICE(" "), blanks);
            text_append(context, output, cell);
            blanks = 0;
        }
        blanks += (size_t)widths.as.items[c].as.integer - text_count(context, cell);
    }
    text_append_byte(context, output, '\n');
}

static Value call_table_list(const Call *call) {
    Context *context = call->context;
    const Table *table = table_find(context, call->session, call->arguments[0]);
    if (table == NULL) {
        return value_failure();
    }
    const Value widths = column_widths(context, table->rows);
    for (size_t r = 0; r < table->rows.length && charge(context, 2); r++) {
        list_row(context, &call->session->extras->output, r, table->rows.as.items[r], widths);
    }
    value_release(context, widths);
    return value_void();
}

BuiltinGroup table_builtins(void) {
    enum {
        PROCEDURE = HAS_STATE | NO_RESULT
    };
    static const Builtin rows[] = {
        {"table create", "name, ...", "w*", PROCEDURE, call_table_create, 0, "Makes empty tables."},
        {"table initialize", "name, rows", "wa", PROCEDURE | TAKES_HEADER, call_table_initialize, 0,
         "Makes a table from a set of rows, the header first, or from a JSON array of objects."},
        {"table configure", "name, setting, yes or no, ...", "www*", PROCEDURE,
         call_table_configure, 0,
         "Sets whether cells are read as what they spell: read numerals, which starts on, and read "
         "dates, which starts off."},
        {"table length", "name", "w", HAS_STATE, call_table_size, 0,
         "The number of rows, the header included."},
        {"table row width", "name, row", "wi", HAS_STATE, call_table_size, 0,
         "The number of cells in a row."},
        {"table process", "name, statements", "wa", PROCEDURE | IS_FORM, NULL, FORM_TABLE_PROCESS,
         "Runs the statements for each row after the header. In them, [column] is a cell of that "
         "row."},
        {"table process selected rows", "name, condition, statements", "waa", PROCEDURE | IS_FORM,
         NULL, FORM_TABLE_PROCESS, "Like table process, for the rows that meet a condition."},
        {"table list", "name", "w", PROCEDURE | WRITES, call_table_list, 0,
         "Writes a table in columns."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
