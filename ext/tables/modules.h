// The virtual tables and table-valued functions.
#ifndef FORMULA_EXT_TABLES_MODULES_H
#define FORMULA_EXT_TABLES_MODULES_H

#include "ext/connection.h"

// Registers all or none. Each module gets the connection as its client data.
int register_modules(Connection *connection);

const sqlite3_module *decision_report_module(void);
const sqlite3_module *decision_table_module(void);
const sqlite3_module *package_table_module(void);
const sqlite3_module *ranges_module(void);

#endif
