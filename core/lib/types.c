// Asking for a value's type, and converting between types.
#include "core/lib/builtin.h"
#include "core/ops/arithmetic.h"
#include "core/ops/index.h"
#include "core/spelling/numeral_reader.h"
#include "core/value/cell.h"
#include "core/value/json.h"
#include "core/value/print.h"
#include "core/value/structure.h"
#include "core/value/text.h"

static Value call_type(const Call *call) {
    return text_borrow(slice_of(kind_name(value_kind(call->arguments[0]))));
}

static Value call_type_detailed(const Call *call) {
    const Value value = call->arguments[0];
    const bool is_plain = value.type != TYPE_SPELLED && !(value.flags & VALUE_WRITTEN);
    if (value.type == TYPE_TEXT && value.variant != QUOTING_NONE) {
        return text_borrow(value.variant == QUOTING_SOFT ? SLICE("'literal'")
                                                         : SLICE("\"literal\""));
    }
    if (is_plain && is_numeral(value)) {
        return text_borrow(SLICE("plain numeral"));
    }
    return is_plain && value.type == TYPE_DATE ? text_borrow(SLICE("plain date")) : call_type(call);
}

static Value call_null(const Call *call) {
    (void)call;
    return value_void();
}

static Value call_is(const Call *call) {
    return value_boolean((int)value_kind(call->arguments[0]) == call->builtin->variant);
}

static Value call_is_integer(const Call *call) {
    const Value value = value_plain(call->arguments[0]);
    int64_t integer = 0;
    return value_boolean(is_numeral(value) && numeral_as_integer(value, &integer));
}

static Value call_literal(const Call *call) {
    const Value text = value_to_text(call->context, call->arguments[0]);
    return text_marked(text_quoted(text, (Quoting)call->builtin->variant),
                       is_supplied_text(text) ? 0 : VALUE_VERBATIM);
}

static Value call_numeral(const Call *call) {
    const Value value = call->arguments[0];
    Value numeral = value_retain(as_operand_numeral(call->context, value));
    if (numeral.type == TYPE_MISSING && value.type == TYPE_TEXT) {
        numeral = read_technical_numeral(call->context, text_slice(value));
    }
    if (numeral.type != TYPE_MISSING) {
        return value_failed(numeral) ? name_the_failure(call) : numeral;
    }
    return CALL_FAILURE(call, "cannot read %s as a numeral%s", describe(call->context, value).text,
                        conversion_advice(value));
}

static Value call_boolean(const Call *call) {
    const Value value = call->arguments[0];
    const Value meaning = value.type == TYPE_TEXT
                              ? cell_meaning(call->context, text_slice(value), CELL_ANYTHING)
                              : value;
    const Value numeral =
        as_operand_numeral(call->context, meaning.type == TYPE_MISSING ? value : meaning);
    if (numeral.type == TYPE_MISSING) {
        return CALL_FAILURE(call, "cannot read %s as true or false",
                            describe(call->context, value).text);
    }
    return value_boolean(numeral_real(numeral) != 0);
}

static Value call_clean_numeral(const Call *call) {
    const Slice symbol = call->count > 1 ? text_argument(call, 1) : SLICE(".");
    if (!slice_is(symbol, ".") && !slice_is(symbol, ",")) {
        return refuse_argument(call, 1, call->arguments[1], "\".\" or \",\"");
    }
    const Value value = cell_as_text(call->arguments[0]);
    if (value_kind(value) == KIND_NUMERAL) {
        return value_retain(as_operand_numeral(call->context, value));
    }
    if (value.type != TYPE_TEXT) {
        return refuse_argument(call, 0, value, "text");
    }
    const Value numeral = read_commercial_numeral(call->context, text_slice(value), symbol.bytes[0],
                                                  call->builtin->variant);
    return value_failed(numeral) ? name_the_failure(call) : numeral;
}

static Value call_soft_cast(const Call *call) {
    const Value value = value_plain(call->arguments[0]);
    const Value meaning = value.type == TYPE_TEXT
                              ? cell_meaning(call->context, text_slice(value), CELL_ANYTHING)
                              : value_missing();
    return value_retain(meaning.type == TYPE_MISSING ? value : meaning);
}

static void put_pair(Context *context, Value *structure, const Value *pair) {
    const Value name = member_name(context, pair[0]);
    structure_put(context, structure, name, value_retain(pair[1]));
    value_release(context, name);
}

