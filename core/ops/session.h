// What one run of a formula keeps besides its variables. Nothing of it outlives the call.
#ifndef FORMULA_OPS_SESSION_H
#define FORMULA_OPS_SESSION_H

#include "core/base/vector.h"
#include "core/value/order.h"

// Everything that few formulas need, made when it is first asked for.
typedef struct Extras {
    Value output;      // what echo and its kin have written
    Value now;         // missing until the clock is read
    Value table_names; // a structure of positions in `tables`
    Vector tables;
    int64_t memo_count;
} Extras;

typedef struct Session {
    double epsilon;
    Extras *extras;
    bool may_read_clock;
} Session;

// NULL on failure.
Extras *session_extras(Context *context, Session *session);

// The date and time in UTC, the same for the whole call.
Value session_now(Context *context, Session *session);

// date_read, which here also knows the words now and today.
Value session_read_date(Context *context, Session *session, Slice text);

// What has been written, less one line break at its start and one at its end.
Value session_output(Context *context, Session *session);

void session_free(Context *context, Session *session);

#endif
