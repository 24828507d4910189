// Comparisons that do not test what they seem to.
#include "core/base/message.h"
#include "core/check/warnings.h"
#include "core/spelling/reading.h"
#include "core/value/numeral.h"

static bool is_ordering(Relation relation) {
    return relation_allows(relation, -1) != relation_allows(relation, 1);
}

static bool may_be_alike(Known a, Known b) {
    return a.kind == UNKNOWN_KIND || b.kind == UNKNOWN_KIND || a.kind == b.kind;
}

// False if the types alone decide it, unless a warning of its own has said so.
static bool can_order(Review *review, Known left, Known right) {
    return judges_ordered_text(review, right, left) || judges_ordered_text(review, left, right) ||
           may_be_alike(left, right);
}

static bool spells_value(const Review *review, const Node *node) {
    return node_is_quoted(node) &&
           readings_of(review->context, node->as.text, CELL_NUMERALS | CELL_DATES).count > 0;
}

static void warn_of_backward_range(Review *review, const Node *range) {
    const Node *first = range->first;
    const Node *last = range->last;
    const bool may_go_on =
        range->next != NULL && last->type == NODE_NUMBER &&
        range->next->position == last->position + last->as.text.length + 1; // 5..2,000
    if (first->type == NODE_NUMBER && last->type == NODE_NUMBER && !may_go_on &&
        numeral_order(numeral_read(first->as.text), numeral_read(last->as.text)) > 0) {
        WARN(review, first->position, "nothing lies in a range that runs backward; write %s..%s",
             excerpt(last->as.text).text, excerpt(first->as.text).text);
    }
}

static bool can_be_between(Review *review, Known left, const Node *range) {
    const Known low = known_of(range->first);
    const Known high = known_of(range->last);
    const bool can_be_above = can_order(review, left, low);
    const bool can_be_below = can_order(review, left, high);
    warn_of_backward_range(review, range);
    return can_be_above && can_be_below &&
           (may_be_alike(low, high) || spells_value(review, range->first) ||
            spells_value(review, range->last));
}

// A date equals quoted text only if that is its own, which is ISO.
static void warn_of_date_as_text(Review *review, const Node *quoted) {
    const Slice text = quoted->as.text;
    if (readings_of(review->context, text, CELL_DATES).count == 1 &&
        cell_meaning(review->context, text, CELL_DATES).type == TYPE_MISSING) {
        WARN(review, quoted->position,
             "\"%s\" is compared as text, with a date's ISO form; write date(\"%s\")",
             excerpt(text).text, excerpt(text).text);
    }
}

static bool can_compare(Review *review, Known left, const Node *item, Relation relation) {
    if (item->type == NODE_RANGE) {
        return can_be_between(review, left, item);
    }
    const Known right = known_of(item);
    if (is_ordering(relation)) {
        return can_order(review, left, right);
    }
    if (relation_takes_list(relation) && node_is_quoted(item)) {
        warn_of_pattern(review, item, relation);
        if (left.is_calculated) {
            warn_of_date_as_text(review, item);
        }
    }
    return may_be_alike(left, right) ||
           (relation_takes_list(relation) &&
            (left.kind == KIND_LITERAL || right.kind == KIND_LITERAL) && left.kind != KIND_SET &&
            right.kind != KIND_SET);
}

void warn_of_tight_calculation(Review *review, const Node *chain) {
    if (chain->type != NODE_CHAIN || (chain->flags & IS_PARENTHESIZED) || chain->count > 3 ||
        !node_is_digits(chain->first)) {
        return;
    }
    const Operator code = (Operator)chain->last->operation.code;
    size_t end = chain->first->position + chain->first->as.text.length;
    for (const Node *link = chain->first->next; link != NULL; link = link->next) {
        if (link->operation.code != code || !node_is_digits(link->first) || link->position != end ||
            link->first->position != end + 1) {
            return;
        }
        end += 1 + link->first->as.text.length;
    }
    const Excerpt text =
        excerpt(slice_between(review->source.bytes + chain->position, review->source.bytes + end));
    if (chain->count == 3 && (code == OPERATOR_MINUS || code == OPERATOR_DIVIDE)) {
        WARN(review, chain->position,
             "%s is a %s; write a date as date(\"2031-12-31\"), quote text, or put blanks around "
             "the signs",
             text.text, code == OPERATOR_MINUS ? "subtraction" : "division");
    } else if (code == OPERATOR_MINUS) {
        WARN(review, chain->position,
             "%s is a subtraction; write %s..%s for a range after =, or \"%s\" for text", text.text,
             excerpt(chain->first->as.text).text, excerpt(chain->last->first->as.text).text,
             text.text);
    }
}

// A function such as upper gives one value for one.
static bool is_one_value_from_outside(const Review *review, const Node *node) {
    while (node != NULL && node->type == NODE_CALL && (node->as.call.builtin->flags & MAPS)) {
        node = node->first;
    }
    return is_read_from_outside(review, node);
}

