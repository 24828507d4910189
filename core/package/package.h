// A package in memory: named definitions, or the columns of a decision table. The host keeps the
// packages and their rows current, and a run finds them through a PackageReach.
//
// Functions that only release take any context with the same allocator, and cannot fail.
#ifndef FORMULA_PACKAGE_PACKAGE_H
#define FORMULA_PACKAGE_PACKAGE_H

#include "core/decision/decision.h"
#include "core/vm/reach.h"

typedef struct Package Package;

enum {
    PACKAGE_MOST_MEMORY = 1 << 30, // for its rows and their code
    MOST_NESTED_LOOKUPS = 8        // since each takes up to 11 KiB of C stack
};

// A definition as it was written.
typedef struct DefinitionText {
    Slice name;
    Slice formula;
    Slice help;
    bool is_private;
} DefinitionText;

// Refuses a name that cannot be called or is syntax, and a formula with a syntax error or a slip.
bool definition_check(Context *context, DefinitionText text);

// An empty package with one reference. `schema` is the host's name for its database. NULL on
// failure.
Package *package_new(Context *context, const char *schema, const char *name);

// A package of the OUTPUT and FORMULA columns of a table. `*rules` is read for each call, and like
// `columns` must last for as long as there are any.
Package *package_of_table(Context *context, const char *schema, const char *name,
                          const DecisionSchema *columns, DecisionSet *const *rules);

// While there is a second reference, no code is freed.
Package *package_retain(Package *package);
void package_release(Context *context, Package *package); // `package` may be NULL

// Copies a row in, in place of any with that rowid. A row with a `fault`, which is otherwise NULL,
// or with a name that another has, makes every call an error for as long as it is there.
bool package_put(Context *context, Package *package, int64_t rowid, DefinitionText text,
                 const char *fault);

// Does nothing if there is no such row.
void package_remove(Context *context, Package *package, int64_t rowid);

// Finds a row other than `except`, which may be NULL, that has this name.
bool package_find_name(const Context *context, const Package *package, Slice name,
                       const int64_t *except, int64_t *rowid);

// ---- Reaching packages

typedef struct PackageReach {
    Reach reach;

    // The package as it is now, which lasts until the call ends. `origin` is the database of the
    // code that asks, or NULL if that is not stored in a table. `schema` is empty unless it was
    // written. NULL without an error if there is no such package, whatever else has the name.
    Package *(*find)(Context *context, struct PackageReach *reach, const char *origin, Slice schema,
                     Slice name);

    const char *origin; // of the running code, unless that is a definition
    uint32_t lookups;   // under way
} PackageReach;

// For Reach.resolve.
Value package_resolve(Context *context, Viewpoint viewpoint, Slice name, Sought sought);

// These two need a context with a PackageReach.

// "tax.gross(net [, digits]): Adds ...", for a qualified name.
Value package_help(Context *context, Slice name);

// inspect_faults, with the names of packages and of their functions looked up.
Value inspect_faults_with_packages(Context *context, Slice source, Value offered);

#endif
