#include "core/check/known.h"

static bool is_arithmetic(Operation operation) {
    return operation.code <= OPERATOR_SHIFT_RIGHT && operation.depth == 0;
}

static Known known_as(int kind, const Node *node) {
    return (Known){kind, kind == KIND_NUMERAL || kind == KIND_DATE, node};
}

Known known_after_link(Known left, const Node *link) {
    const Operation operation = link->operation;
    if (operation.depth == 0 &&
        (operation.code == OPERATOR_COMPARE || operation.code >= OPERATOR_AND_THEN)) {
        return known_as(KIND_BOOLEAN, NULL);
    }
    if (!is_arithmetic(operation)) {
        return known_as(UNKNOWN_KIND, NULL);
    }
    const Known right = known_of(link->first);
    if (left.kind == right.kind && left.kind != KIND_DATE && left.kind != UNKNOWN_KIND) {
        return known_as(left.kind == KIND_BOOLEAN ? KIND_NUMERAL : left.kind, NULL);
    }
    if (operation.code >= OPERATOR_DIVIDE &&
        (left.kind == KIND_NUMERAL || right.kind == KIND_NUMERAL)) {
        return known_as(KIND_NUMERAL, NULL);
    }
    return (Known){UNKNOWN_KIND,
                   left.is_calculated || right.is_calculated || operation.code == OPERATOR_TIMES,
                   NULL};
}

static Known known_of_call(const Node *call) {
    const Builtin *builtin = call->as.call.builtin;
    if (!(builtin->flags & (GIVES_NUMERAL | GIVES_DATE)) ||
        ((builtin->flags & MAPS) && call->first != NULL &&
         known_of(call->first).kind == KIND_SET)) {
        const char first = builtin_kind(builtin, 0);
        return (Known){UNKNOWN_KIND, first == 'n' || first == 'd', call};
    }
    return known_as(builtin->flags & GIVES_DATE ? KIND_DATE : KIND_NUMERAL, call);
}

Known known_of(const Node *node) {
    Known known = known_as(node_is_text(node) ? KIND_LITERAL : UNKNOWN_KIND, node);
    switch (node->type) {
    case NODE_NUMBER:
        return known_as(KIND_NUMERAL, node);
    case NODE_BOOLEAN:
        return known_as(KIND_BOOLEAN, node);
    case NODE_SET:
        return known_as(KIND_SET, node);
    case NODE_CALL:
        return known_of_call(node);
    case NODE_UNARY:
        known = known_of(node->first);
        if (known.kind == KIND_BOOLEAN && node->operation.code != OPERATOR_NOT) {
            return known_as(KIND_NUMERAL, node);
        }
        break;
    case NODE_CHAIN:
        known = known_of(node->first);
        for (const Node *link = node->first->next; link != NULL; link = link->next) {
            known = known_after_link(known, link);
        }
        break;
    default:
        break;
    }
    known.node = node;
    return known;
}

bool takes_decimal_count(const Node *call) {
    return call->type == NODE_CALL && strcmp(call->as.call.builtin->kinds, "n|i") == 0;
}

bool is_known_whole(const Node *node) {
    if (node->type == NODE_CALL) {
        // Parts of a date, counts, and what is rounded to no decimals.
        const Builtin *builtin = node->as.call.builtin;
        return node->count == 1 && (builtin_kind(builtin, 0) == 'd' ||
                                    (builtin->flags & GIVES_NUMERAL) || takes_decimal_count(node));
    }
    if (node->type == NODE_POSTFIX) {
        return node->last->type == NODE_INDEX && node->last->count == 0;
    }
    return node_is_digits(node);
}
