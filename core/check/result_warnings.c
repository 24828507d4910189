// Bare words that a formula gives or calculates with, and that only look like a value. SQL would
// read the text TRUE as 0, and 19% as 19.
#include "core/base/message.h"
#include "core/check/warnings.h"
#include "core/spelling/amount.h"

static const char *value_spelled_by(Slice text) {
    if (slice_is_in_any_case(text, "null")) {
        return "null()";
    }
    if (slice_is_in_any_case(text, "true")) {
        return "true";
    }
    return slice_is_in_any_case(text, "false") ? "false" : NULL;
}

NOINLINE void warn_of_result(Review *review, const Node *result) {
    if (result->type == NODE_UNARY && result->operation.code <= OPERATOR_MINUS) {
        result = result->first;
    }
    if (result->type != NODE_WORD || (result->flags & IS_NAME)) {
        return;
    }
    const Slice text = result->as.text;
    const char *value = value_spelled_by(text);
    Amount amount;
    if (value != NULL) {
        WARN(review, result->position, "%s is text here; write %s, or quote it", excerpt(text).text,
             value);
    } else if (amount_read(text, '.', &amount) &&
               (amount.currency.length > 0 || holds_percent_sign(text))) {
        WARN(review, result->position,
             "%s is text here; write a plain number, such as 0.1 for 10%%, or quote it",
             excerpt(text).text);
    }
}

// Whether the node can take the value of its child in this place, or calculates with it.
static bool passes_on(const Node *node, const Node *child, size_t place) {
    const bool is_last = child == node->last;
    switch (node->type) {
    case NODE_CHOICE:
        return place % 2 == 1 || is_last;
    case NODE_SEQUENCE:
    case NODE_FUNCTION:
        return is_last;
    case NODE_ASSIGNMENT:
        return place == 1;
    case NODE_LINK:
        return node->operation.code == OPERATOR_DEFAULT;
    case NODE_CHAIN:
        return place == 0 && child->next->operation.code >= OPERATOR_TIMES &&
               child->next->operation.code <= OPERATOR_DIVIDE;
    case NODE_CALL:
        break;
    default:
        return false;
    }
    switch (builtin_form(node->as.call.builtin)) {
    case FORM_CASE:
        return place > 0 && (place % 2 == 0 || is_last);
    case FORM_IF:
    case FORM_CHOOSE:
        return place > 0;
    case FORM_TRY:
    case FORM_EXACT:
        return true;
    default:
        return false;
    }
}

NOINLINE void warn_of_results_within(Review *review, const Node *node) {
    size_t place = 0;
    for (const Node *child = node->first; child != NULL; child = child->next, place++) {
        if (passes_on(node, child, place)) {
            warn_of_result(review, child);
        }
    }
}
