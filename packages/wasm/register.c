// Gives every connection of the WebAssembly build the extension.
#include "ext/formula.h"

// SQLite calls this as it starts, because it is named in SQLITE_EXTRA_INIT.
int formula_register_everywhere(const char *unused);

int formula_register_everywhere(const char *unused) {
    (void)unused;
    return sqlite3_auto_extension((void (*)(void))sqlite3_formula_init);
}
