// Choosing and failing. Most of these are forms, which the compiler builds.
#include "core/base/message.h"
#include "core/lib/builtin.h"
#include "core/match/criterion.h"
#include "core/value/print.h"

enum {
    LONGEST_OWN_MESSAGE = 150
}; // characters

// The form compare(x, :text). The other form is an ordinary comparison.
static Value call_compare(const Call *call) {
    Context *context = call->context;
    Criterion *criterion = criterion_parse(context, text_argument(call, 1));
    if (criterion == NULL) {
        error_within(context, "criterion", text_argument(call, 1));
        return value_failure();
    }
    const bool accepts =
        criterion_accepts(context, criterion, call->arguments[0], call->session->epsilon);
    criterion_free(context, criterion);
    return value_boolean(accepts);
}

static Value call_error(const Call *call) {
    const Value text = value_to_text(call->context, call->arguments[0]);
    char message[LONGEST_OWN_MESSAGE * UTF8_LONGEST + 4] = "error(...) was called with no message";
    if (text.length > 0 && call->arguments[0].type != TYPE_VOID) {
        write_excerpt(message, (Slice){text.as.bytes, text.length}, LONGEST_OWN_MESSAGE);
    }
    value_release(call->context, text);
    return FAILURE(call->context, "%s", message);
}

BuiltinGroup choice_builtins(void) {
    static const Builtin rows[] = {
        {"compare", "x, comparison", "at", IS_FORM | SEES_VOID | HAS_STATE, call_compare,
         FORM_COMPARE,
         "Tests x against the right side of a comparison, as in compare(x, >4), or against a "
         "criterion given as text after a colon."},
        {"case", "x, key, value, ... [, default]", "aaa*", IS_FORM, NULL, FORM_CASE,
         "The value after the first key for which x = key, else the default, else void. A set as "
         "key means any of its elements. Lazy."},
        {"choose", "index, value, ...", "aa*", IS_FORM, NULL, FORM_CHOOSE,
         "The value at an index from 0. Lazy."},
        {"try", "x [, fallback]", "a|a", IS_FORM, NULL, FORM_TRY,
         "The value of x, or the fallback or void if x ends in an error. Limits are not caught."},
        {"exact", "x", "a", IS_FORM, NULL, FORM_EXACT,
         "The value of x by school arithmetic, in which 0.1 + 0.2 is 0.3 and 1 / 3 * 3 is 1."},
        {"error", "message", "a", SEES_VOID, call_error, 0, "Stops with this message."},
        {"expression", "text", "a", IS_FORM | HAS_STATE, NULL, FORM_EXPRESSION,
         "Runs text as a formula, which sees the inputs and copies of the variables."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
