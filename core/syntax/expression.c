// Operators, by precedence.
#include "core/syntax/parser.h"
#include "core/value/text.h"

enum {
    NOT_BINARY,
    LOOSEST_POWER,
    COMPARISON_POWER = 4
};

static int binding_power(const Token *token) {
    static const uint8_t powers[] = {[OPERATOR_OR_ELSE] = LOOSEST_POWER,
                                     [OPERATOR_AND_THEN] = 2,
                                     [OPERATOR_AND] = 3,
                                     [OPERATOR_OR] = 3,
                                     [OPERATOR_COMPARE] = COMPARISON_POWER,
                                     [OPERATOR_DEFAULT] = 5,
                                     [OPERATOR_SHIFT_LEFT] = 6,
                                     [OPERATOR_SHIFT_RIGHT] = 6,
                                     [OPERATOR_PLUS] = 7,
                                     [OPERATOR_MINUS] = 7,
                                     [OPERATOR_TIMES] = 8,
                                     [OPERATOR_DIVIDE] = 8,
                                     [OPERATOR_REMAINDER] = 8};
    return token->type == TOKEN_OPERATOR ? powers[token->code] : NOT_BINARY;
}

// options = [ "+" ] [ "~" ], in either order
static void parse_options(Parser *parser, Operation *operation) {
    for (; operation->code == OPERATOR_COMPARE && !starts_prefix_steps(parser->token);
         parser->token++) {
        if (token_is_operator(parser->token, OPERATOR_PLUS) &&
            !(operation->options & OPTION_IGNORE_CASE)) {
            operation->options |= OPTION_IGNORE_CASE;
        } else if (token_is_operator(parser->token, OPERATOR_TILDE) &&
                   !(operation->options & OPTION_TOLERANT)) {
            operation->options |= OPTION_TOLERANT;
        } else {
            break;
        }
    }
}

// operation = operator options { "^" } [ ":" ] options
bool parse_operation(Parser *parser, Operation *operation, bool is_binary) {
    const Token *token = parser->token++;
    *operation = (Operation){.code = token->code, .relation = token->relation};
    parse_options(parser, operation);
    while (parser_accept(parser, TOKEN_CARET)) {
        if (operation->code >= OPERATOR_DEFAULT) {
            return fail_at(parser->context, token->start, "%s is lazy and has no deep form",
                           operation_symbol(*operation));
        }
        if (!check_depth(parser->context, ++operation->depth)) {
            return error_locate(parser->context, token->start);
        }
    }
    operation->repeats = is_binary && operation->depth > 0 && parser_accept(parser, TOKEN_COLON);
    parse_options(parser, operation);
    return true;
}

static bool is_unary_operator(const Token *token) {
    return token->type == TOKEN_OPERATOR &&
           (token->code <= OPERATOR_MINUS || token->code == OPERATOR_NOT ||
            token->code == OPERATOR_TILDE);
}

// unary = operation unary | adjustment | postfix
static Node *parse_unary(Parser *parser) {
    const Token *token = parser->token;
    if (token->type != TOKEN_OPERATOR) {
        Node *operand = parse_postfix(parser);
        return operand != NULL && starts_postfix_step(parser->token) && starts_reference(token)
                   ? parse_adjustment(parser, operand)
                   : operand;
    }
    if (starts_prefix_steps(token)) {
        return parse_adjustment(parser, NULL);
    }
    if (!is_unary_operator(token)) {
        return parser_expected(parser, "a value");
    }

    // The one integer whose digits alone are no integer.
    const Slice lowest = {parser->source.bytes + token->start,
                          token[1].start + token[1].length - token->start};
    Node *node =
        node_new(parser, slice_is(lowest, "-9223372036854775808") ? NODE_NUMBER : NODE_UNARY);
    if (node != NULL && node->type == NODE_NUMBER) {
        node->as.text = lowest;
        parser->token += 2;
        return node;
    }
    if (node == NULL || !parser_enter(parser) ||
        !parse_operation(parser, &node->operation, false)) {
        return NULL;
    }
    return parser_leave(parser, node_add(node, parse_unary(parser)));
}

static Node *parse_links(Parser *parser, Node *first, int least_power);

// The right side of an operator: everything that binds at least so tightly.
static Node *parse_right_side(Parser *parser, int least_power) {
    Node *first = parse_unary(parser);
    if (first == NULL || binding_power(parser->token) < least_power) {
        return first;
    }
    return parser_enter(parser) ? parser_leave(parser, parse_links(parser, first, least_power))
                                : NULL;
}

