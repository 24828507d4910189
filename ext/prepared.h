// What is compiled from an argument's text, and the three places where it may live: pinned to a
// constant argument for the run of a statement, in the connection's cache, or in the call alone.
#ifndef FORMULA_EXT_PREPARED_H
#define FORMULA_EXT_PREPARED_H

#include "ext/cells.h"

// A tag is one of these, plus a pattern's options.
enum {
    PREPARED_FORMULA = 0x10,
    PREPARED_PATTERN = 0x20,
    PREPARED_CRITERION = 0x30,
    PREPARED_STRICT_CRITERION = PREPARED_CRITERION + 1,
    PREPARED_SET = 0x40,
    PREPARED_KINDS = 0xF0
};

struct Prepared {
    unsigned tag;
    uint32_t references; // 0 while it lives in the call alone
    Slice text;
    union {
        Program *program;
        Pattern *pattern;
        Criterion *criterion;
        Value set;
    } as;

    // A formula's inputs among the arguments, and the hash of the names that they were found for.
    int32_t *positions;
    uint64_t bound_names;
    CellSources sources;

    bool is_recent;
    size_t size; // of all its memory
};

// What is pinned to an argument, or NULL.
static inline Prepared *prepared_pinned(sqlite3_context *sql, int index, unsigned tag) {
    Prepared *prepared = sqlite3_get_auxdata(sql, index);
    return prepared != NULL && prepared->tag == tag ? prepared : NULL;
}

// For an argument that has nothing pinned. NULL if it is NULL, and on failure. What is made for
// this call alone is made in `room`. Pair it with prepared_put_back.
Prepared *prepared_fetch(SqlCall *call, int index, unsigned tag, Prepared *room);
void prepared_put_back(SqlCall *call, Prepared *prepared);

typedef Value (*PreparedUse)(SqlCall *call, const Prepared *prepared);

Value with_fetched(SqlCall *call, int index, unsigned tag, PreparedUse use);

// What `use` makes of the prepared argument, or void if that is NULL. The result must not borrow
// from it.
static ALWAYS_INLINE Value with_prepared(SqlCall *call, int index, unsigned tag, PreparedUse use) {
    const Prepared *pinned = prepared_pinned(call->sql, index, tag);
    return LIKELY(pinned != NULL) ? use(call, pinned) : with_fetched(call, index, tag, use);
}

// `known` is the argument's auxiliary data.
Value unpinned_set(SqlCall *call, int index, const void *known);

// A set argument, which is parsed and indexed only once if it is constant. Void for NULL.
static ALWAYS_INLINE Value prepared_set(SqlCall *call, int index) {
    const Prepared *known = sqlite3_get_auxdata(call->sql, index);
    return known != NULL && LIKELY(known->tag == PREPARED_SET) ? value_retain(known->as.set)
                                                               : unpinned_set(call, index, known);
}

void prepared_release(void *prepared);

// Whether to spend an allocation on finding out if an argument is constant. A column would pay
// that on every row, so each probe adds to a debt that each call pays off by one: constants are
// found soon, and columns pay little.
static inline bool should_probe(Connection *connection) {
    enum {
        PROBE_COST = 48,
        MOST_DEBT = 32 * PROBE_COST
    };
    if (--connection->probe_debt >= MOST_DEBT) {
        return false;
    }
    connection->probe_debt += PROBE_COST + (int)(connection_roll(connection) % 8);
    return true;
}

#endif
