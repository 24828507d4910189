// What the parts of the parser share. A function that gives NULL has left an error in the context.
#ifndef FORMULA_SYNTAX_PARSER_H
#define FORMULA_SYNTAX_PARSER_H

#include "core/syntax/lexer.h"
#include "core/syntax/tree.h"

// What a comma after the right side of = or <> means.
typedef enum Commas {
    COMMAS_EXTEND_LIST,
    COMMAS_ARE_CONTESTED, // they extend the list, though they may have been meant to separate
    COMMAS_SEPARATE
} Commas;

typedef struct Parser {
    Context *context;
    Slice source;
    Tree *tree;
    const Token *first_token;
    const Token *token;
    uint32_t depth;
    uint32_t table_level;
    const OwnNames *own_names; // or NULL
    Commas commas;
    bool has_includes; // so far
    bool is_in_loop;
    bool is_in_function;
    bool is_as_spreadsheet; // after a leading =, or within an upper-case function
    bool writes_output;
} Parser;

static inline bool parser_sees(const Parser *parser, TokenType type) {
    return parser->token->type == type;
}

static inline bool parser_accept(Parser *parser, TokenType type) {
    const bool is_there = parser_sees(parser, type);
    parser->token += is_there;
    return is_there;
}

static inline Slice token_source(const Parser *parser, const Token *token) {
    return (Slice){parser->source.bytes + token->start, token->length};
}

// An error at the current token, with advice where the slip is a known one. Gives NULL.
COLD Node *parser_expected(Parser *parser, const char *expected);
bool parser_expect(Parser *parser, TokenType type, const char *expected);

// Counts a level of nesting. parser_leave undoes it, and hands `node` through.
bool parser_enter(Parser *parser);
Node *parser_leave(Parser *parser, Node *node);

// Takes the current token, an opening bracket, and gives what commas meant outside it.
Commas parser_open(Parser *parser, Commas commas);

// Takes the closing bracket, and hands `node` through.
Node *parser_close(Parser *parser, Commas outside, Node *node, const char *expected);

// A node at the current token, or at a position.
Node *node_new(Parser *parser, NodeType type);
Node *node_at(Parser *parser, NodeType type, uint32_t position);

// Gives the parent, or NULL if either is.
Node *node_add(Node *parent, Node *child);

// A token's text without its quotes; a word's with single spaces for its blanks.
bool token_text(Parser *parser, const Token *token, Slice *text);

// Marks a word as a name, and hands the node through.
Node *as_name(Node *node);

// expression.c
Node *parse_expression(Parser *parser);
Node *parse_item(Parser *parser, int most_ends);
Node *parse_comparison_tail(Parser *parser, Node *left);
bool parse_operation(Parser *parser, Operation *operation, bool is_binary);

// operand.c
Node *parse_postfix(Parser *parser);

// reference.c
bool starts_reference(const Token *token);
Node *parse_reference(Parser *parser);
Node *table_variable(Parser *parser, char role, uint32_t position);

// call.c
bool starts_function(const Token *token);
Node *parse_function(Parser *parser);
Node *parse_call(Parser *parser);
Node *parse_application(Parser *parser);
Node *call_node(Parser *parser, const Builtin *builtin);

// defined_names.c
bool starts_include(const Parser *parser);
Node *parse_include(Parser *parser);

// assignment.c
bool starts_prefix_steps(const Token *token);
bool starts_postfix_step(const Token *token);
const Token *find_assignment(const Token *token);
Node *parse_adjustment(Parser *parser, Node *target);
Node *parse_assignment(Parser *parser);
Node *require_target(Parser *parser, Node *target);

// statement.c
Node *parse_sequence(Parser *parser);

#endif
