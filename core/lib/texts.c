// Functions of text. Positions and lengths count characters, from 0.
#include "core/base/digits.h"
#include "core/lib/bodies.h"
#include "core/ops/index.h"
#include "core/ops/set_algebra.h"
#include "core/spelling/date_picture.h"
#include "core/spelling/number_picture.h"
#include "core/value/cell.h"
#include "core/value/entities.h"
#include "core/value/normalization.h"
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/value/supplied.h"
#include "core/value/text.h"

static Value part_of_first(const Call *call, Slice part) {
    return text_part(call->context, call->arguments[0], part);
}

// Replaces a scalar first argument by its text, for functions that also take containers.
static bool take_first_as_text(const Call *call) {
    const Value first = call->arguments[0];
    return value_replace(call->context, &call->arguments[0],
                         is_scalar(first)
                             ? value_to_text(call->context, first)
                             : refuse_argument(call, 0, first, "text or a parameter set"));
}

static bool count_argument(const Call *call, size_t position, size_t *count) {
    const int64_t integer = integer_argument(call, position, INT32_MAX);
    *count = integer > INT32_MAX ? INT32_MAX : (size_t)integer;
    return integer >= 0 ||
           !value_failed(refuse_argument(call, position, call->arguments[position], "0 or more"));
}

// From the character at `position`, which counts from the end if it is negative.
static Slice text_from(Context *context, Slice text, int64_t position) {
    if (position < 0) {
        position += (int64_t)text_count(context, text);
    }
    return position <= 0 ? text : slice_from(text, text_offset(context, text, (uint64_t)position));
}

static Value call_length(const Call *call) {
    const bool is_container =
        call->arguments[0].type == TYPE_SET || call->arguments[0].type == TYPE_STRUCTURE;
    return is_container || take_first_as_text(call) ? index_size(call->context, call->arguments[0])
                                                    : value_failure();
}

static Value call_trim(const Call *call) {
    if (call->arguments[0].type == TYPE_SET) {
        return set_distinct(call->context, call->arguments[0]);
    }
    const Value source = call->arguments[0];
    if (!take_first_as_text(call)) {
        return value_failure();
    }
    Slice text = trim_blanks(text_argument(call, 0));
    while (text.length > 0 &&
           (is_line_break(text.bytes[0]) || is_line_break(slice_end(text)[-1]))) {
        text = trim_blanks((Slice){text.bytes + is_line_break(text.bytes[0]), text.length - 1});
    }
    charge(call->context, (call->arguments[0].length - text.length) / 4);
    return value_made_from(source, part_of_first(call, text));
}

static Value call_change_case(const Call *call) {
    return text_in_case(call->context, text_argument(call, 0), (Casing)call->builtin->variant);
}

static Value call_middle(const Call *call) {
    const bool has_start = call->builtin->variant;
    const Slice text = text_from(call->context, text_argument(call, 0),
                                 has_start ? integer_argument(call, 1, 0) : 0);
    size_t count = 0;
    return count_argument(call, has_start ? 2 : 1, &count)
               ? part_of_first(call, (Slice){text.bytes, text_offset(call->context, text, count)})
               : value_failure();
}

static Value call_right(const Call *call) {
    size_t count = 0;
    if (!count_argument(call, 1, &count)) {
        return value_failure();
    }
    return count == 0 ? text_empty()
                      : part_of_first(call, text_from(call->context, text_argument(call, 0),
                                                      -(int64_t)count));
}

static Value call_find(const Call *call) {
    const Slice text = text_argument(call, 0);
    const char *found =
        text_find(call->context, text_from(call->context, text, integer_argument(call, 2, 0)),
                  text_argument(call, 1));
    return value_integer(
        found == NULL ? -1 : (int64_t)text_count(call->context, slice_between(text.bytes, found)));
}

static Value call_replace(const Call *call) {
    if (call->arguments[1].length == 0) {
        return part_of_first(call, text_argument(call, 0));
    }
    return text_replace(call->context, text_argument(call, 0), text_argument(call, 1),
                        text_argument(call, 2), SIZE_MAX);
}

