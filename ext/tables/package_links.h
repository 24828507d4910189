// How a formula gets at packages and callable tables. Finding one takes several statements, so it
// is linked once and stays open; each call then only makes sure that its copy is current.
//
//     SqlReach reach;
//     sql_reach_begin(&reach, &call.context, sql, NULL, NULL);
//     ... run a formula, and deliver its result or error ...
//     sql_reach_end(&reach, &call.context);
#ifndef FORMULA_EXT_TABLES_PACKAGE_LINKS_H
#define FORMULA_EXT_TABLES_PACKAGE_LINKS_H

#include "ext/tables/stored_table.h"

typedef struct PackageLink {
    struct PackageLink *next;
    StoredHandle handle;
    const char *origin; // these three are what was asked for, and lie after the struct
    const char *schema; // NULL if it was not written
    Slice name;
    Package *held;                 // while a call uses it
    struct PackageLink *next_held; // by that call
} PackageLink;

// They are running statements, so close them before the statement that needed them ends.
typedef struct PackageLinks {
    PackageLink *first;
} PackageLinks;

void package_links_close(PackageLinks *links);

// One call's use of some links.
typedef struct SqlReach {
    PackageReach packages;
    sqlite3_context *sql;
    PackageLinks *links;
    PackageLink *first_held;
    int failure; // the SQLITE_ code, if the call's error is the database's
} SqlReach;

Package *sql_reach_find(Context *context, PackageReach *packages, const char *origin, Slice schema,
                        Slice name);

// The links are `links`, or if that is NULL those of the statement that calls `sql`. `origin` is
// the database of a table whose formulas are to run, or NULL. The context is a connection's.
static inline void sql_reach_begin(SqlReach *reach, Context *context, sqlite3_context *sql,
                                   PackageLinks *links, const char *origin) {
    *reach =
        (SqlReach){{{package_resolve}, sql_reach_find, origin, 0}, sql, links, NULL, SQLITE_OK};
    context->reach = &reach->packages.reach;
}

void sql_reach_let_go(SqlReach *reach, Context *context);

// Values may borrow from packages until this. It gives an error of `sql` the database's code.
static inline void sql_reach_end(SqlReach *reach, Context *context) {
    if (UNLIKELY(reach->first_held != NULL || reach->failure != SQLITE_OK)) {
        sql_reach_let_go(reach, context);
    }
}

#endif