// list = item { "," item }, where item = operand [ ".." operand ]
static Node *parse_list(Parser *parser, Node *link) {
    do {
        Node *item = parse_right_side(parser, COMPARISON_POWER + 1);
        if (item != NULL && parser_sees(parser, TOKEN_DOTS)) {
            item = node_add(node_new(parser, NODE_RANGE), item);
            parser->token++;
            item = item == NULL ? NULL
                                : node_add(item, parse_right_side(parser, COMPARISON_POWER + 1));
        }
        if (node_add(link, item) == NULL) {
            return NULL;
        }
    } while (parser->commas != COMMAS_SEPARATE && parser_sees(parser, TOKEN_COMMA) &&
             parser->token[1].type != TOKEN_CLOSE_BRACE && parser_accept(parser, TOKEN_COMMA));
    if (link->count > 1 && parser->commas == COMMAS_ARE_CONTESTED) {
        link->flags |= TAKES_NEIGHBOURS;
    }
    return link;
}

// link = operation ( list | operand )
static Node *parse_link(Parser *parser) {
    const int power = binding_power(parser->token);
    Node *link = node_new(parser, NODE_LINK);
    if (link == NULL || !parse_operation(parser, &link->operation, true)) {
        return NULL;
    }
    if (power != COMPARISON_POWER) {
        return node_add(link, parse_right_side(parser, power + 1));
    }
    if (link->operation.options & OPTION_TOLERANT) {
        link->flags &= (uint8_t)~IS_CONSTANT; // epsilon may change
    }
    return relation_takes_list((Relation)link->operation.relation)
               ? parse_list(parser, link)
               : node_add(link, parse_right_side(parser, power + 1));
}

// chain = unary { link }
static Node *parse_links(Parser *parser, Node *first, int least_power) {
    if (first == NULL || binding_power(parser->token) < least_power) {
        return first;
    }
    Node *chain = node_add(node_at(parser, NODE_CHAIN, first->position), first);
    while (chain != NULL && binding_power(parser->token) >= least_power) {
        chain = node_add(chain, parse_link(parser));
    }
    return chain;
}

// tail = [ operation ] list: the second parameter of compare
Node *parse_comparison_tail(Parser *parser, Node *left) {
    Node *chain = node_add(node_at(parser, NODE_CHAIN, left->position), left);
    parser->commas = COMMAS_EXTEND_LIST;
    if (binding_power(parser->token) == COMPARISON_POWER) {
        return node_add(chain, parse_link(parser));
    }
    Node *link = node_new(parser, NODE_LINK);
    if (link == NULL) {
        return NULL;
    }
    link->operation = (Operation){.code = OPERATOR_COMPARE, .relation = RELATION_EQUAL};
    return node_add(chain, parse_list(parser, link));
}

static Node *parse_chain_or_function(Parser *parser) {
    return starts_function(parser->token) ? parse_function(parser)
                                          : parse_links(parser, parse_unary(parser), LOOSEST_POWER);
}

// expression = function | chain [ "?" expression ":" expression ]
Node *parse_expression(Parser *parser) {
    Node *first = context_ok(parser->context) ? parse_chain_or_function(parser) : NULL;
    if (first == NULL || !parser_sees(parser, TOKEN_QUESTION)) {
        return first;
    }
    Node *choice = node_add(node_at(parser, NODE_CHOICE, first->position), first);
    while (choice != NULL && parser_accept(parser, TOKEN_QUESTION) && parser_enter(parser)) {
        choice = parser_leave(parser, node_add(choice, parse_expression(parser)));
        choice = choice != NULL && parser_expect(parser, TOKEN_COLON, "':' and the other value")
                     ? node_add(choice, parse_chain_or_function(parser))
                     : NULL;
    }
    return context_ok(parser->context) ? choice : NULL;
}

// item = expression { ".." expression }
Node *parse_item(Parser *parser, int most_ends) {
    Node *first = parse_expression(parser);
    if (first == NULL || !parser_sees(parser, TOKEN_DOTS)) {
        return first;
    }
    Node *range = node_add(node_new(parser, NODE_RANGE), first);
    for (int ends = 1; range != NULL && ends < most_ends && parser_accept(parser, TOKEN_DOTS);
         ends++) {
        range = node_add(range, parse_expression(parser));
    }
    return range;
}
