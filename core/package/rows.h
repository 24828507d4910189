// The inside of a package, for the files of this folder.
#ifndef FORMULA_PACKAGE_ROWS_H
#define FORMULA_PACKAGE_ROWS_H

#include "core/decision/chains.h"
#include "core/package/package.h"

// A row's code. It is one block of memory, with copies of its title and source after it, since a
// run may hold it for longer than the row lasts.
typedef struct PackageCode {
    Definition definition;
    Package *package;
    Program *program; // NULL for a column
    struct PackageCode *next;
    size_t size;
} PackageCode;

// One block of memory, with its texts after it.
typedef struct PackageRow {
    ChainLink by_name;
    ChainLink by_rowid;
    int64_t rowid; // of a column, its place
    DefinitionText text;
    Slice fault;       // empty for none
    PackageCode *code; // only while `edition` is the package's
    uint64_t edition;
} PackageRow;

struct Package {
    size_t references;
    size_t size; // of its own block, which also holds these two
    const char *schema;
    Slice name;
    Chains rows_by_name;
    Chains rows_by_rowid;
    size_t fault_count; // faulty rows, and repetitions of names

    // What a name in a definition means depends on the others, so any change outdates all code.
    uint64_t edition;
    PackageCode *code;
    PackageCode *outdated_code;
    int64_t memory_left; // of PACKAGE_MOST_MEMORY

    const DecisionSchema *columns; // NULL unless it is a table
    DecisionSet *const *rules;
};

// ---- package.c

// An underscore counts as a blank. `except` may be NULL, and so may the result.
PackageRow *package_row(const Context *context, const Package *package, Slice name,
                        const int64_t *except);

// The first row for NULL, and NULL after the last. They come in no order.
PackageRow *package_next_row(const Package *package, const PackageRow *row);

// A context whose allocations last, and count against the package's memory.
void package_work_begin(Context *work, const Host *host, const Package *package);

// Makes its error, if there is one, that of `context`, and says whether all went well.
bool package_work_end(Context *context, Context *work, Package *package);

// ---- package_code.c

// The row's function, borrowed, which is compiled if need be.
Value row_function(Context *context, Package *package, PackageRow *row);

void package_code_free(Context *context, PackageCode *code);

// ---- table_calls.c

// What a column needs after its PackageCode, and making its function there.
size_t column_code_size(const Package *package);
bool column_code_make(Context *context, PackageCode *code, size_t column);

// ---- resolve.c

// NULL on failure, and for a function of the library.
PackageRow *resolve_row(Context *context, Viewpoint viewpoint, Slice name, Package **package);

#endif
