#include "core/decision/witness.h"

#include <math.h>

#include "core/base/utf8.h"
#include "core/value/date.h"
#include "core/value/print.h"
#include "core/value/text.h"

typedef struct WitnessSearch {
    Context *context;
    const Ruler *ruler;
    uint32_t tick;
    Value found; // missing until then
} WitnessSearch;

DiscreteRange discrete_type_range(ColumnType type) {
    if (type == COLUMN_INTEGER) {
        return (DiscreteRange){INT64_MIN, INT64_MAX};
    }
    const int64_t days =
        type == COLUMN_DATE ? calendar_day_number((CalendarDay){LAST_YEAR, 12, 31}) + 1 : 1;
    return (DiscreteRange){0, type == COLUMN_BOOLEAN ? 1 : days * SECONDS_PER_DAY - 1};
}

DiscreteRange discrete_tick_range(const Ruler *ruler, uint32_t tick) {
    const DiscreteRange none = {1, 0};
    const int64_t inset = !tick_is_mark(tick);
    const Value before = mark_at_or_before(ruler, tick);
    const Value after = mark_at_or_after(ruler, tick);
    DiscreteRange range = discrete_type_range(ruler->type);
    if (before.type != TYPE_MISSING && before.as.integer >= range.low) {
        if (before.as.integer > range.high - inset) {
            return none;
        }
        range.low = before.as.integer + inset;
    }
    if (after.type != TYPE_MISSING && after.as.integer <= range.high) {
        if (after.as.integer < range.low + inset) {
            return none;
        }
        range.high = after.as.integer - inset;
    }
    return range;
}

Value discrete_value(ColumnType type, int64_t integer) {
    if (type == COLUMN_DATE) {
        return value_date(integer % SECONDS_PER_DAY == 0 ? DATE_DAY : DATE_DAY_AND_TIME, integer);
    }
    if (type == COLUMN_TIME) {
        return value_date(DATE_TIME, integer);
    }
    return type == COLUMN_BOOLEAN ? value_boolean(integer != 0) : value_integer(integer);
}

// Near the rules rather than at the end of the type, and a whole day, hour or minute if one fits.
static Value discrete_witness(const Ruler *ruler, uint32_t tick) {
    static const int64_t units[] = {SECONDS_PER_DAY, SECONDS_PER_HOUR, SECONDS_PER_MINUTE};
    const DiscreteRange range = discrete_tick_range(ruler, tick);
    if (ruler->type == COLUMN_INTEGER) {
        const int64_t nearest_to_zero = range.high < 0 ? range.high : 0;
        return value_integer(range.low > 0 ? range.low : nearest_to_zero);
    }
    if (ruler->type == COLUMN_DATE && ruler->mark_count == 0) {
        return value_date(DATE_DAY,
                          calendar_day_number((CalendarDay){2000, 1, 1}) * SECONDS_PER_DAY);
    }
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        const int64_t first = (range.low + units[i] - 1) / units[i] * units[i];
        if (first <= range.high) {
            const bool is_earliest = tick == FIRST_TICK && ruler->type == COLUMN_DATE;
            return discrete_value(ruler->type,
                                  is_earliest ? range.high / units[i] * units[i] : first);
        }
    }
    return discrete_value(ruler->type, range.low);
}

// Takes over `candidate`.
static void try_witness(WitnessSearch *search, Value candidate) {
    Context *context = search->context;
    if (search->found.type == TYPE_MISSING && candidate.type != TYPE_MISSING &&
        charge(context, 16)) {
        const Value input = column_input(context, search->ruler->type, candidate);
        if (context->status == STATUS_ERROR) {
            error_clear(context);
        } else if (context_ok(context) &&
                   ruler_tick(context, search->ruler, input) == search->tick) {
            search->found = value_retain(candidate);
        }
        value_release(context, input);
    }
    value_release(context, candidate);
}

static Value joined_text(Context *context, Slice head, Slice tail) {
    Value text = text_copy(context, head);
    text_append(context, &text, tail);
    return text;
}

Value text_past_prefix(Context *context, Slice prefix) {
    Slice kept = SLICE("");
    uint32_t next = 0;
    for (const char *at = prefix.bytes; at < slice_end(prefix);) {
        const char *start = at;
        const uint32_t character = utf8_next(&at, slice_end(prefix));
        if (character != LAST_CODE_POINT && character != STRAY_BYTE + 0xFF) {
            kept = slice_between(prefix.bytes, start);
            next = is_surrogate(character + 1) ? 0xE000 : character + 1;
        }
    }
    if (next == 0 || !charge(context, prefix.length)) {
        return value_missing();
    }
    Value text = text_copy(context, kept);
    text_append_character(context, &text, next);
    return text;
}

// If this is not in the tick, nothing is.
static Value least_text_from(Context *context, const Ruler *ruler, uint32_t tick) {
    const Value mark = mark_at_or_before(ruler, tick);
    if (mark.type == TYPE_MISSING) {
        return text_empty();
    }
    if (mark.variant == MARK_PAST_PREFIX) {
        return text_past_prefix(context, text_slice(mark));
    }
    return joined_text(context, text_slice(mark), (Slice){"", !tick_is_mark(tick)});
}

