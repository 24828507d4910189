// Ranges of text, in which one character or one number changes: {Row a..Row f}, {A09..A12}.
#include "core/base/digits.h"
#include "core/base/message.h"
#include "core/ops/range.h"
#include "core/value/set.h"
#include "core/value/text.h"

enum {
    MOST_RANGE_DIGITS = 8
};

// The bytes that all ends share, at their start and at their end.
typedef struct Margins {
    size_t before;
    size_t after;
} Margins;

static Slice changing_part(Value end, Margins margins) {
    return (Slice){end.as.bytes + margins.before, end.length - margins.before - margins.after};
}

static bool is_continuation_byte(char byte) {
    return ((uint8_t)byte & 0xC0) == 0x80;
}

static Margins shared_margins(RangeEnds ends) {
    const Slice first = text_slice(ends.values[0]);
    size_t shortest = first.length;
    Margins margins = {first.length, first.length};
    for (size_t i = 1; i < ends.count; i++) {
        const Slice other = text_slice(ends.values[i]);
        shortest = other.length < shortest ? other.length : shortest;
        Margins shared = {0, 0};
        while (shared.before < shortest &&
               first.bytes[shared.before] == other.bytes[shared.before]) {
            shared.before++;
        }
        while (shared.after < shortest &&
               *(slice_end(first) - 1 - shared.after) == *(slice_end(other) - 1 - shared.after)) {
            shared.after++;
        }
        margins.before = shared.before < margins.before ? shared.before : margins.before;
        margins.after = shared.after < margins.after ? shared.after : margins.after;
    }
    if (margins.before + margins.after > shortest) {
        margins.after = shortest - margins.before;
    }
    while (margins.before > 0 && margins.before < first.length &&
           is_continuation_byte(first.bytes[margins.before])) {
        margins.before--;
    }
    while (margins.after > 0 && is_continuation_byte(*(slice_end(first) - margins.after))) {
        margins.after--;
    }
    return margins;
}

// A number changes as a whole, so the digits that its ends share belong to it.
static Margins without_digits(Slice text, Margins margins) {
    while (margins.before > 0 && ascii_is_digit(text.bytes[margins.before - 1])) {
        margins.before--;
    }
    while (margins.after > 0 && ascii_is_digit(*(slice_end(text) - margins.after))) {
        margins.after--;
    }
    return margins;
}

static bool read_changing_numbers(RangeEnds ends, Margins margins, int64_t *numbers) {
    for (size_t i = 0; i < ends.count; i++) {
        const Slice part = changing_part(ends.values[i], margins);
        if (part.length == 0 || part.length > MOST_RANGE_DIGITS ||
            skip_digits(part.bytes, slice_end(part)) != slice_end(part)) {
            return false;
        }
        digits_to_integer(part, false, &numbers[i]);
    }
    return true;
}

static bool read_changing_characters(RangeEnds ends, Margins margins, int64_t *characters) {
    for (size_t i = 0; i < ends.count; i++) {
        const Slice part = changing_part(ends.values[i], margins);
        const char *at = part.bytes;
        characters[i] = part.length == 0 ? STRAY_BYTE : utf8_next(&at, slice_end(part));
        if (at != slice_end(part) || characters[i] >= STRAY_BYTE) {
            return false;
        }
    }
    return true;
}

// The width that an end with a leading zero asks for.
static int padded_width(RangeEnds ends, Margins margins) {
    for (size_t i = 0; i < ends.count; i++) {
        const Slice part = changing_part(ends.values[i], margins);
        if (part.bytes[0] == '0') {
            return (int)part.length;
        }
    }
    return 1;
}

static Value text_around(Context *context, Value first, Margins margins, Slice middle) {
    Value text = text_empty();
    if (storage_own(context, &text, margins.before + middle.length + margins.after)) {
        text_append(context, &text, (Slice){first.as.bytes, margins.before});
        text_append(context, &text, middle);
        text_append(context, &text, slice_from(text_slice(first), first.length - margins.after));
    }
    return text_quoted(text, (Quoting)first.variant);
}

bool text_range_append(Context *context, Value *set, RangeEnds ends) {
    const Value first = ends.values[0];
    const Value last = ends.values[ends.count - 1];
    if (!charge(context, first.length / 2)) {
        return false;
    }
    if (ends.count == 2 && slices_equal(text_slice(first), text_slice(last))) {
        return set_add(context, set, first);
    }

    const Margins shared = shared_margins(ends);
    const Margins around_number = without_digits(text_slice(first), shared);
    int64_t points[3] = {0};
    const bool is_numbered = read_changing_numbers(ends, around_number, points);
    if (!is_numbered && !read_changing_characters(ends, shared, points)) {
        return fail(context,
                    "cannot count from '%s' to '%s'; the ends of a range must differ in one "
                    "character, or in one number of up to 8 digits",
                    excerpt(text_slice(first)).text, excerpt(text_slice(last)).text);
    }
    const int width = is_numbered ? padded_width(ends, around_number) : 0;
    Progression progression;
    bool ok = progression_begin(context, set, points, ends.count, 1, &progression);
    for (uint64_t i = 0; ok && i < progression.count; i++) {
        const uint32_t point = (uint32_t)progression_at(progression, i);
        char room[INTEGER_TEXT_SIZE];
        if (is_numbered) {
            ok = set_push(context, set,
                          text_around(context, first, around_number,
                                      slice_between(room, write_digits(room, point, width))));
        } else if (!is_surrogate(point)) {
            ok = set_push(
                context, set,
                text_around(context, first, shared, (Slice){room, utf8_encode(point, room)}));
        }
    }
    return ok;
}
