// Reads the rows of a stored table as written. That needs no copy, so it also shows a faulty row.
#include "ext/tables/stored_format.h"

void stored_cursor_start(StoredTable *table, StoredCursor *cursor) {
    *cursor = (StoredCursor){.base.pVtab = &table->base};
    table->open_cursors++;
}

// A correlated subquery opens its next cursor before it closes the last, so the view of the stamp
// lasts for the whole statement. It must not last longer, since it keeps a transaction open.
void stored_cursor_end(StoredCursor *cursor) {
    StoredTable *table = (StoredTable *)cursor->base.pVtab;
    stored_scan_stop(cursor);
    table->open_handles -= cursor->is_of_handle;
    if (--table->open_cursors == 0) {
        stored_close_stamp_view(table);
    }
}

void stored_plan(sqlite3_index_info *plan, bool may_use_rowid) {
    const int guessed_rows = 100000;
    const int cost_of_one = 100;
    plan->idxNum = STORED_PLAN_ALL;
    plan->estimatedRows = guessed_rows;
    plan->estimatedCost = 10.0 * guessed_rows;
    plan->orderByConsumed =
        plan->nOrderBy == 1 && plan->aOrderBy[0].iColumn < 0 && !plan->aOrderBy[0].desc;
    for (int i = 0; i < plan->nConstraint && may_use_rowid; i++) {
        const struct sqlite3_index_constraint *constraint = &plan->aConstraint[i];
        if (constraint->op == SQLITE_INDEX_CONSTRAINT_EQ && constraint->iColumn < 0 &&
            constraint->usable) {
            plan->aConstraintUsage[i].argvIndex = 1;
            plan->aConstraintUsage[i].omit = 1;
            plan->idxNum = STORED_PLAN_ONE;
            plan->estimatedRows = 1;
            plan->estimatedCost = cost_of_one;
            return;
        }
    }
}

void stored_scan_stop(StoredCursor *cursor) {
    if (cursor->row != NULL) {
        stored_return((StoredTable *)cursor->base.pVtab, cursor->query, cursor->row);
        cursor->row = NULL;
    }
}

int stored_scan_next(StoredCursor *cursor) {
    const int status = stored_step((StoredTable *)cursor->base.pVtab, cursor->row);
    if (status != SQLITE_ROW) {
        stored_scan_stop(cursor);
    }
    return status == SQLITE_ROW || status == SQLITE_DONE ? SQLITE_OK : status;
}

int stored_scan(StoredCursor *cursor, StoredPlan plan, sqlite3_value **arguments) {
    StoredTable *table = (StoredTable *)cursor->base.pVtab;
    stored_scan_stop(cursor);
    int status = stored_check_version(table);
    if (status != SQLITE_OK) {
        return status;
    }
    StoredHandle *handle =
        plan == STORED_PLAN_ONE ? sqlite3_value_pointer(arguments[0], STORED_HANDLE_POINTER) : NULL;
    if (handle != NULL) {
        handle->table = handle->kind == table->kind ? table : NULL;
        table->open_handles += !cursor->is_of_handle;
        cursor->is_of_handle = true;
        return SQLITE_OK;
    }
    cursor->query = plan == STORED_PLAN_ONE ? STORED_READ_ONE : STORED_READ_ALL;
    status = stored_borrow(table, cursor->query, &cursor->row);
    if (status == SQLITE_OK && plan == STORED_PLAN_ONE) {
        status = sqlite3_bind_value(cursor->row, 1, arguments[0]);
    }
    return status == SQLITE_OK ? stored_scan_next(cursor) : status;
}

int64_t stored_scan_rowid(const StoredCursor *cursor) {
    return sqlite3_column_int64(cursor->row, 0);
}

void stored_scan_column(const StoredCursor *cursor, sqlite3_context *sql, size_t column) {
    sqlite3_result_value(sql, sqlite3_column_value(cursor->row, (int)column + 1));
}
