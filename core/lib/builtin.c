// Checking and converting arguments by a function's row.
#include "core/lib/builtin.h"

#include "core/ops/arithmetic.h"
#include "core/value/date.h"
#include "core/value/exact.h"
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/value/supplied.h"

// Moves to the next argument's letter.
static char next_kind(const char **kinds) {
    *kinds += **kinds == '|';
    const char kind = **kinds;
    *kinds += kind != '\0' && (*kinds)[1] != '*';
    return kind;
}

char builtin_kind(const Builtin *builtin, size_t position) {
    const char *kinds = builtin->kinds;
    const size_t longest = strlen(kinds);
    char kind = next_kind(&kinds);
    for (size_t i = 0; i < position && i < longest; i++) {
        kind = next_kind(&kinds);
    }
    return kind;
}

static size_t least_arguments(const Builtin *builtin) {
    return strcspn(builtin->kinds, "|*");
}

bool builtin_takes(const Builtin *builtin, size_t count) {
    return count >= least_arguments(builtin) &&
           (count == 0 || builtin_kind(builtin, count - 1) != '\0');
}

bool builtin_check_count(Context *context, const Builtin *builtin, size_t count) {
    return builtin_takes(builtin, count) || fail(context, "too %s arguments: %s(%s) got %zu",
                                                 count < least_arguments(builtin) ? "few" : "many",
                                                 builtin->name, builtin->parameters, count);
}

Value name_the_failure(const Call *call) {
    error_prefix(call->context, "%s: ", call->builtin->name);
    return value_failure();
}

Value refuse_argument(const Call *call, size_t position, Value argument, const char *expected) {
    return CALL_FAILURE(call, "argument %zu must be %s, not %s%s", position + 1, expected,
                        describe(call->context, argument).text, conversion_advice(argument));
}

static Value as_date_argument(const Call *call, size_t position, Value argument) {
    if (value_kind(argument) == KIND_DATE) {
        return value_plain(argument);
    }
    if (argument.type != TYPE_TEXT) {
        return refuse_argument(call, position, argument, "a date");
    }
    const Value date = session_read_date(call->context, call->session,
                                         (Slice){argument.as.bytes, argument.length});
    return value_failed(date) ? name_the_failure(call) : date;
}

static Value as_numeral_argument(Context *context, Value argument) {
    const Value numeral = as_operand_numeral(context, argument);
    return context->is_exact ? exact_operand(context, numeral) : numeral;
}

Value convert_for_call(const Call *call, size_t position, char kind, Value argument) {
    Value numeral;
    int64_t integer = 0;
    switch (kind) {
    case 'n':
        numeral = as_numeral_argument(call->context, argument);
        return numeral.type != TYPE_MISSING
                   ? value_retain(numeral)
                   : refuse_argument(call, position, argument, "a numeral");
    case 'i':
        numeral = as_numeral_argument(call->context, argument);
        return numeral.type != TYPE_MISSING && numeral_as_integer(numeral, &integer)
                   ? value_integer(integer)
                   : refuse_argument(call, position, argument, "a whole number");
    case 't':
    case 'w':
        return is_scalar(argument) ? value_to_text(call->context, argument)
                                   : refuse_argument(call, position, argument, "text");
    case 'd':
        return as_date_argument(call, position, argument);
    case 's':
        return argument.type == TYPE_SET
                   ? value_retain(argument)
                   : refuse_argument(call, position, argument, "a parameter set");
    default:
        return argument.type == TYPE_FUNCTION || argument.type == TYPE_TEXT
                   ? value_retain(argument)
                   : refuse_argument(call, position, argument, "a function");
    }
}

// False if the body is not to run, because of an error or because the result is void.
static bool convert_argument(const Call *call, size_t position, char kind) {
    Value *argument = &call->arguments[position];
    if (argument->type == TYPE_VOID) {
        if (kind == 'a') {
            return position > 0 || (call->builtin->flags & SEES_VOID);
        }
        if (!(call->builtin->flags & NO_RESULT)) {
            return false; // a procedure must not do nothing in silence
        }
    }
    return kind == 'a' || value_replace(call->context, argument,
                                        convert_for_call(call, position, kind, *argument));
}

static Value call_on_first(const Call *call, char kind) {
    Context *context = call->context;
    const Value first = call->arguments[0];
    if (first.type != TYPE_SET || !(call->builtin->flags & MAPS)) {
        const Value result = convert_argument(call, 0, kind) ? call->builtin->body(call)
                                                             : value_checked(context, value_void());
        return kind == 't' || kind == 'w' ? value_made_from(first, result) : result;
    }
    Value results = set_with_room(context, first.length);
    for (size_t i = 0; i < first.length && charge(context, 1); i++) {
        call->arguments[0] = value_retain(first.as.items[i]);
        set_push(context, &results, call_on_first(call, kind));
        value_release(context, call->arguments[0]);
    }
    call->arguments[0] = first;
    return value_checked(context, results);
}

// Takes over `value`. The sets in it are new, and so can be changed in place.
static Value with_doubles(Context *context, Value value) {
    for (size_t i = 0; value.type == TYPE_SET && i < value.length; i++) {
        value.as.items[i] = with_doubles(context, value.as.items[i]);
    }
    if (numeral_is_real(value)) {
        value_replace(context, &value, value_real(numeral_real(value)));
    }
    return value;
}

NOINLINE static Value call_on_digits(const Call *call) {
    call->context->is_exact = true;
    const Value result = builtin_call(call);
    call->context->is_exact = false;
    return with_doubles(call->context, result);
}

Value builtin_call(const Call *call) {
    if (UNLIKELY(call->builtin->flags & READS_DIGITS) && !call->context->is_exact) {
        return call_on_digits(call);
    }
    const bool is_resumed = call->iteration != NULL && call->iteration->turn.as.integer > 0;
    if (call->count == 0 || is_resumed) {
        return call->builtin->body(call);
    }
    const char *kinds = call->builtin->kinds;
    const char first_kind = next_kind(&kinds);
    for (size_t i = 1; i < call->count; i++) {
        if (!convert_argument(call, i, next_kind(&kinds))) {
            return value_checked(call->context, value_void());
        }
    }
    return call_on_first(call, first_kind);
}
