#include "ext/tables/modules.h"

typedef struct ModuleRow {
    const char *name;
    const sqlite3_module *(*module)(void);
} ModuleRow;

static const ModuleRow module_rows[] = {
    {"decision_check", decision_report_module}, {"decision_explain", decision_report_module},
    {"decision_table", decision_table_module},  {"formula_package", package_table_module},
    {"wildmatch_ranges", ranges_module},
};

int register_modules(Connection *connection) {
    for (size_t i = 0; i < COUNT_OF(module_rows); i++) {
        const int status =
            sqlite3_create_module_v2(connection->db, module_rows[i].name, module_rows[i].module(),
                                     connection_retain(connection), connection_release);
        if (status != SQLITE_OK) {
            while (i > 0) {
                sqlite3_create_module(connection->db, module_rows[--i].name, NULL, NULL);
            }
            return status;
        }
    }
    return SQLITE_OK;
}
