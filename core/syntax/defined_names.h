// The names of packages and of their definitions.
#ifndef FORMULA_SYNTAX_DEFINED_NAMES_H
#define FORMULA_SYNTAX_DEFINED_NAMES_H

#include "core/base/context.h"

enum {
    LONGEST_DEFINED_NAME = 200 // bytes
};

typedef struct QualifiedName {
    Slice schema; // empty if it is not given
    Slice package;
    Slice name;
} QualifiedName;

// Reads "package.name" or "schema.package.name". False for anything else.
bool qualified_name_read(Slice text, QualifiedName *qualified);

// Reads "package" or "schema.package", and leaves the name empty.
bool package_name_read(Slice text, QualifiedName *qualified);

// Refuses a name that a formula could not call.
bool defined_name_check(Context *context, Slice name);

// Whether the parser gives it a meaning of its own.
bool name_is_syntax(Slice name);

#endif