static Value call_repeat(const Call *call) {
    Value text = text_empty();
    size_t times = 0;
    if (count_argument(call, 1, &times)) {
        text_append_repeated(call->context, &text, text_argument(call, 0), times);
    }
    return value_checked(call->context, text);
}

static Value split_by_width(const Call *call, uint64_t width) {
    Value parts = set_empty();
    for (Slice rest = text_argument(call, 0); rest.length > 0 && context_ok(call->context);) {
        const size_t length = text_offset(call->context, rest, width);
        set_push(call->context, &parts, part_of_first(call, (Slice){rest.bytes, length}));
        rest = slice_from(rest, length);
    }
    return parts;
}

static Value call_split(const Call *call) {
    const Value by = call->arguments[1];
    int64_t width = 0;
    if (value_kind(by) == KIND_NUMERAL && numeral_as_integer(value_plain(by), &width) &&
        width > 0) {
        return split_by_width(call, (uint64_t)width);
    }
    if (by.type == TYPE_VOID) {
        return by;
    }
    if (by.type != TYPE_TEXT) {
        return refuse_argument(call, 1, by, "a separator or a width of 1 or more");
    }
    if (by.length == 0) {
        return split_by_width(call, 1);
    }
    Value parts = set_empty();
    for (Slice rest = text_argument(call, 0);;) {
        const char *found = text_find(call->context, rest, text_slice(by));
        set_push(call->context, &parts,
                 part_of_first(call, found == NULL ? rest : slice_between(rest.bytes, found)));
        if (found == NULL) {
            return parts;
        }
        rest = slice_between(found + by.length, slice_end(rest));
    }
}

static Value join_values(Context *context, const Value *values, size_t count, Slice separator) {
    Value text = text_empty();
    bool is_first = true;
    for (size_t i = 0; i < count && charge(context, 1); i++) {
        if (values[i].type == TYPE_VOID) {
            continue;
        }
        if (is_first) {
            text =
                text_quoted(value_to_text(context, values[i]), QUOTING_DOUBLE); // may grow in place
        } else if (text_append(context, &text, separator)) {
            text_append_value(context, &text, values[i]);
        }
        is_first = false;
    }
    return text;
}

static Value call_join(const Call *call) {
    return text_marked(join_values(call->context, call->arguments[0].as.items,
                                   call->arguments[0].length,
                                   call->count > 1 ? text_argument(call, 1) : SLICE("")),
                       VALUE_MADE);
}

static Value call_concat(const Call *call) {
    return text_marked(join_values(call->context, call->arguments, call->count, SLICE("")),
                       VALUE_MADE);
}

static Value call_code(const Call *call) {
    Slice text = text_argument(call, 0);
    if (text.length == 0) {
        return CALL_FAILURE(call, "empty text has no first character");
    }
    const uint32_t character = utf8_next(&text.bytes, slice_end(text));
    return value_integer(character >= STRAY_BYTE ? character - STRAY_BYTE : character);
}

static Value call_chr(const Call *call) {
    const int64_t code = integer_argument(call, 0, 0);
    if (code < 0 || code > LAST_CODE_POINT || is_surrogate((uint32_t)code)) {
        return refuse_argument(call, 0, call->arguments[0], "the code of a Unicode character");
    }
    Value text = text_empty();
    text_append_character(call->context, &text, (uint32_t)code);
    return text;
}

static Value call_pad(const Call *call) {
    Context *context = call->context;
    const Slice text = text_argument(call, 0);
    const int64_t width = integer_argument(call, 1, 0);
    const Slice fill = call->count > 2 ? text_argument(call, 2) : SLICE(" ");
    if (text_count(context, fill) != 1) {
        return refuse_argument(call, 2, call->arguments[2], "one character");
    }
    const size_t count = text_count(context, text);
    Value padded = text_copy(context, width < 0 ? text : SLICE(""));
    text_append_repeated(context, &padded, fill,
                         magnitude_of(width) > count ? magnitude_of(width) - count : 0);
    text_append(context, &padded, width < 0 ? SLICE("") : text);
    return padded;
}