static bool warns_of_braces(Review *review, Known left, const Node *link) {
    const Node *set = link->first;
    if (link->count > 1 || set->type != NODE_SET || set->count == 0 ||
        (set->flags & IS_PARENTHESIZED) || left.kind == KIND_SET ||
        !(left.kind != UNKNOWN_KIND || is_one_value_from_outside(review, left.node))) {
        return false;
    }
    for (const Node *element = set->first; element != NULL; element = element->next) {
        if (element->type == NODE_SET || element->type == NODE_REPETITION ||
            (element->type == NODE_RANGE && element->count > 2)) {
            return false;
        }
    }
    const Excerpt elements = excerpt(written_elements(review, set));
    const char *symbol = relation_symbol((Relation)link->operation.relation);
    WARN(review, set->position,
         "{%s} is one set, which no single value equals; write %s %s for %s of these, or put the "
         "set in parentheses",
         elements.text, symbol, elements.text, symbol[0] == '=' ? "any" : "none");
    return true;
}

// An import stores an empty cell as NULL.
void warn_of_tests_for_blank(Review *review, const Node *call) {
    for (const Node *test = call->first; test != NULL; test = test->next) {
        if (test->type != NODE_CHAIN || test->count != 2 || test->first->type != NODE_INPUT) {
            continue;
        }
        const Node *link = test->last;
        const Relation relation = (Relation)link->operation.relation;
        if (link->operation.code == OPERATOR_COMPARE && relation_takes_list(relation) &&
            link->count == 1 && node_is_quoted(link->first) && link->first->as.text.length == 0) {
            const bool is_negated = relation_is_negation(relation);
            WARN(review, link->position,
                 "an empty cell may be NULL, which is not \"\"; write %sISBLANK([%s])%s",
                 is_negated ? "NOT(" : "", excerpt(test->first->as.text).text,
                 is_negated ? ")" : "");
        }
    }
}

static bool subtracts_input(const Node *link) {
    return link != NULL && link->type == NODE_LINK && link->operation.code == OPERATOR_MINUS &&
           link->first->type == NODE_INPUT;
}

// [end] - [start] > time("8:00")
static void warn_of_span_against_time(Review *review, Known left, const Node *previous,
                                      const Node *link) {
    const Node *time = link->first;
    const bool is_span =
        subtracts_input(previous) ||
        (left.node != NULL && left.node->type == NODE_CHAIN && subtracts_input(left.node->last));
    if (is_span && time->type == NODE_CALL && strcmp(time->as.call.builtin->name, "time") == 0) {
        WARN(review, time->position,
             "the difference of two times is a number of days, and no time; write time(...) - "
             "time(\"0:00\")");
    }
}

// 1 < x < 5 compares the outcome of 1 < x with 5.
static bool warns_of_chained_comparison(Review *review, const Node *previous, const Node *link) {
    if (previous == NULL || previous->operation.code != OPERATOR_COMPARE ||
        previous->operation.depth > 0 || node_has_list(previous) ||
        (!is_ordering((Relation)link->operation.relation) &&
         (is_ordering((Relation)previous->operation.relation) ||
          known_of(link->first).kind == KIND_BOOLEAN))) {
        return false;
    }
    const char *middle = review->source.bytes + previous->position +
                         strlen(relation_symbol((Relation)previous->operation.relation));
    const char *symbol = relation_symbol((Relation)link->operation.relation);
    WARN(review, link->position,
         "this %s compares the true or false before it; write && %s %s in its place", symbol,
         excerpt(trim_blanks(slice_between(middle, review->source.bytes + link->position))).text,
         symbol);
    return true;
}

NOINLINE void warn_of_comparison(Review *review, Known left, const Node *previous,
                                 const Node *link) {
    const Relation relation = (Relation)link->operation.relation;
    const bool is_deep = link->operation.depth > 0;
    bool is_possible = is_deep || warns_of_chained_comparison(review, previous, link) ||
                       (relation_takes_list(relation) && warns_of_braces(review, left, link));
    const bool tests_data = is_one_value_from_outside(review, left.node);
    for (const Node *item = link->first; item != NULL; item = item->next) {
        is_possible |= can_compare(review, left, item, relation);
        if (tests_data) {
            warn_of_tight_calculation(review, item);
        }
    }
    warn_of_span_against_time(review, left, previous, link);
    if (!is_possible) {
        WARN(review, link->position,
             "this comparison is always %s, since the types of its sides differ",
             relation_is_negation(relation) ? "true" : "false");
    }
    if (link->flags & TAKES_NEIGHBOURS) {
        WARN(review, link->position,
             "%s takes the following parameters or elements as its list; put the comparison in "
             "parentheses",
             relation_symbol(relation));
    }
}
