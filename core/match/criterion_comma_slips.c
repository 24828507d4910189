// Commas that were meant as part of a number, and make a list: "1,000..2,000", "0,5..2,5". Lists of
// numbers are common, so "100,200,300", "1,5" and "1..3,100.." are left in peace.
#include "core/match/criterion_slips.h"
#include "core/value/numeral.h"

enum {
    GROUP_DIGITS = 3
};

// Items that commas between digits tie together.
typedef struct CommaChain {
    const WrittenItem *first;
    const WrittenItem *last;
    const WrittenItem *range; // the last among them, or NULL
    size_t range_count;
} CommaChain;

static bool is_tied_to_next(const WrittenItem *item) {
    const char *comma = slice_end(item->text);
    return item->text.length > 0 && item[1].symbol.length == 0 && item[1].text.length > 0 &&
           item[1].text.bytes == comma + 1 && ascii_is_digit(comma[-1]) && ascii_is_digit(comma[1]);
}

// The digits that the item ends in. Empty if they are decimals or part of a code.
static Slice digits_before_comma(const WrittenItem *item) {
    const Slice text = item->is_range ? item->high.text : item->low.text;
    const char *start = slice_end(text);
    while (start > text.bytes && ascii_is_digit(start[-1])) {
        start--;
    }
    const char *sign = start - (start > text.bytes && start[-1] == '-');
    const bool is_attached =
        sign > text.bytes && (sign[-1] == '.' || sign[-1] == ':' || ascii_is_letter(sign[-1]));
    return slice_between(is_attached ? slice_end(text) : start, slice_end(text));
}

static Slice digits_after_comma(const WrittenItem *item) {
    return slice_between(item->text.bytes, skip_digits(item->text.bytes, slice_end(item->text)));
}

static bool goes_on_as_pattern(const WrittenItem *item, Slice digits) {
    const char *next = slice_end(digits);
    return next < slice_end(item->text) && (*next == '*' || *next == '?' || *next == '#');
}

// "5,100..200" would run backwards as one number, and in "2,100.." a hundred is the likelier start.
static bool ends_in_range_of_its_own(const CommaChain *chain) {
    const WrittenItem *range = chain->last;
    if (range != chain->range) {
        return false;
    }
    return range->high.text.length == 0
               ? slice_is(range->low.text, "100")
               : is_all_digits(range->high.text) && range->high.text.length == GROUP_DIGITS;
}

static bool separates_thousands(const CommaChain *chain) {
    bool has_short_group = false;
    bool has_zero_group = false;
    for (const WrittenItem *item = chain->first; item < chain->last; item++) {
        const Slice before = digits_before_comma(item);
        const Slice after = digits_after_comma(item + 1);
        const bool starts_number = item == chain->first || before.bytes != item->text.bytes;
        if (after.length != GROUP_DIGITS || goes_on_as_pattern(item + 1, after) ||
            before.length == 0 || before.length > GROUP_DIGITS ||
            (starts_number && before.bytes[0] == '0')) {
            return false;
        }
        has_short_group |= before.length < GROUP_DIGITS;
        has_zero_group |= after.bytes[0] == '0';
    }
    if (has_zero_group || chain->range_count > 1) {
        return has_zero_group;
    }
    const WrittenItem *range = chain->range;
    return (has_short_group && !ends_in_range_of_its_own(chain)) ||
           (range != NULL && is_numeral(range->low.meaning) && is_numeral(range->high.meaning) &&
            numeral_order(range->low.meaning, range->high.meaning) > 0);
}

// Whether the range runs backwards, or holds a number that is listed beside it.
static bool is_odd_as_list(const CommaChain *chain) {
    const Value low = chain->range->low.meaning;
    const Value high = chain->range->high.meaning;
    if (!is_numeral(low) || !is_numeral(high)) {
        return false;
    }
    bool is_odd = numeral_order(low, high) > 0;
    for (const WrittenItem *item = chain->first; item <= chain->last; item++) {
        const Value number = item->low.meaning;
        is_odd |= item != chain->range && is_numeral(number) && numeral_order(number, low) >= 0 &&
                  numeral_order(number, high) <= 0;
    }
    return is_odd;
}

