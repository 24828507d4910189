// The guard of the functions that a database file must not be able to call.
#ifndef FORMULA_EXT_DIRECT_H
#define FORMULA_EXT_DIRECT_H

#include "ext/call.h"

// SQLITE_DIRECTONLY is not enough. Up to 3.43 SQLite does not enforce it in a CHECK, and no version
// does in a schema that it read before the function existed. This fails, with an error in the
// context, unless the text of a statement that is being run has a call of the function.
bool require_direct_call(SqlCall *call);

#endif
