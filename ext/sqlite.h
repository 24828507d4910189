// SQLite's extension interface, with the flags that older headers lack. Older libraries ignore
// them.
#ifndef FORMULA_EXT_SQLITE_H
#define FORMULA_EXT_SQLITE_H

// In quotes, so that the single file finds a copy of SQLite that lies beside it.
#include "sqlite3ext.h"

#if SQLITE_VERSION_NUMBER < 3031000
#error "sqlite-formula needs the headers of SQLite 3.31.0 or later"
#endif

// SQLITE_EXTENSION_INIT3 spelled out, so that the single file can make it static.
#ifndef SQLITE_CORE
extern const sqlite3_api_routines *sqlite3_api;
#endif

#ifndef SQLITE_RESULT_SUBTYPE
#define SQLITE_RESULT_SUBTYPE 0x001000000
#endif

enum {
    JSON_SUBTYPE = 74
};

#endif
