// The virtual table formula_package.
#ifndef FORMULA_EXT_TABLES_PACKAGE_TABLE_H
#define FORMULA_EXT_TABLES_PACKAGE_TABLE_H

#include "ext/tables/stored_table.h"

typedef struct PackageTable {
    StoredTable stored;
    Package *package; // the copy; current after stored_refresh
} PackageTable;

// For stored_open, whose `handle.table` is then a PackageTable.
const StoredKind *package_table_kind(void);

#endif
