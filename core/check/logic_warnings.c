// And and or, used as in speech or in a spreadsheet.
#include "core/base/message.h"
#include "core/check/warnings.h"

static bool is_and(Operator code) {
    return code == OPERATOR_AND || code == OPERATOR_AND_THEN;
}

static bool is_or(Operator code) {
    return code == OPERATOR_OR || code == OPERATOR_OR_ELSE;
}

static bool are_mixed(const Node *a, const Node *b) {
    return a != NULL && b != NULL &&
           ((a->operation.code == OPERATOR_AND && b->operation.code == OPERATOR_OR) ||
            (a->operation.code == OPERATOR_OR && b->operation.code == OPERATOR_AND));
}

// One that equals no other that is written differently: no pattern, and no 1.0 or "01".
static bool is_distinct_constant(const Node *node) {
    if (node_is_digits(node)) {
        return node->as.text.length == 1 || node->as.text.bytes[0] != '0';
    }
    return (node->type == NODE_WORD || node->type == NODE_QUOTED) && node->as.text.length > 0 &&
           ascii_is_letter(node->as.text.bytes[0]);
}

static bool tests_for_constant(const Node *input, const Node *link, bool is_negated) {
    const Operation operation = link->operation;
    const Relation relation = (Relation)operation.relation;
    return input->type == NODE_INPUT && input->count == 0 && operation.code == OPERATOR_COMPARE &&
           operation.options == 0 && operation.depth == 0 && link->count == 1 &&
           relation_allows(relation, -1) == is_negated &&
           relation_allows(relation, 1) == is_negated && is_distinct_constant(link->first);
}

// x <> DE || x <> FR, and x = DE && x = FR
static void warn_of_two_tests(Review *review, const Node *chain, const Node *link) {
    const Node *left = chain->first->next == link ? chain->first : chain;
    const Node *right = link->first;
    if (left->type != NODE_CHAIN || right->type != NODE_CHAIN || right->count != 2 ||
        left->first->next->next != (left == chain ? link : NULL)) {
        return;
    }
    const bool is_negated = is_or((Operator)link->operation.code);
    const Node *first = left->first->next->first;
    const Node *second = right->last->first;
    if (tests_for_constant(left->first, left->first->next, is_negated) &&
        tests_for_constant(right->first, right->last, is_negated) &&
        slices_equal(left->first->as.text, right->first->as.text) &&
        !slices_equal(first->as.text, second->as.text)) {
        WARN(review, link->position,
             "[%s] is never both %s and %s, so this is always %s; write %s in its place",
             excerpt(left->first->as.text).text, excerpt(first->as.text).text,
             excerpt(second->as.text).text, is_negated ? "true" : "false",
             is_negated ? "&&" : "||");
    }
}

NOINLINE void warn_of_logic(Review *review, const Node *chain, const Node *previous,
                            const Node *link) {
    const Operator code = (Operator)link->operation.code;
    const Operator before = previous == NULL ? OPERATOR_PLUS : (Operator)previous->operation.code;
    if (are_mixed(previous, link)) {
        WARN(
            review, link->position,
            "& and | share one precedence and go left to right; add parentheses, or use && and ||");
    }
    // Until the parentheses are there, it is open what the operands are.
    if (!(is_and(code) || is_or(code)) || link->operation.depth > 0 || are_mixed(previous, link) ||
        are_mixed(link, link->next)) {
        return;
    }
    warn_of_two_tests(review, chain, link);

    // x = 1 || 2 fails only on the rows that get as far as the 2.
    const Node *operand = link->first;
    if (node_is_text(operand) || operand->type == NODE_NUMBER) {
        WARN(review, operand->position, "'%s' is neither true nor false; %s",
             excerpt(operand->as.text).text,
             code == OPERATOR_AND && before != OPERATOR_COMPARE
                 ? "to join text write concat(a, b)"
                 : "for one of several values write x = a, b");
    }
}
