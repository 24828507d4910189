// The function library. One table row declares a function; arguments are checked and converted
// from that row before its body runs.
#ifndef FORMULA_LIB_BUILTIN_H
#define FORMULA_LIB_BUILTIN_H

#include "core/ops/session.h"

typedef struct Call Call;

enum {
    MAPS = 1,            // given a set first, it applies to each element
    SEES_VOID = 2,       // void as its first argument does not make the result void
    HAS_STATE = 4,       // it depends on the session or changes it, so it is never folded
    NO_RESULT = 8,       // a procedure
    WRITES = 16,         // it adds to the output
    CALLS_BACK = 32,     // it calls a function value: see Iteration
    IS_FORM = 64,        // its variant is a Form
    TAKES_PAIRS = 128,   // every other argument is a name, as with the letter w
    TAKES_HEADER = 256,  // the first row of its second argument holds names
    GIVES_NUMERAL = 512, // these two let formula_check see a comparison of unlike types
    GIVES_DATE = 1024,
    // On plain numbers the interpreter does these itself, without a call.
    PICKS_LEAST = 1 << 11,
    PICKS_GREATEST = 1 << 12,
    ROUNDS = 1 << 13, // its variant is a Rounding
    DROPS_SIGN = 1 << 14,
    READS_DIGITS = 1 << 15,   // it always works exactly, and gives other code the nearest doubles
    ONLY_TELLS_TIME = 1 << 16 // with HAS_STATE: all sessions of a run have the same clock
};

// Functions that are syntax: the compiler treats their arguments in a way of their own.
typedef enum Form {
    FORM_NONE,
    FORM_CASE,
    FORM_CHOOSE,
    FORM_COMPARE,
    FORM_EXACT,
    FORM_EXISTING,
    FORM_EXPRESSION,
    FORM_IF,
    FORM_SEE,
    FORM_SELF,
    FORM_TABLE_PROCESS,
    FORM_TRY
} Form;

// The fields are in the order in which a row reads well, at the cost of some padding.
typedef struct Builtin { // NOLINT(clang-analyzer-optin.performance.Padding)
    const char *name;
    const char *parameters; // for the help
    // A letter for each parameter. Those after "|" are optional, and "*" repeats the last.
    //   a anything      n numeral       i 64-bit integer    t the text of a scalar
    //   d date          s set           f function, or the name of one
    //   w like t, but a name, so a bare word here is never a slip for an input
    // Except for `a`, a void argument makes the result void.
    const char *kinds;
    uint32_t flags;
    Value (*body)(const Call *call); // NULL for a form that needs none
    int variant;                     // for a shared body
    const char *summary;
} Builtin;

// A body that CALLS_BACK runs once more after each call that it asks for, so that recursion
// through it takes no C stack. What it needs in between lives here, on the interpreter's stack.
typedef struct Iteration {
    Value kept; // these two start out missing
    Value aside;
    Value turn;   // integer: the number of calls so far
    Value answer; // of the last call
} Iteration;

// Borrowed values that stay alive while the body waits.
typedef struct Request {
    Value function;
    Value arguments[2];
    uint32_t count;
    bool is_spread; // the one argument is a set of arguments
} Request;

struct Call {
    Context *context;
    Session *session;
    const Builtin *builtin;
    Value *arguments;
    size_t count;
    Iteration *iteration;
    Request *request; // a body that fills this in returns a missing value
};

typedef struct BuiltinGroup {
    const Builtin *rows;
    size_t count;
} BuiltinGroup;

BuiltinGroup type_builtins(void);
BuiltinGroup choice_builtins(void);
BuiltinGroup number_builtins(void);
BuiltinGroup money_builtins(void);
BuiltinGroup finance_builtins(void);
BuiltinGroup text_builtins(void);
BuiltinGroup word_builtins(void);
BuiltinGroup date_builtins(void);
BuiltinGroup period_builtins(void);
BuiltinGroup set_builtins(void);
BuiltinGroup summary_builtins(void);
BuiltinGroup statistic_builtins(void);
BuiltinGroup matrix_builtins(void);
BuiltinGroup function_builtins(void);
BuiltinGroup output_builtins(void);
BuiltinGroup table_builtins(void);
BuiltinGroup spreadsheet_builtins(void);

// An underscore counts as a blank. NULL if there is none.
const Builtin *builtin_find(Slice name);

// The same, but NULL comes with an error that suggests a name.
const Builtin *builtin_require(Context *context, Slice name);

// What to write in place of a function of SQL or of spreadsheets, or NULL.
const char *foreign_function_advice(Slice name);

COLD void refuse_unknown_function(Context *context, Slice name);

// A set of all names.
Value builtin_names(Context *context);

// "round(x [, digits]): Rounds ..."
Value builtin_help(Context *context, const Builtin *builtin);

static inline bool builtin_is_of_spreadsheets(const Builtin *builtin) {
    return builtin->name[0] != ascii_lower(builtin->name[0]);
}

// Whether the parser or the compiler must know it, so that no package can take its place.
static inline bool builtin_is_syntax(const Builtin *builtin) {
    return (builtin->flags & (IS_FORM | NO_RESULT)) != 0;
}

Form builtin_form(const Builtin *builtin);

// The letter for an argument, or NUL if there are not that many.
char builtin_kind(const Builtin *builtin, size_t position);

bool builtin_takes(const Builtin *builtin, size_t count);
bool builtin_check_count(Context *context, const Builtin *builtin, size_t count);

// Converts the arguments in place, and runs the body.
Value builtin_call(const Call *call);

// For bodies: a value within the argument at `position`, as the letter `kind` asks for it.
Value convert_for_call(const Call *call, size_t position, char kind, Value argument);

// For bodies: "round: argument 2 must be a whole number, not literal 'x'".
COLD Value refuse_argument(const Call *call, size_t position, Value argument, const char *expected);

// For bodies: an error that begins with the function's name.
#define CALL_FAILURE(call, ...) (fail((call)->context, __VA_ARGS__), name_the_failure(call))
COLD Value name_the_failure(const Call *call);

static inline Slice text_argument(const Call *call, size_t position) {
    return (Slice){call->arguments[position].as.bytes, call->arguments[position].length};
}

static inline int64_t integer_argument(const Call *call, size_t position, int64_t otherwise) {
    return position < call->count ? call->arguments[position].as.integer : otherwise;
}

#endif
