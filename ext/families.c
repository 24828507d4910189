// The list of the families of SQL functions.
#include "ext/call.h"
#include "ext/import.h"

SqlFamily sql_family(size_t position) {
    static SqlFamily (*const families[])(void) = {eval_functions, filter_functions,
                                                  set_functions,  aggregate_functions,
                                                  tool_functions, import_functions};
    return position < COUNT_OF(families) ? families[position]() : (SqlFamily){NULL, 0};
}
