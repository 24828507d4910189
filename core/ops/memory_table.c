#include "core/ops/memory_table.h"

#include "core/ops/index.h"
#include "core/value/cell.h"
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/text.h"

static Table *lookup_table(Context *context, const Extras *extras, Slice name) {
    const Value position =
        extras == NULL ? value_missing() : structure_get(context, extras->table_names, name);
    return position.type == TYPE_INTEGER ? vector_at(&extras->tables, (size_t)position.as.integer)
                                         : NULL;
}

static Table *add_table(Context *context, Extras *extras, Value name) {
    Table *table = vector_push(context, &extras->tables);
    if (table == NULL) {
        return NULL;
    }
    table->rows = set_empty();
    return structure_put(context, &extras->table_names, name,
                         value_integer(extras->tables.count - 1))
               ? table
               : NULL;
}

Table *table_create(Context *context, Session *session, Value name) {
    Extras *extras = session_extras(context, session);
    Table *table = lookup_table(context, extras, text_slice(name));
    if (table == NULL && extras != NULL) {
        table = add_table(context, extras, name);
    }
    if (table != NULL) {
        value_replace(context, &table->rows, set_empty());
        table->reads = CELL_NUMERALS;
    }
    return table;
}

Table *table_find(Context *context, Session *session, Value name) {
    TextRoom room;
    if (!is_scalar(name)) {
        fail(context, "a table's name must be a literal, not %s", describe(context, name).text);
        return NULL;
    }
    const Slice text = scalar_text(context, name, &room);
    Table *table = lookup_table(context, session->extras, text);
    if (table == NULL) {
        fail(context,
             "unknown table '%s'; make it with table create or table initialize, since a formula "
             "never reads the database",
             excerpt(text).text);
    }
    return table;
}

void tables_free(Context *context, Extras *extras) {
    const Table *tables = extras->tables.items;
    for (size_t i = 0; i < extras->tables.count; i++) {
        value_release(context, tables[i].rows);
    }
    vector_free(context, &extras->tables);
    value_release(context, extras->table_names);
}

Value table_content(Context *context, Value value) {
    if (value_kind(cell_as_text(value)) == KIND_NUMERAL) {
        return value_retain(value);
    }
    return value.type == TYPE_VOID ? text_empty()
                                   : text_quoted(value_to_text(context, value), QUOTING_DOUBLE);
}

Value table_row(const Table *table, int64_t row) {
    return row >= 0 && row < table->rows.length ? table->rows.as.items[row] : set_empty();
}

// The column with this header, or -1.
static int64_t find_header(Context *context, const Table *table, Value name, bool is_optional) {
    const Value header = table_row(table, 0);
    TextRoom rooms[2];
    const Slice wanted = scalar_text(context, name, &rooms[0]);
    for (uint32_t i = 0; i < header.length && charge_bytes(context, wanted.length); i++) {
        if (slices_equal(wanted, scalar_text(context, header.as.items[i], &rooms[1]))) {
            return i;
        }
    }
    if (!is_optional) {
        fail(context, "the table has no column '%s'; to read an input here, write %s[]",
             excerpt(wanted).text, excerpt(wanted).text);
    }
    return -1;
}

typedef struct CellPlace {
    Table *table;
    int64_t column; // either may lie outside the table
    int64_t row;
} CellPlace;

static bool locate_cell(Context *context, Session *session, const Value *reference,
                        bool is_optional, CellPlace *place) {
    const Value column = reference[REFERENCE_COLUMN];
    place->table = table_find(context, session, reference[REFERENCE_TABLE]);
    if (place->table == NULL) {
        return false;
    }
    if (value_kind(reference[REFERENCE_ROW]) != KIND_NUMERAL) {
        return fail(context, "a row must be a numeral, not %s",
                    describe(context, reference[REFERENCE_ROW]).text);
    }
    if (!is_scalar(column)) {
        return fail(context, "a column must be a numeral or a header's name, not %s",
                    describe(context, column).text);
    }
    place->row = index_position(reference[REFERENCE_ROW], place->table->rows.length);
    place->column = value_kind(column) == KIND_NUMERAL
                        ? index_position(column, table_row(place->table, place->row).length)
                        : find_header(context, place->table, column, is_optional);
    return context_ok(context);
}

Value table_read(Context *context, Session *session, const Value *reference, bool is_optional) {
    CellPlace place = {NULL, 0, 0};
    if (!locate_cell(context, session, reference, is_optional, &place)) {
        return value_failure();
    }
    const Value row = table_row(place.table, place.row);
    if (place.column < 0 || place.column >= row.length) {
        return is_optional ? value_missing() : cell_read(context, text_empty(), 0);
    }
    const Value content = row.as.items[place.column];
    if (content.type != TYPE_TEXT) {
        return place.table->reads & CELL_NUMERALS ? value_retain(content)
                                                  : value_to_text(context, content);
    }
    // What spells nothing is ordinary text, which compares with an input as text. An empty cell
    // stays a cell, so that average and its kin skip it.
    const Value cell = cell_read(context, value_retain(content), place.table->reads);
    return cell.type == TYPE_TEXT && !is_empty_text(context, cell)
               ? text_quoted(cell, QUOTING_DOUBLE)
               : cell;
}

bool table_write(Context *context, Session *session, const Value *reference, Value value) {
    CellPlace place = {NULL, 0, 0};
    if (!locate_cell(context, session, reference, false, &place)) {
        return false;
    }
    if (place.row < 0 || place.column < 0) {
        return fail(context, "cannot write before the first %s of a table",
                    place.row < 0 ? "row" : "column");
    }
    Value *row = set_place(context, &place.table->rows, place.row, set_empty());
    Value *cell = row == NULL ? NULL : set_place(context, row, place.column, text_empty());
    return cell != NULL && value_replace(context, cell, table_content(context, value));
}
