#include "ext/tables/modules.h"

int register_modules(Connection *connection) {
    return sqlite3_create_module_v2(connection->db, "wildmatch_ranges", ranges_module(),
                                    connection_retain(connection), connection_release);
}
