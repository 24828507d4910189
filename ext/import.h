#ifndef FORMULA_EXT_IMPORT_H
#define FORMULA_EXT_IMPORT_H

#include "ext/call.h"

SqlFamily import_functions(void);

#endif