static bool separates_decimals(Context *context, const CommaChain *chain, Slice text) {
    const WrittenItem *first = chain->first;
    if (chain->range_count > 1 || chain->last - first > 2 ||
        (chain->last - first == 2 && chain->range != first + 1)) {
        return false;
    }
    const Slice after = digits_after_comma(chain->last);
    if (chain->range != NULL) {
        return digits_before_comma(first).length > 0 &&
               digits_before_comma(chain->last - 1).length > 0 && is_odd_as_list(chain);
    }
    if (!spells_quantity(context, text)) {
        return false;
    }
    const bool is_padded = after.length > 1 && after.bytes[0] == '0' && first->text.bytes[0] != '0';
    return !is_numeral(first->low.meaning) || slice_end(after) != slice_end(text) ||
           (is_padded && (after.length != first->text.length || after.bytes[1] == '0')) ||
           (first->low.meaning.type != TYPE_INTEGER && after.length == 2 &&
            first->text.bytes[0] != '0');
}

static void fix_with_commas_as(SlipFix *fix, Slice text, Slice comma) {
    for (size_t i = 0; i < text.length && fix->length < sizeof fix->bytes; i++) {
        fix_append(fix, text.bytes[i] == ',' ? comma : (Slice){text.bytes + i, 1});
    }
}

static void report_comma_slip(const SlipSearch *search, const CommaChain *chain, Slice text,
                              bool has_thousands) {
    SlipFix number = {.length = 0};
    if (chain->range == NULL && !has_thousands) {
        guess_quantity(search->context, text, &number);
    } else {
        fix_with_commas_as(&number, text, has_thousands ? SLICE("") : SLICE("."));
    }
    // The list is offered only where it would not be the next slip.
    if (chain->range == NULL && is_numeral(chain->first->low.meaning) &&
        is_numeral(chain->last->low.meaning)) {
        fix_append(&number, SLICE(", or "));
        fix_with_commas_as(&number, text, SLICE(", "));
        fix_append(&number, SLICE(" for the list"));
    } else if (chain->range != NULL && !is_odd_as_list(chain)) {
        fix_append(&number, SLICE(", or put a blank after each comma of a list"));
    }
    report_slip(search, text, "is split at each comma", &number);
}

// "May 5, 2031".
static bool find_comma_in_day(const SlipSearch *search, const WrittenItem *item) {
    if (item->low.meaning.type != TYPE_MISSING || item->is_range || item[1].is_range ||
        item[1].join != JOINED_AS_LIST || item[1].text.length != 4 ||
        !is_all_digits(item[1].text)) {
        return false;
    }
    const Slice text = slice_between(item->text.bytes, slice_end(item[1].text));
    SlipFix fix = {.length = 0};
    return guess_quantity(search->context, text, &fix).type == TYPE_DATE &&
           report_text_slip(search, text, "is split at its comma", &fix);
}

const WrittenItem *find_comma_slip(const SlipSearch *search, const WrittenItem *first) {
    const ColumnType type = search->syntax->type;
    const WrittenItem *items = search->syntax->items.items;
    if ((type == COLUMN_UNTYPED || type == COLUMN_DATE) && find_comma_in_day(search, first)) {
        return first + 2;
    }
    if ((type != COLUMN_UNTYPED && type != COLUMN_NUMBER && type != COLUMN_INTEGER) ||
        (first > items && is_tied_to_next(first - 1))) {
        return first;
    }
    CommaChain chain = {first, first, NULL, 0};
    for (;; chain.last++) {
        chain.range = chain.last->is_range ? chain.last : chain.range;
        chain.range_count += chain.last->is_range;
        if (chain.last + 1 == items + search->syntax->items.count || !is_tied_to_next(chain.last)) {
            break;
        }
    }
    const Slice text = slice_between(first->text.bytes, slice_end(chain.last->text));
    const bool has_thousands = chain.last > first && separates_thousands(&chain);
    if (chain.last == first ||
        (!has_thousands && !separates_decimals(search->context, &chain, text))) {
        return first;
    }
    report_comma_slip(search, &chain, text, has_thousands);
    return chain.last + 1;
}