Value call_format(const Call *call) {
    const Value value = value_plain(call->arguments[0]);
    if (is_empty_text(call->context, value)) {
        return text_empty();
    }
    const Slice picture = text_argument(call, 1);
    Value text = value_missing();
    if (value.type == TYPE_DATE) {
        text = format_date(call->context, value, picture);
    } else if (is_numeral(value)) {
        text = format_numeral(call->context, call->arguments[0], picture);
    } else if (value.type == TYPE_TEXT) {
        text = format_text(call->context, text_slice(value), picture);
    }
    if (text.type == TYPE_MISSING) {
        return refuse_argument(call, 0, value, "a numeral or a date");
    }
    return value_failed(text) ? name_the_failure(call) : text_marked(text, VALUE_MADE);
}

static Value call_normalize(const Call *call) {
    const Slice form = call->count > 1 ? text_argument(call, 1) : SLICE("nfc");
    const bool composes = slice_is_in_any_case(form, "nfc") || slice_is_in_any_case(form, "nfkc");
    if (!composes && !slice_is_in_any_case(form, "nfd") && !slice_is_in_any_case(form, "nfkd")) {
        return refuse_argument(call, 1, call->arguments[1], "NFC, NFD, NFKC or NFKD");
    }
    return text_normalize(call->context, text_argument(call, 0), composes, form.length == 4);
}

static Value call_entities(const Call *call) {
    return (call->builtin->variant ? entities_encode : entities_decode)(call->context,
                                                                        text_argument(call, 0));
}

BuiltinGroup text_builtins(void) {
    static const Builtin rows[] = {
        {"length", "x", "a", GIVES_NUMERAL, call_length, 0,
         "The number of characters in a text, elements in a set, or members in a structure."},
        {"trim", "x", "a", 0, call_trim, 0,
         "A text without the blanks and line breaks around it, or a set without repeated "
         "elements."},
        {"upper", "text", "t", MAPS, call_change_case, CASING_UPPER, "In upper case."},
        {"lower", "text", "t", MAPS, call_change_case, CASING_LOWER, "In lower case."},
        {"left", "text, count", "ti", MAPS, call_middle, false, "The first characters."},
        {"right", "text, count", "ti", MAPS, call_right, 0, "The last characters."},
        {"middle", "text, start [, count]", "ti|i", MAPS, call_middle, true,
         "The characters from a position on. Positions start at 0, and negative ones count from "
         "the end."},
        {"find", "text, part [, start]", "tt|i", MAPS, call_find, 0,
         "The position of the first occurrence, or -1."},
        {"replace", "text, old, new", "ttt", MAPS, call_replace, 0,
         "With every occurrence replaced."},
        {"repeat", "text, count", "ti", MAPS, call_repeat, 0, "The text so many times over."},
        {"split", "text, separator or width", "ta", MAPS, call_split, 0,
         "The set of the parts between separators, or of parts of a width."},
        {"join", "set [, separator]", "s|t", 0, call_join, 0,
         "The texts of the elements in one. Voids are skipped."},
        {"concat", "x, ...", "|a*", SEES_VOID, call_concat, 0,
         "The texts of values of any type in one. Voids are skipped."},
        {"code", "text", "t", MAPS, call_code, 0, "The Unicode code point of the first character."},
        {"chr", "code", "i", MAPS, call_chr, 0, "The character with a Unicode code point."},
        {"pad", "text, width [, fill]", "ti|t", MAPS, call_pad, 0,
         "Filled up to a width with blanks or another character: on the left, or on the right if "
         "the width is negative."},
        {"format", "x, picture", "at", MAPS, call_format, 0,
         "A numeral or date as text, by a picture such as #,##0.00 or DD.MM.YYYY HH:II:SS."},
        {"normalize", "text [, form]", "t|w", MAPS, call_normalize, 0,
         "In a Unicode normal form: NFC unless NFD, NFKC or NFKD is given."},
        {"decode entities", "text", "t", MAPS, call_entities, false,
         "With HTML entities turned into characters."},
        {"encode entities", "text", "t", MAPS, call_entities, true,
         "With markup characters, quotes and all beyond ASCII turned into HTML entities."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
