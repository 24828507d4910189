// Formulas that are valid, but probably do not say what was meant.
#include "core/base/message.h"
#include "core/base/scan.h"
#include "core/check/inspect.h"

// A Kind, where the tree shows it.
enum {
    UNKNOWN_KIND = -1
};

static bool is_arithmetic(Operation operation) {
    return operation.code <= OPERATOR_SHIFT_RIGHT && operation.depth == 0;
}

static int known_kind(const Node *node);

static int kind_after_link(int left, const Node *link) {
    const Operation operation = link->operation;
    if (operation.depth == 0 &&
        (operation.code == OPERATOR_COMPARE || operation.code >= OPERATOR_AND_THEN)) {
        return KIND_BOOLEAN;
    }
    const int right = known_kind(link->first);
    if (is_arithmetic(operation) && left == right && left != KIND_DATE) {
        return left == KIND_BOOLEAN ? KIND_NUMERAL : left;
    }
    if (is_arithmetic(operation) && operation.code >= OPERATOR_DIVIDE &&
        (left == KIND_NUMERAL || right == KIND_NUMERAL)) {
        return KIND_NUMERAL;
    }
    return UNKNOWN_KIND;
}

static int kind_of_call(const Node *call) {
    const unsigned flags = call->as.call.builtin->flags;
    if (!(flags & (GIVES_NUMERAL | GIVES_DATE)) ||
        ((flags & MAPS) && call->first != NULL && known_kind(call->first) == KIND_SET)) {
        return UNKNOWN_KIND;
    }
    return flags & GIVES_DATE ? KIND_DATE : KIND_NUMERAL;
}

static int known_kind(const Node *node) {
    int kind = UNKNOWN_KIND;
    switch (node->type) {
    case NODE_NUMBER:
        return KIND_NUMERAL;
    case NODE_BOOLEAN:
        return KIND_BOOLEAN;
    case NODE_SET:
        return KIND_SET;
    case NODE_UNARY:
        kind = known_kind(node->first);
        return kind == KIND_BOOLEAN && node->operation.code != OPERATOR_NOT ? KIND_NUMERAL : kind;
    case NODE_CHAIN:
        kind = known_kind(node->first);
        for (const Node *link = node->first->next; link != NULL; link = link->next) {
            kind = kind_after_link(kind, link);
        }
        return kind;
    case NODE_CALL:
        return kind_of_call(node);
    default:
        return node_is_text(node) ? KIND_LITERAL : UNKNOWN_KIND;
    }
}

static bool can_compare(int left, const Node *item, Relation relation) {
    if (item->type == NODE_RANGE) {
        return can_compare(left, item->first, RELATION_AT_LEAST) &&
               can_compare(left, item->last, RELATION_AT_MOST) &&
               can_compare(known_kind(item->first), item->last, RELATION_AT_MOST);
    }
    const int right = known_kind(item);
    if (left == UNKNOWN_KIND || right == UNKNOWN_KIND || left == right) {
        return true;
    }
    return relation_takes_list(relation) && (left == KIND_LITERAL || right == KIND_LITERAL) &&
           left != KIND_SET && right != KIND_SET;
}

static void warn(Findings *findings) {
    findings_take(findings, "warning");
}

NOINLINE static void warn_of_comparison(Findings *findings, const Node *link, int left) {
    Context *context = findings->context;
    const Relation relation = (Relation)link->operation.relation;
    bool is_possible = link->operation.depth > 0;
    for (const Node *item = link->first; item != NULL; item = item->next) {
        is_possible |= can_compare(left, item, relation);
        if (relation_takes_list(relation) && item->type == NODE_QUOTED &&
            (scan_find(item->as.text, SLICE("*")) != NULL ||
             scan_find(item->as.text, SLICE("?")) != NULL ||
             scan_find(item->as.text, SLICE("#")) != NULL)) {
            fail_at(context, item->position,
                    "wildcards in double quotes stand for themselves; write '%s' for a pattern, or "
                    "use %s",
                    excerpt(item->as.text).text, relation == RELATION_EQUAL ? "==" : "!=");
            warn(findings);
        }
    }
    if (!is_possible) {
        fail_at(context, link->position,
                "this comparison is always %s, since the types of its sides differ",
                relation_is_negation(relation) ? "true" : "false");
        warn(findings);
    }
    if (link->flags & TAKES_NEIGHBOURS) {
        fail_at(context, link->position,
                "%s takes the following parameters or elements as its list; put the comparison in "
                "parentheses",
                relation_symbol(relation));
        warn(findings);
    }
}

// North-East takes East out of North, and n/a takes a out of n.
static bool looks_like_one_word(const Node *word, const Node *link) {
    const bool removes =
        link->operation.code == OPERATOR_MINUS || link->operation.code == OPERATOR_DIVIDE;
    return word->type == NODE_WORD && removes &&
           link->position == word->position + word->as.text.length &&
           link->first->position == link->position + 1 &&
           (link->first->type == NODE_WORD || link->first->type == NODE_NUMBER);
}

static void warn_of_chain(Findings *findings, const Node *chain) {
    if (looks_like_one_word(chain->first, chain->first->next)) {
        fail_at(findings->context, chain->position,
                "%s is an operator here; quote the text, or put blanks around it",
                operation_symbol(chain->first->next->operation));
        warn(findings);
    }
    int kind = known_kind(chain->first);
    Operator previous = OPERATOR_PLUS;
    for (const Node *link = chain->first->next; link != NULL; link = link->next) {
        const Operator code = (Operator)link->operation.code;
        if (code == OPERATOR_COMPARE) {
            warn_of_comparison(findings, link, kind);
        }
        if ((code == OPERATOR_AND && previous == OPERATOR_OR) ||
            (code == OPERATOR_OR && previous == OPERATOR_AND)) {
            fail_at(findings->context, link->position,
                    "& and | share one precedence and go left to right; add parentheses, or use && "
                    "and ||");
            warn(findings);
        }
        previous = code;
        kind = kind_after_link(kind, link);
    }
}

// In SQL, "-- note" is a comment. Here it subtracts the text, and from text that passes silently.
static bool looks_like_sql_comment(const Node *link) {
    const Node *operand = link->first->type == NODE_CHAIN ? link->first->first : link->first;
    return link->operation.code == OPERATOR_MINUS && operand->type == NODE_UNARY &&
           operand->operation.code == OPERATOR_MINUS && operand->position == link->position + 1 &&
           operand->first->type == NODE_WORD;
}

void find_warnings(Findings *findings, const Node *node, const Node *link) {
    if (node->type == NODE_WORD && !(node->flags & IS_NAME)) {
        warn_of_word(findings, node, link);
    }
    if (node->type == NODE_CHAIN) {
        warn_of_chain(findings, node);
    }
    if (node->type == NODE_LINK && looks_like_sql_comment(node)) {
        fail_at(findings->context, node->position,
                "-- is two minus signs here; a comment begins with //");
        warn(findings);
    }
    if (node->type != NODE_RANGE) {
        link = node->type == NODE_LINK ? node : NULL;
    }
    for (const Node *child = node->first; child != NULL && charge(findings->context, 1);
         child = child->next) {
        find_warnings(findings, child, link);
    }
}
