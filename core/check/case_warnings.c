// Keys of case, which are values and patterns, but no intervals.
#include "core/base/message.h"
#include "core/base/scan.h"
#include "core/check/warnings.h"
#include "core/value/numeral.h"

// "1..5"
static bool spells_range(Slice text) {
    NumeralParts parts;
    const char *dots = scan_find(text, SLICE(".."));
    return dots != NULL && dots > text.bytes && dots + 2 < slice_end(text) &&
           numeral_scan(slice_between(text.bytes, dots), &parts) == dots &&
           numeral_scan(slice_between(dots + 2, slice_end(text)), &parts) == slice_end(text);
}

// Nothing lies between two letters, and no whole number between two steps.
static bool leaves_gaps(const Node *element, const Node *subject) {
    return element->type == NODE_RANGE && element->count == 2 && !node_is_text(element->first) &&
           !is_known_whole(subject);
}

static void warn_of_case_key(Review *review, const Node *call, const Node *key) {
    const Node *element = key->type == NODE_SET ? key->first : key;
    for (; element != NULL; element = key->type == NODE_SET ? element->next : NULL) {
        const bool is_text = node_is_quoted(element) && spells_range(element->as.text);
        if (is_text || leaves_gaps(element, call->first)) {
            const Excerpt range =
                excerpt(is_text ? element->as.text : written_elements(review, key));
            WARN(review, key->position,
                 "as a key, %s is %s; for all that lies between its ends write a choice, %s = %s ? "
                 "a : b",
                 range.text, is_text ? "text" : "only its whole steps",
                 excerpt(written_first_argument(review, call)).text, range.text);
            return;
        }
        if (element->type == NODE_SOFTQUOTED) {
            warn_of_pattern(review, element, RELATION_EQUAL);
        }
        warn_of_tight_calculation(review, element);
    }
}

NOINLINE void warn_of_case_keys(Review *review, const Node *call) {
    for (const Node *key = call->first->next; key != NULL && key->next != NULL;
         key = key->next->next) {
        warn_of_case_key(review, call, key);
    }
}
