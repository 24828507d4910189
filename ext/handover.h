// How a second load finds the state of the first, which the virtual tables that are already
// connected still use. It passes one of these to formula_limit as a pointer, which SQL cannot
// forge.
#ifndef FORMULA_EXT_HANDOVER_H
#define FORMULA_EXT_HANDOVER_H

#include "ext/connection.h"

#define HANDOVER_TYPE "formula-handover"

typedef struct Handover {
    const Host *library;    // sqlite_host(), which differs in another copy of the extension
    Connection *connection; // filled in, by the same copy only
} Handover;

#endif