static void find_text_witness(WitnessSearch *search) {
    static const char *const endings[] = {"0", "A", "a", "z", "!", " ", "\x01"};
    const Value mark = mark_at_or_before(search->ruler, search->tick);
    if (!tick_is_mark(search->tick) && mark.variant != MARK_PAST_PREFIX) {
        const Slice head = mark.type == TYPE_MISSING ? SLICE("") : text_slice(mark);
        for (size_t i = 0; i < COUNT_OF(endings) && search->found.type == TYPE_MISSING; i++) {
            try_witness(search, joined_text(search->context, head, slice_of(endings[i])));
        }
    }
    try_witness(search, least_text_from(search->context, search->ruler, search->tick));
}

Value numeral_in_full(Context *context, Value numeral) {
    TextRoom room;
    int64_t whole = 0;
    if (numeral.type != TYPE_REAL && numeral_as_integer(numeral, &whole)) {
        numeral = value_integer(whole);
    }
    if (numeral.type != TYPE_DECIMAL) {
        return text_copy(context, numeral_json(context, numeral, room.bytes));
    }
    const uint64_t unit = power_of_ten(numeral.variant);
    char *out = room.bytes;
    if (numeral.as.integer < 0) {
        *out++ = '-';
    }
    out = write_digits(out, magnitude_of(numeral.as.integer) / unit, 1);
    *out++ = '.';
    out = write_digits(out, magnitude_of(numeral.as.integer) % unit, numeral.variant);
    while (out[-1] == '0') {
        out--;
    }
    return text_copy(context, slice_between(room.bytes, out));
}

static void try_real(WitnessSearch *search, double real) {
    if (isfinite(real)) {
        try_witness(search, real == floor(real) && fabs(real) < 1e15 ? value_integer((int64_t)real)
                                                                     : value_real(real));
    }
}

// Takes over `digits`. A JSON number keeps 15 digits, so one with more stays text.
static void try_digits(WitnessSearch *search, Value digits) {
    const Value numeral = value_failed(digits)
                              ? digits
                              : column_meaning(search->context, COLUMN_NUMBER, text_slice(digits));
    if (numeral.type == TYPE_INTEGER) {
        try_witness(search, numeral);
    } else if (is_numeral(numeral)) {
        try_real(search, numeral_real(numeral));
    }
    value_release(search->context, numeral);
    try_witness(search, digits);
}

// Goes a little away from zero, by more decimals after those of `end`.
static void try_longer_numerals(WitnessSearch *search, Value end, Slice sign) {
    Context *context = search->context;
    const Value written = numeral_in_full(context, end);
    Value head =
        joined_text(context, sign, value_failed(written) ? SLICE("") : text_slice(written));
    value_release(context, written);
    if (context_ok(context) && memchr(head.as.bytes, '.', head.length) == NULL) {
        text_append_byte(context, &head, '.');
    }
    for (int i = 0; i < MOST_DECIMALS && search->found.type == TYPE_MISSING && context_ok(context);
         i++) {
        try_digits(search, joined_text(context, text_slice(head), SLICE("5")));
        text_append_byte(context, &head, '0');
    }
    value_release(context, head);
}

static void find_number_witness(WitnessSearch *search) {
    const Value below = mark_at_or_before(search->ruler, search->tick);
    const Value above = mark_at_or_after(search->ruler, search->tick);
    if (tick_is_mark(search->tick)) {
        try_digits(search, numeral_in_full(search->context, below));
        return;
    }
    const double low = below.type == TYPE_MISSING ? -HUGE_VAL : numeral_real(below);
    const double high = above.type == TYPE_MISSING ? HUGE_VAL : numeral_real(above);
    try_real(search, 0);
    try_real(search, low >= 0 ? floor(low) + 1 : ceil(high) - 1);
    const Value nearer = low >= 0 ? below : above;
    if (search->found.type == TYPE_MISSING && nearer.type != TYPE_REAL && is_numeral(nearer)) {
        try_longer_numerals(search, nearer, high == 0 ? SLICE("-") : SLICE(""));
    }
    try_real(search, low / 2 + high / 2);
    try_real(search, 1.5 * (low >= 0 ? low : high));
}

bool tick_holds_value(Context *context, const Ruler *ruler, uint32_t tick) {
    if (column_type_is_discrete(ruler->type)) {
        const DiscreteRange range = discrete_tick_range(ruler, tick);
        return range.low <= range.high;
    }
    if (ruler->type == COLUMN_NUMBER) {
        return true;
    }
    WitnessSearch search = {context, ruler, tick, value_missing()};
    try_witness(&search, least_text_from(context, ruler, tick));
    value_release(context, search.found);
    return search.found.type != TYPE_MISSING;
}

Value tick_witness(Context *context, const Ruler *ruler, uint32_t tick) {
    if (tick == NULL_TICK) {
        return value_void();
    }
    if (column_type_is_discrete(ruler->type)) {
        return discrete_witness(ruler, tick);
    }
    WitnessSearch search = {context, ruler, tick, value_missing()};
    const bool was_exact = context->is_exact;
    context->is_exact = true;
    if (ruler->type == COLUMN_NUMBER) {
        find_number_witness(&search);
    } else {
        find_text_witness(&search);
    }
    context->is_exact = was_exact;
    return search.found;
}
