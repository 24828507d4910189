// Procedures that write. Their text is the result of a program that has no other.
#include "core/lib/builtin.h"
#include "core/ops/variable.h"
#include "core/value/print.h"
#include "core/value/text.h"

static Value call_write(const Call *call) {
    Extras *extras = session_extras(call->context, call->session);
    for (size_t i = 0; extras != NULL && i < call->count; i++) {
        text_append_value(call->context, &extras->output, call->arguments[i]);
    }
    if (extras != NULL && call->builtin->variant) {
        text_append_byte(call->context, &extras->output, '\n');
    }
    return value_void();
}

static void write_variable(Context *context, Value *output, Value name, Value variable,
                           size_t level) {
    text_append_repeated(context, output, SLICE("  "), level);
    text_append_value(context, output, name);
    text_append(context, output, SLICE(": "));
    text_append_value(context, output, variable_value(variable));
    text_append_byte(context, output, '\n');
    const Value members = variable_members(context, variable);
    for (size_t i = 0; i < members.length && charge(context, 4); i += 2) {
        write_variable(context, output, members.as.items[i], members.as.items[i + 1], level + 1);
    }
    value_release(context, members);
}

// The compiler passes the variable with its members, and then its name.
static Value call_see(const Call *call) {
    Extras *extras = session_extras(call->context, call->session);
    if (extras != NULL) {
        write_variable(call->context, &extras->output, call->arguments[1], call->arguments[0], 0);
    }
    return value_void();
}

// The parser takes any other include for itself, if it stands where it may.
static Value call_include(const Call *call) {
    if (slice_is(text_argument(call, 0), "Support Library")) {
        return value_void();
    }
    return CALL_FAILURE(call, "write it as a statement of its own, outside any if, loop or "
                              "brackets, and with the package's name spelled out");
}

BuiltinGroup output_builtins(void) {
    enum {
        WRITER = SEES_VOID | HAS_STATE | NO_RESULT | WRITES
    };
    static const Builtin rows[] = {
        {"echo", "[x, ...]", "|a*", WRITER, call_write, true,
         "Writes the texts of the values and a line break. A program without a result returns what "
         "it wrote."},
        {"print", "[x, ...]", "|a*", WRITER, call_write, false,
         "Like echo, without the line break."},
        {"see", "variable", "a|a", WRITER | IS_FORM, call_see, FORM_SEE,
         "Writes a variable and all its members, a line for each."},
        {"include", "package", "w", HAS_STATE | NO_RESULT, call_include, 0,
         "Lets the rest of the formula call a package's functions without the package's name. "
         "Support Library is accepted and does nothing."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
