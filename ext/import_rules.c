#include "ext/import_rules.h"

#include "ext/tables/decision_table.h"
#include "ext/tables/package_table.h"

static CsvRole role_of_decision_column(const DecisionColumn *column) {
    switch (column->role) {
    case DECISION_INPUT:
        break;
    case DECISION_PRIORITY:
    case DECISION_OUTPUT:
        return CSV_FOR_ANYTHING;
    default:
        return CSV_FOR_FORMULAS;
    }
    switch (column->type) {
    case COLUMN_NUMBER:
        return CSV_FOR_NUMBER_CRITERIA;
    case COLUMN_INTEGER:
        return CSV_FOR_INTEGER_CRITERIA;
    case COLUMN_BOOLEAN:
        return CSV_FOR_BOOLEAN_CRITERIA;
    case COLUMN_DATE:
        return CSV_FOR_DATE_CRITERIA;
    default:
        return CSV_FOR_TEXT_CRITERIA;
    }
}

// NULL for any other table. The handle holds a read lock, under which SQLite would not wait for the
// write lock, so it is open only for a moment.
static const DecisionTable *open_rules(Import *import, StoredHandle *handle, int *status) {
    char *error = NULL;
    *status = stored_open(import->db, decision_table_kind(), import->schema, import->table, handle,
                          &error);
    sqlite3_free(error);
    return *status == SQLITE_OK ? (const DecisionTable *)handle->table : NULL;
}

static bool match_package_formulas(Import *import) {
    CsvColumn *column = csv_find_column(import->context, &import->file, SLICE("formula"));
    if (column == NULL) {
        return context_ok(import->context);
    }
    StoredHandle handle;
    char *error = NULL;
    const int status = stored_open(import->db, package_table_kind(), import->schema, import->table,
                                   &handle, &error);
    sqlite3_free(error);
    column->role = status == SQLITE_OK ? CSV_FOR_FORMULAS : column->role;
    import_check(import, status == SQLITE_NOTFOUND ? SQLITE_OK : status);
    stored_close(&handle);
    return context_ok(import->context);
}

bool import_match_rules(Import *import) {
    Context *context = import->context;
    StoredHandle handle;
    int status = SQLITE_OK;
    const DecisionTable *table = open_rules(import, &handle, &status);
    import_check(import, status == SQLITE_NOTFOUND ? SQLITE_OK : status);
    for (size_t i = 0; table != NULL && i < table->schema.column_count && context_ok(context);
         i++) {
        const DecisionColumn *declared = &table->schema.columns[i];
        CsvColumn *column = csv_find_column(context, &import->file, declared->name);
        if (column != NULL) {
            column->role = role_of_decision_column(declared);
        } else if (declared->role == DECISION_INPUT) {
            fail(context,
                 "line %u: the column %s is missing, which is an input of %s; add it, with empty "
                 "cells where any value will do",
                 import->file.layout.header, excerpt(declared->name).text,
                 excerpt(slice_of(import->table)).text);
        }
    }
    stored_close(&handle);
    return context_ok(context) && (status == SQLITE_OK || match_package_formulas(import));
}

// The table's message begins with its name and the column's, which the place in the file replaces.
static void drop_table_and_column(Context *context, Slice column) {
    char place[sizeof(Excerpt) + sizeof ": column : "];
    sqlite3_snprintf(sizeof place, place, ": column %s: ", excerpt(column).text);
    const char *found = strstr(context->message, place);
    if (found != NULL) {
        const char *cause = found + strlen(place);
        memmove(context->message, cause, strlen(cause) + 1);
    }
}

const CsvColumn *import_refused_rule_column(Import *import) {
    StoredHandle handle;
    int status = SQLITE_OK;
    const DecisionTable *table = open_rules(import, &handle, &status);
    const CsvColumn *column = NULL;
    if (table != NULL && table->refused_column >= 0) {
        const Slice name = table->schema.columns[table->refused_column].name;
        Context search; // the import's own has failed, and does no more work
        context_start(&search, import->context->host);
        column = csv_find_column(&search, &import->file, name);
        if (column != NULL) {
            drop_table_and_column(import->context, name);
        }
    }
    stored_close(&handle);
    return column;
}