static Value call_structure(const Call *call) {
    Value structure = structure_empty();
    if (call->count == 1 && call->arguments[0].type == TYPE_SET) {
        const Value pairs = call->arguments[0];
        for (size_t i = 0; i < pairs.length && context_ok(call->context); i++) {
            const Value pair = pairs.as.items[i];
            if (pair.type == TYPE_SET && pair.length == 2) {
                put_pair(call->context, &structure, pair.as.items);
            } else {
                (void)CALL_FAILURE(call, "element %zu is no pair {key, value}", i);
            }
        }
        return value_checked(call->context, structure);
    }
    if (call->count % 2 != 0) {
        return CALL_FAILURE(call, "the last key has no value");
    }
    for (size_t i = 0; i < call->count && context_ok(call->context); i += 2) {
        put_pair(call->context, &structure, &call->arguments[i]);
    }
    return structure;
}

static Value call_json(const Call *call) {
    const Value value = cell_as_text(call->arguments[0]);
    if (value.type != TYPE_TEXT) {
        return value_retain(value);
    }
    const Value json = json_read(call->context, value);
    return is_supplied_text(value) ? value_from_input(json, VALUE_SUPPLIED) : json;
}

static Value call_to_json(const Call *call) {
    return json_write(call->context, call->arguments[0]);
}

BuiltinGroup type_builtins(void) {
    static const Builtin rows[] = {
        {"type", "x", "a", SEES_VOID, call_type, 0, "The name of the value's type."},
        {"type detailed", "x", "a", SEES_VOID, call_type_detailed, 0,
         "Like type, but tells the quotes of a literal, and whether a numeral or date is plain."},
        {"null", "", "", 0, call_null, 0, "Void, which is NULL in SQL."},
        {"literal", "x", "a", 0, call_literal, QUOTING_NONE, "The text of any value."},
        {"softquoted literal", "x", "a", 0, call_literal, QUOTING_SOFT,
         "The text of any value, with its wildcards live after = and <>."},
        {"quoted literal", "x", "a", 0, call_literal, QUOTING_DOUBLE,
         "The text of any value, which is never a pattern."},
        {"numeral", "x", "a", MAPS, call_numeral, 0,
         "A plain numeral from a boolean or from text, which may have an exponent or begin with "
         "0x, 0o or 0b."},
        {"boolean", "x", "a", MAPS, call_boolean, 0,
         "A boolean from the text true or false, or from a numeral, which is true unless it is 0."},
        {"clean numeral", "text [, decimal symbol]", "a|t", MAPS, call_clean_numeral, false,
         "Reads an amount with currency, unit, thousands separators, trailing minus or "
         "parentheses. The decimal symbol is a point unless a comma is given."},
        {"smart numeral", "text [, decimal symbol]", "a|t", MAPS, call_clean_numeral, true,
         "Like clean numeral, and scales by a following %, k, m, mio or bn."},
        {"soft cast", "x", "a", MAPS, call_soft_cast, 0,
         "The numeral, ISO date or boolean that a text spells. Anything else stays as it is."},
        {"structure", "[key, value, ...]", "|a*", SEES_VOID | TAKES_PAIRS, call_structure, 0,
         "A structure with these members, or with those of one set of {key, value} pairs."},
        {"json", "text", "a", 0, call_json, 0,
         "The value that JSON text holds. A value that is no text stays as it is."},
        {"to json", "x", "a", SEES_VOID, call_to_json, 0, "The value as JSON text."},
        {"is numeral", "x", "a", SEES_VOID, call_is, KIND_NUMERAL,
         "Whether the value is a numeral."},
        {"is integer", "x", "a", SEES_VOID, call_is_integer, 0,
         "Whether the value is a whole number that fits 64 bits."},
        {"is literal", "x", "a", SEES_VOID, call_is, KIND_LITERAL, "Whether the value is text."},
        {"is boolean", "x", "a", SEES_VOID, call_is, KIND_BOOLEAN,
         "Whether the value is true or false."},
        {"is date", "x", "a", SEES_VOID, call_is, KIND_DATE,
         "Whether the value is a date, a time, both, or the blank date."},
        {"is set", "x", "a", SEES_VOID, call_is, KIND_SET, "Whether the value is a parameter set."},
        {"is structure", "x", "a", SEES_VOID, call_is, KIND_STRUCTURE,
         "Whether the value is a structure."},
        {"is void", "x", "a", SEES_VOID, call_is, KIND_VOID, "Whether the value is void."},
        {"is function", "x", "a", SEES_VOID, call_is, KIND_FUNCTION,
         "Whether the value is a function."},
        {"existing", "reference", "a", IS_FORM, NULL, FORM_EXISTING,
         "Whether an input, variable, member or element is there, even if it is void."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
