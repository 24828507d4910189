// Gives every connection of a program the extension, where the program has no way to load one.
// `make preload` links it with the extension, into a library to name in LD_PRELOAD.
#include "ext/formula.h"

__attribute__((constructor)) static void register_for_every_connection(void) {
    sqlite3_auto_extension((void (*)(void))sqlite3_formula_init);
}
