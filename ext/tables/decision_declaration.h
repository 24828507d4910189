// The arguments of CREATE VIRTUAL TABLE ... USING decision_table(...).
#ifndef FORMULA_EXT_TABLES_DECISION_DECLARATION_H
#define FORMULA_EXT_TABLES_DECISION_DECLARATION_H

#include "ext/tables/decision_table.h"

// Fills in the table's columns and options, and declares the columns to SQLite.
int decision_declare(DecisionTable *table, size_t count, const char *const *arguments);

#endif
