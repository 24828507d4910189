// SQLite's extension interface, with the flags that older headers lack. Older libraries ignore
// them.
#ifndef FORMULA_EXT_SQLITE_H
#define FORMULA_EXT_SQLITE_H

#include <sqlite3ext.h>

SQLITE_EXTENSION_INIT3

#ifndef SQLITE_RESULT_SUBTYPE
#define SQLITE_RESULT_SUBTYPE 0x001000000
#endif

enum {
    JSON_SUBTYPE = 74
};

#endif
