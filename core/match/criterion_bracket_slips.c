// Brackets that are taken for text: "{DE,FR}", "in (DE,FR)", "[1,5)", "[1-5]", "[a..m)".
#include "core/base/message.h"
#include "core/match/criterion_slips.h"

static bool holds_closing_bracket(Slice text) {
    return slip_text_holds(text, ')') || slip_text_holds(text, ']') || slip_text_holds(text, '}');
}

// Two numbers or dates with one sign between them, in brackets of which one is square.
static bool find_interval_with_other_sign(const SlipSearch *search, Slice text) {
    if (!slip_text_holds(SLICE("[(]"), text.bytes[0]) || ends_with_byte(text, '}') ||
        (text.bytes[0] == '(' && ends_with_byte(text, ')')) || text.length > EXCERPT_CHARACTERS) {
        return false;
    }
    const char *closing = slice_end(text) - 1;
    for (const char *at = text.bytes + 2; at < closing; at++) {
        const Slice low = trim_blanks(slice_between(text.bytes + 1, at));
        const Slice high = trim_blanks(slice_between(at + 1, closing));
        if (slip_text_holds(SLICE(",;-"), *at) && !slip_text_holds(low, ',') &&
            !slip_text_holds(high, ',') && spells_quantity(search->context, low) &&
            spells_quantity(search->context, high)) {
            SlipFix fix = {.length = 0};
            fix_append(&fix, slice_between(text.bytes, slice_end(low)));
            fix_append(&fix, SLICE(".."));
            fix_append(&fix, slice_between(high.bytes, slice_end(text)));
            return report_slip(search, text, "is text, not an interval", &fix);
        }
    }
    return false;
}

bool find_bracket_slip(const SlipSearch *search) {
    const WrittenItem *first = search->syntax->items.items;
    const WrittenItem *last = first + search->syntax->items.count - 1;
    const Slice whole = slice_between(first->text.bytes, slice_end(last->text));
    // The brackets of an interval are no part of its ends.
    if (whole.length < 3 || !slip_text_holds(SLICE("})]["), whole.bytes[whole.length - 1]) ||
        first->low.text.bytes != whole.bytes || slice_end(last->high.text) != slice_end(whole)) {
        return false;
    }
    if (find_interval_with_other_sign(search, whole)) {
        return true;
    }
    const Slice after_not = text_after_words(whole, "not");
    Slice list = after_not.length > 0 ? after_not : whole;
    const bool has_in = list.length > 2 && slice_is_in_any_case((Slice){list.bytes, 2}, "in");
    list = has_in ? trim_blanks(slice_from(list, 2)) : whole;
    if (list.length < 3 || list.bytes >= slice_end(first->text) ||
        !slip_text_holds(SLICE("{(["), list.bytes[0])) {
        return false;
    }
    // "(none)" is a text, and "[A],[B]" are two.
    if (first == last ? list.bytes[0] != '{' && !has_in
                      : holds_closing_bracket(slice_between(list.bytes, slice_end(first->text)))) {
        return false;
    }
    SlipFix fix = {.length = 0};
    fix_append(&fix, has_in && after_not.length > 0 ? SLICE("<>") : SLICE(""));
    fix_append(&fix, trim_blanks((Slice){list.bytes + 1, list.length - 2}));
    return report_slip(search, whole, "takes its brackets for text", &fix);
}

bool find_text_interval(const SlipSearch *search, const WrittenItem *item) {
    const Slice low = item->low.text;
    const Slice high = item->high.text;
    if (low.length < 2 || high.length < 2 || item->low.meaning.type != TYPE_MISSING ||
        (low.bytes[0] != '[' && low.bytes[0] != '(') || holds_closing_bracket(low) ||
        (!ends_with_byte(high, ']') && !ends_with_byte(high, ')'))) {
        return false;
    }
    const bool takes_low = low.bytes[0] == '[';
    const bool takes_high = ends_with_byte(high, ']');
    SlipFix fix = {.length = 0};
    fix_append(&fix, slice_of(takes_low ? (takes_high ? "" : ">=") : ">"));
    fix_append(&fix, slice_from(low, 1));
    fix_append(&fix, slice_of(takes_high ? (takes_low ? ".." : " and <=") : " and <"));
    fix_append(&fix, (Slice){high.bytes, high.length - 1});
    return report_slip(search, item->text, "is no interval, which takes numbers, dates or times",
                       &fix);
}
