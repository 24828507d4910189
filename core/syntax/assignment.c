// Assignments and the ad-hoc operators: everything that changes a target.
#include "core/syntax/parser.h"

// step = "++" [ amount ] | "--" [ amount ] | "**" amount, where amount = "(" expression ")"
static const Token *after_step(const Token *token) {
    return token[2].type == TOKEN_OPEN_PAREN ? token_after(token + 2) : token + 2;
}

static bool starts_step(const Token *token) {
    return token->is_doubled &&
           (token->code != OPERATOR_TIMES || token[2].type == TOKEN_OPEN_PAREN);
}

bool starts_prefix_steps(const Token *token) {
    if (!starts_step(token)) {
        return false;
    }
    while (starts_step(token)) {
        token = after_step(token);
    }
    return starts_reference(token);
}

// Before an operand, as in a[]--3, they are two signs.
bool starts_postfix_step(const Token *token) {
    return starts_step(token) && (token[2].type == TOKEN_OPEN_PAREN ||
                                  !(token_opens(&token[2]) || (token[2].type >= TOKEN_WORD &&
                                                               token[2].type <= TOKEN_QUOTED)));
}

// "> =" is a slip for ">=", not an assignment.
static bool can_precede_equals(const Token *token) {
    if (token_is_operator(token, OPERATOR_COMPARE)) {
        return token->relation == RELATION_SAME || token->relation == RELATION_DIFFERENT;
    }
    return token->type == TOKEN_OPERATOR && token->code != OPERATOR_NOT &&
           token->code != OPERATOR_TILDE;
}

// The "=" of the assignment that begins at `token`, or NULL.
const Token *find_assignment(const Token *token) {
    if (!starts_reference(token)) {
        return NULL;
    }
    token = token_after(token + (token->type != TOKEN_OPEN_BRACKET));
    while (token->type == TOKEN_OPEN_BRACE) {
        token = token_after(token);
    }
    while (starts_step(token)) {
        token = after_step(token);
    }
    if (can_precede_equals(token)) {
        token++;
        while (token->type == TOKEN_CARET || token->type == TOKEN_COLON) {
            token++;
        }
    }
    return token_is_equals(token) ? token : NULL;
}

Node *require_target(Parser *parser, Node *target) {
    if (target == NULL) {
        return NULL;
    }
    const bool is_indexed = target->type == NODE_POSTFIX;
    const Node *base = is_indexed ? target->first : target;
    const char *complaint = NULL;
    if (base->type == NODE_INPUT) {
        complaint =
            token_is_equals(parser->token)
                ? "an input read as a cell is read-only; change a variable such as x[] "
                  "instead, or drop the ';' to compare"
                : "an input read as a cell is read-only; change a variable such as x[] instead";
    } else if (base->type != NODE_VARIABLE &&
               (is_indexed || (base->type != NODE_CELL && base->type != NODE_EPSILON))) {
        complaint = "only a variable, an element of one, or a table cell can be changed";
    }
    for (const Node *index = is_indexed ? base->next : NULL; index != NULL && complaint == NULL;
         index = index->next) {
        if (index->type != NODE_INDEX || index->count != 1 || node_has_list(index)) {
            complaint = "a write takes a single index in each pair of braces";
        }
    }
    if (complaint != NULL) {
        fail(parser->context, "%s", complaint);
    }
    if (complaint == NULL &&
        check_depth(parser->context, base->count + (is_indexed ? target->count - 1 : 0))) {
        return target;
    }
    error_locate(parser->context, target->position);
    return NULL;
}

static Node *parse_step(Parser *parser, const Node *previous) {
    const Token *token = parser->token;
    if (token->code == OPERATOR_TIMES && previous != NULL && previous->type == NODE_STEP &&
        previous->operation.code != OPERATOR_TIMES) {
        fail_at(parser->context, token->start, "** must come before ++ and --");
        return NULL;
    }
    Node *step = node_new(parser, NODE_STEP);
    if (step == NULL) {
        return NULL;
    }
    step->operation.code = token->code;
    parser->token += 2;
    if (!parser_sees(parser, TOKEN_OPEN_PAREN)) {
        return step;
    }
    const Commas outside = parser_open(parser, COMMAS_EXTEND_LIST);
    return parser_close(parser, outside, node_add(step, parse_expression(parser)),
                        "an operator or ')'");
}

static Node *parse_steps(Parser *parser, Node *node, bool (*starts)(const Token *)) {
    while (node != NULL && starts(parser->token)) {
        node = node_add(node, parse_step(parser, node->last));
    }
    return node;
}

// adjustment = { step } target { step }. Without steps before it, the target has been read.
Node *parse_adjustment(Parser *parser, Node *target) {
    Node *adjustment =
        node_at(parser, NODE_ADJUSTMENT, target == NULL ? parser->token->start : target->position);
    if (target != NULL && target->type == NODE_INPUT &&
        token_is_operator(parser->token, OPERATOR_TIMES)) {
        return parser_expected(parser, "an operator");
    }
    if (target == NULL) {
        adjustment = parse_steps(parser, adjustment, starts_step);
        target = adjustment == NULL ? NULL : parse_postfix(parser);
    }
    return parse_steps(parser, node_add(adjustment, require_target(parser, target)),
                       starts_postfix_step);
}

// assignment = target { step } [ operation ] "=" expression
Node *parse_assignment(Parser *parser) {
    Node *target = require_target(parser, parse_postfix(parser));
    Node *steps =
        target == NULL ? NULL : parse_steps(parser, node_new(parser, NODE_BLOCK), starts_step);
    Node *assignment = steps == NULL ? NULL : node_add(node_new(parser, NODE_ASSIGNMENT), target);
    if (assignment == NULL) {
        return NULL;
    }
    if (!token_is_equals(parser->token)) {
        assignment->flags |= IS_COMPOUND;
        if (!parse_operation(parser, &assignment->operation, true)) {
            return NULL;
        }
        if (!token_is_equals(parser->token)) {
            return parser_expected(parser, "'='");
        }
    }
    parser->token++;
    assignment = node_add(assignment, parse_expression(parser));
    for (Node *step = steps->first; step != NULL; step = step->next) {
        node_add(assignment, step);
    }
    return assignment;
}
