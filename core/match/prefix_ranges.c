#include "core/match/prefix_ranges.h"

#include "core/base/utf8.h"
#include "core/match/atoms.h"
#include "core/value/order.h"
#include "core/value/set.h"
#include "core/value/text.h"

// The bytes by which a range's ends sort, and the ends themselves.
enum {
    RANGE_LOW_KEY,
    RANGE_HIGH_KEY,
    RANGE_LOW,
    RANGE_HIGH,
    RANGE_WIDTH
};

// Whether a character comes through SQLite's conversions unchanged, and as one unit in UTF-16.
static bool is_safe_bound(uint32_t character, Encoding encoding) {
    if (character == 0 || is_surrogate(character)) {
        return false;
    }
    return encoding == ENCODING_UTF8 ? character <= LAST_CODE_POINT
                                     : character < 0xFFFD && character != 0xFEFF;
}

static uint32_t swap_bytes(uint32_t unit) {
    return (unit & 0xFF) << 8 | unit >> 8;
}

// The next safe character in the order of the encoding's bytes, or 0.
static uint32_t next_character(uint32_t character, Encoding encoding) {
    const bool is_swapped = encoding == ENCODING_UTF16_LITTLE;
    const uint32_t last = encoding == ENCODING_UTF8 ? LAST_CODE_POINT : 0xFFFF;
    for (uint32_t rank = (is_swapped ? swap_bytes(character) : character) + 1; rank <= last;
         rank++) {
        const uint32_t next = is_swapped ? swap_bytes(rank) : rank;
        if (is_safe_bound(next, encoding)) {
            return next;
        }
    }
    return 0;
}

static void append_encoded(Context *context, Value *text, uint32_t character, Encoding encoding) {
    if (encoding == ENCODING_UTF8) {
        text_append_character(context, text, character);
        return;
    }
    const uint32_t unit = encoding == ENCODING_UTF16_LITTLE ? swap_bytes(character) : character;
    text_append(context, text, (Slice){(const char[]){(char)(unit >> 8), (char)(unit & 0xFF)}, 2});
}

static Value encoded_text(Context *context, const uint32_t *characters, size_t count,
                          Encoding encoding) {
    Value text = text_empty();
    for (size_t i = 0; i < count && !value_failed(text); i++) {
        append_encoded(context, &text, characters[i], encoding);
    }
    return text;
}

// Spoils the atoms of the alternative, which nobody reads again.
static void add_range(Context *context, Value *rows, uint32_t *atoms, Encoding encoding) {
    size_t length = 0;
    while (is_safe_bound(atoms[length], encoding)) {
        length++;
    }
    const Value low = encoded_text(context, atoms, length, ENCODING_UTF8);
    set_push(context, rows, encoded_text(context, atoms, length, encoding));
    while (length > 0 && next_character(atoms[length - 1], encoding) == 0) {
        length--;
    }
    if (length > 0) {
        atoms[length - 1] = next_character(atoms[length - 1], encoding);
    }
    // As a key, a set sorts above all text.
    set_push(context, rows,
             length == 0 ? set_empty() : encoded_text(context, atoms, length, encoding));
    set_push(context, rows, low);
    set_push(context, rows,
             length == 0 ? value_void() : encoded_text(context, atoms, length, ENCODING_UTF8));
}

static Value merge_ranges(Context *context, Value rows) {
    Value ranges = set_empty();
    for (size_t i = 0; i < rows.length && context_ok(context);) {
        const Value *first = &rows.as.items[i];
        const Value *highest = first;
        for (i += RANGE_WIDTH; i < rows.length; i += RANGE_WIDTH) {
            const Value *next = &rows.as.items[i];
            if (value_order(context, next[RANGE_LOW_KEY], highest[RANGE_HIGH_KEY], EXACTLY) >= 0) {
                break;
            }
            if (value_order(context, next[RANGE_HIGH_KEY], highest[RANGE_HIGH_KEY], EXACTLY) > 0) {
                highest = next;
            }
        }
        set_add(context, &ranges, first[RANGE_LOW]);
        set_add(context, &ranges, highest[RANGE_HIGH]);
    }
    return value_checked(context, ranges);
}

Value prefix_ranges(Context *context, Slice pattern, Encoding encoding) {
    Vector atoms = VECTOR_OF(uint32_t);
    Value rows = set_empty();
    atoms_read(context, pattern, 0, &atoms);
    uint32_t *all = atoms.items;
    for (size_t i = 0; i < atoms.count && context_ok(context); i++) {
        if (i == 0 || all[i - 1] == ATOM_END) {
            add_range(context, &rows, &all[i], encoding);
        }
    }
    vector_free(context, &atoms);
    sort_rows(context, rows.as.items, rows.length / RANGE_WIDTH, (Sorting){.width = RANGE_WIDTH});
    const Value ranges = merge_ranges(context, rows);
    value_release(context, rows);
    return ranges;
}
