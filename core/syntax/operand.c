// Operands: constants, sets and parentheses, and the indexes and applications after them.
#include <float.h>
#include <math.h>

#include "core/syntax/parser.h"
#include "core/value/numeral.h"

// Gives a reserved word its meaning.
static Node *resolve_word(Parser *parser, Node *word) {
    static const struct {
        const char *word;
        const char *text;
    } characters[] = {{"tab", "\t"}, {"new line", "\n"}, {"escape", "\x1B"}};
    if (slice_is(word->as.text, "else")) {
        return parser_expected(parser, "a value");
    }
    if (parser->is_as_spreadsheet &&
        (slice_is(word->as.text, "TRUE") || slice_is(word->as.text, "FALSE"))) {
        word->as.text = word->as.text.bytes[0] == 'T' ? SLICE("true") : SLICE("false");
    }
    if (slice_is(word->as.text, "true") || slice_is(word->as.text, "false")) {
        word->type = NODE_BOOLEAN;
    }
    for (size_t i = 0; i < COUNT_OF(characters) && word->type == NODE_WORD; i++) {
        if (slice_is(word->as.text, characters[i].word)) {
            word->type = NODE_QUOTED;
            word->as.text = slice_of(characters[i].text);
        }
    }
    return word;
}

static Node *parse_constant(Parser *parser, NodeType type) {
    Node *node = node_new(parser, type);
    if (node == NULL || !token_text(parser, parser->token, &node->as.text) ||
        (type == NODE_WORD && resolve_word(parser, node) == NULL)) {
        return NULL;
    }
    if (type == NODE_NUMBER && node->as.text.length > DBL_MAX_10_EXP &&
        isinf(numeral_real(numeral_read(node->as.text)))) {
        return parser_expected(parser, "a number that a double can hold");
    }
    parser->token++;
    return node;
}

// element = item | expression ":" expression
static Node *parse_element(Parser *parser) {
    Node *element = parse_item(parser, 3);
    if (element == NULL || element->type == NODE_RANGE || !parser_sees(parser, TOKEN_COLON)) {
        return element;
    }
    Node *repetition = node_add(node_new(parser, NODE_REPETITION), element);
    parser->token++;
    return node_add(repetition, parse_expression(parser));
}

// set   = "{" [ element { "," element } [ "," ] ] "}"
// index = the same, of items with two ends at most
static Node *parse_braces(Parser *parser, NodeType type) {
    Node *node = node_new(parser, type);
    const Commas outside = parser_open(parser, COMMAS_ARE_CONTESTED);
    for (bool has_more = true;
         node != NULL && has_more && !parser_sees(parser, TOKEN_CLOSE_BRACE);) {
        node = node_add(node,
                        type == NODE_SET ? parse_element(parser) : as_name(parse_item(parser, 2)));
        has_more = parser_accept(parser, TOKEN_COMMA);
    }
    return parser_close(parser, outside, node, "an operator, ',' or '}'");
}

// group = "(" sequence ")"
static Node *parse_group(Parser *parser) {
    // A break must not leave an expression half done.
    const bool was_in_loop = parser->is_in_loop;
    parser->is_in_loop = false;
    const Commas outside = parser_open(parser, COMMAS_EXTEND_LIST);
    Node *group = context_ok(parser->context) ? parse_sequence(parser) : NULL;
    parser->is_in_loop = was_in_loop;
    if (group != NULL) {
        group->flags |= IS_PARENTHESIZED;
    }
    return parser_close(parser, outside, group, "an operator or ')'");
}

static Node *parse_primary(Parser *parser) {
    if (starts_reference(parser->token)) {
        return parse_reference(parser);
    }
    switch (parser->token->type) {
    case TOKEN_WORD:
        return parser->token[1].type == TOKEN_OPEN_PAREN ? parse_call(parser)
                                                         : parse_constant(parser, NODE_WORD);
    case TOKEN_NUMBER:
        return parse_constant(parser, NODE_NUMBER);
    case TOKEN_SOFTQUOTED:
        return parse_constant(parser, NODE_SOFTQUOTED);
    case TOKEN_QUOTED:
        return parse_constant(parser, NODE_QUOTED);
    case TOKEN_OPEN_BRACE:
        return parse_braces(parser, NODE_SET);
    case TOKEN_OPEN_PAREN:
        return parse_group(parser);
    default:
        return parser_expected(parser, "a value");
    }
}

// The lexer takes .lines.sku for one word.
static bool starts_members(const Parser *parser) {
    const Token *token = parser->token;
    return token->type == TOKEN_WORD && parser->source.bytes[token->start] == '.' &&
           token_closes(&token[-1]) && token[-1].start + 1 == token->start &&
           token[1].type != TOKEN_OPEN_PAREN;
}

// members = "." name { "." name }
NOINLINE static Node *parse_members(Parser *parser, Node *postfix) {
    Slice path;
    if (!token_text(parser, parser->token, &path)) {
        return NULL;
    }
    while (path.length > 0 && postfix != NULL) {
        path = slice_from(path, 1);
        const char *point = memchr(path.bytes, '.', path.length);
        const Slice name = slice_between(path.bytes, point == NULL ? slice_end(path) : point);
        if (name.length == 0 || memchr(name.bytes, ' ', name.length) != NULL) {
            return parser_expected(
                parser, "a member's name of one word after '.'; write another as {\"unit price\"}");
        }
        Node *member = node_new(parser, NODE_MEMBER);
        if (member != NULL) {
            member->as.text = name;
        }
        postfix = node_add(postfix, member);
        path = slice_from(path, name.length);
    }
    parser->token++;
    return postfix;
}

static bool starts_postfix(const Parser *parser, bool can_apply) {
    return parser_sees(parser, TOKEN_OPEN_BRACE) ||
           (can_apply && parser_sees(parser, TOKEN_OPEN_PAREN)) || starts_members(parser);
}

// postfix = primary { index | application | members }
Node *parse_postfix(Parser *parser) {
    Node *node = parse_primary(parser);
    if (node == NULL || !starts_postfix(parser, node->type > NODE_SET)) {
        return node;
    }
    node = node_add(node_at(parser, NODE_POSTFIX, node->position), node);
    while (node != NULL && starts_postfix(parser, true)) {
        if (parser_sees(parser, TOKEN_WORD)) {
            node = parse_members(parser, node);
        } else {
            node = node_add(node, parser_sees(parser, TOKEN_OPEN_BRACE)
                                      ? parse_braces(parser, NODE_INDEX)
                                      : parse_application(parser));
        }
    }
    return node;
}
