// The value: 16 bytes, passed and returned in registers.
//
// Ownership is the same everywhere, unless a comment says otherwise: arguments are borrowed, and a
// returned value belongs to the caller. A function that fails leaves its error in the context and
// returns a failed value, which needs no release.
#ifndef FORMULA_VALUE_VALUE_H
#define FORMULA_VALUE_VALUE_H

#include "core/base/hash.h"

// How a value is held.
typedef enum ValueType {
    TYPE_VOID,
    TYPE_BOOLEAN,   // integer: 0 or 1
    TYPE_INTEGER,   // integer; the variant is 0, so that it reads as a decimal too
    TYPE_REAL,      // real, always finite; variant: see numeral.h
    TYPE_DECIMAL,   // integer: the digits; variant: how many of them stand after the point
    TYPE_FRACTION,  // items: numerator and positive denominator, in lowest terms
    TYPE_DATE,      // integer: seconds; variant: DateKind
    TYPE_TEXT,      // bytes and length; variant: Quoting
    TYPE_SET,       // items and length
    TYPE_STRUCTURE, // items: key, value, key, value ...; length counts both
    TYPE_FUNCTION,  // items: see function.h
    TYPE_SPELLED,   // items: a numeral, date or boolean, and the text that it was written as

    // A formula never gets hold of these.
    TYPE_VARIABLE, // items: see variable.h
    TYPE_MISSING,  // an input, variable or member that is not there
    TYPE_FAILED
} ValueType;

// The types of the language, in their sort order.
typedef enum Kind {
    KIND_VOID,
    KIND_BOOLEAN,
    KIND_NUMERAL,
    KIND_DATE,
    KIND_LITERAL,
    KIND_SET,
    KIND_STRUCTURE,
    KIND_FUNCTION
} Kind;

enum {
    VALUE_COUNTED = 1,   // `bytes` or `items` has a Header before it; else they are borrowed
    VALUE_CELL = 2,      // a cell's text, or a number from SQL: see cell.h
    VALUE_WRITTEN = 4,   // a numeral as written, whose plain text is its spelling
    VALUE_SUPPLIED = 8,  // text from an input, which may spell a numeral or date in another way
    VALUE_VERBATIM = 16, // text that was asked for as text: see supplied.h
    VALUE_MADE = 32,     // text that a function has made
    VALUE_OF_SHEET = 64, // and that function is a spreadsheet's
    VALUE_OPERAND = 128  // written in a criterion
};

typedef struct Value {
    uint8_t type;
    uint8_t flags;
    uint16_t variant;
    uint32_t length;
    union {
        int64_t integer;
        double real;
        const char *bytes;
        char *own_bytes;
        struct Value *items;
        const void *pointer;
    } as;
} Value;

// Values that share storage may differ in length. Whoever reaches to its end may append in place,
// since the others do not see that far. This makes appending linear however it is written.
typedef struct Header {
    uint32_t references;
    uint32_t used; // bytes or items, as is `capacity`
    uint32_t capacity;
    uint16_t depth;       // of nesting
    bool is_lasting : 1;  // shared with later calls or prepared, so sharers must not append to it
    bool holds_cells : 1; // at any depth
    bool is_indexed_exactly : 1; // a prepared set was hashed by exact code
    HashIndex *index;            // of a structure's keys, or of a prepared set's elements
    uint64_t sieve;              // of a small prepared set, else 0: see tally.h
} Header;

static inline Header *value_header(Value value) {
    return (Header *)(void *)value.as.items - 1;
}

static inline Value value_void(void) {
    return (Value){.type = TYPE_VOID};
}
static inline Value value_missing(void) {
    return (Value){.type = TYPE_MISSING};
}
static inline Value value_failure(void) {
    return (Value){.type = TYPE_FAILED};
}
static inline Value value_boolean(bool truth) {
    return (Value){.type = TYPE_BOOLEAN, .as.integer = truth};
}
static inline Value value_integer(int64_t integer) {
    return (Value){.type = TYPE_INTEGER, .as.integer = integer};
}
static inline Value value_real(double real) {
    return (Value){.type = TYPE_REAL, .as.real = real};
}

static inline bool value_failed(Value value) {
    return value.type == TYPE_FAILED;
}

// Records an error and gives a failed value: return FAILURE(context, "format", ...).
#define FAILURE(...) (fail(__VA_ARGS__), value_failure())

static inline Value value_retain(Value value) {
    if (value.flags & VALUE_COUNTED) {
        value_header(value)->references++;
    }
    return value;
}

void value_destroy(Context *context, Value value);

static inline void value_release(Context *context, Value value) {
    if ((value.flags & VALUE_COUNTED) && --value_header(value)->references == 0) {
        value_destroy(context, value);
    }
}

// Releases what `place` holds and puts `value`, which it takes over, there. False if that failed.
static inline bool value_replace(Context *context, Value *place, Value value) {
    value_release(context, *place);
    *place = value;
    return !value_failed(value);
}

// Takes over `value` and returns it, unless there has been an error.
static inline Value value_checked(Context *context, Value value) {
    if (context_ok(context)) {
        return value;
    }
    value_release(context, value);
    return value_failure();
}

// The value without its spelling. Borrowed from the argument.
static inline Value value_plain(Value value) {
    return value.type == TYPE_SPELLED ? value.as.items[0] : value;
}

Kind value_kind(Value value);
const char *kind_name(Kind kind);

// A numeral, date or boolean that keeps `spelling` as its text.
Value value_spelled(Context *context, Value plain, Value spelling);

// An equal value that borrows no text and shares nothing, so that it can outlive its source.
Value value_detach(Context *context, Value value);

#endif
