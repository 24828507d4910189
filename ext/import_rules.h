// What is different when a file goes into a decision table or a package.
#ifndef FORMULA_EXT_IMPORT_RULES_H
#define FORMULA_EXT_IMPORT_RULES_H

#include "ext/import_target.h"

// Gives the file's columns the roles of the table's. Does nothing for any other table.
bool import_match_rules(Import *import);

// The file's column whose cell the table has just refused, or NULL.
const CsvColumn *import_refused_rule_column(Import *import);

#endif
