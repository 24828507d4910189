// References to variables, inputs and table cells.
#include "core/base/message.h"
#include "core/syntax/parser.h"
#include "core/syntax/slips.h"

bool starts_reference(const Token *token) {
    return token->type == TOKEN_OPEN_BRACKET ||
           ((token->type == TOKEN_WORD || token_is_quoted(token)) &&
            token[1].type == TOKEN_OPEN_BRACKET);
}

// `[a] > 1 and [b] < 2` would otherwise read member b of a variable called "1 and".
NOINLINE static bool check_variable_name(Parser *parser, Slice name) {
    const Token *token = parser->token;
    const bool has_members = token[1].span > 1;
    if (has_members && token->type == TOKEN_WORD && slice_is_in_any_case(name, "case when")) {
        return fail_at(parser->context, token->start,
                       "there is no CASE WHEN; write condition ? a : b");
    }
    const char *advice =
        token->type != TOKEN_WORD
            ? NULL
            : logic_advice(name, (has_members ? LAST_WORD : 0U) |
                                     (ascii_is_digit(name.bytes[0]) ? INNER_WORD : 0U));
    return advice == NULL ||
           fail_at(parser->context, token->start, "'%s' would be the name of a variable; %s",
                   excerpt(name).text, advice);
}

// In three words the name is an ordinary variable's, but for this one member.
static Node *resolve_setting(Parser *parser, Node *variable) {
    const bool is_reserved = slice_is(variable->as.text, "runtime settings");
    if ((is_reserved || slice_is(variable->as.text, "run time settings")) && variable->count == 1 &&
        node_is_text(variable->first) && slice_is(variable->first->as.text, "epsilon")) {
        return node_at(parser, NODE_EPSILON, variable->position);
    }
    if (is_reserved) {
        fail_at(parser->context, variable->position,
                "the only setting is runtime settings[epsilon]");
        return NULL;
    }
    return variable;
}

// variable = name "[" [ expression { "," expression } ] "]"
static Node *parse_variable(Parser *parser) {
    Node *variable = node_new(parser, NODE_VARIABLE);
    if (variable == NULL || !token_text(parser, parser->token, &variable->as.text) ||
        !check_variable_name(parser, variable->as.text)) {
        return NULL;
    }
    parser->token++;
    const Commas outside = parser_open(parser, COMMAS_SEPARATE);
    for (bool has_more = !parser_sees(parser, TOKEN_CLOSE_BRACKET); variable != NULL && has_more;) {
        variable = node_add(variable, as_name(parse_expression(parser)));
        has_more = parser_accept(parser, TOKEN_COMMA);
    }
    variable = parser_close(parser, outside, variable, "an operator, ',' or ']'");
    return variable == NULL ? NULL : resolve_setting(parser, variable);
}

// The variable in which the innermost table process keeps its table ('t') or its row ('r'). Its
// name holds a line break, which no name in a formula can.
Node *table_variable(Parser *parser, char role, uint32_t position) {
    const char name[] = {'\n', role, (char)(parser->table_level & 0xFF),
                         (char)(parser->table_level >> 8 & 0xFF)};
    Node *variable = node_at(parser, NODE_VARIABLE, position);
    char *kept = arena_allocate(parser->context, &parser->tree->arena, sizeof name);
    if (variable == NULL || kept == NULL) {
        return NULL;
    }
    variable->as.text = (Slice){memcpy(kept, name, sizeof name), sizeof name};
    variable->flags |= IS_NAME;
    return variable;
}

// `[order-id]` would otherwise take "id" out of "order", and read [order].
NOINLINE static bool check_cell_name(Parser *parser) {
    const Token *opener = parser->token;
    const Token *closer = opener + opener->span;
    if (opener[1].type != TOKEN_WORD || opener->span <= 2) {
        return true;
    }
    if (opener[2].type == TOKEN_OPEN_PAREN &&
        builtin_find(token_source(parser, &opener[1])) != NULL) {
        return true;
    }
    for (const Token *token = opener + 2; token < closer; token++) {
        if (token->type == TOKEN_OPEN_BRACKET || token->type == TOKEN_COLON ||
            token->type == TOKEN_COMMA || token_is_quoted(token)) {
            return true;
        }
    }
    const Slice name = trim_blanks(
        (Slice){parser->source.bytes + opener[1].start, closer->start - opener[1].start});
    return fail_at(parser->context, opener->start,
                   "a name with symbols in it needs quotes: write [\"%s\"]", excerpt(name).text);
}

static Node *current_table_part(Parser *parser, char role, const Node *cell) {
    if (parser->table_level > 0) {
        return table_variable(parser, role, cell->position);
    }
    fail_at(parser->context, cell->position,
            "outside table process a cell needs all of [table: column, row]; a set is written in "
            "braces");
    return NULL;
}

// Fills in a cell whose first expression has been read.
static Node *parse_cell_parts(Parser *parser, Node *cell, Node *first) {
    if (parser_accept(parser, TOKEN_COLON)) {
        cell = node_add(node_add(cell, first), as_name(parse_expression(parser)));
    } else if (parser->table_level == 0 && !parser_sees(parser, TOKEN_COMMA)) {
        cell->type = NODE_INPUT;
        return node_add(cell, first);
    } else {
        cell = node_add(node_add(cell, current_table_part(parser, 't', cell)), first);
    }
    if (cell == NULL) {
        return NULL;
    }
    return node_add(cell, parser_accept(parser, TOKEN_COMMA)
                              ? parse_expression(parser)
                              : current_table_part(parser, 'r', cell));
}

// cell = "[" [ table ":" ] column [ "," row ] "]"
static Node *parse_cell(Parser *parser) {
    const Token *name = parser->token + 1;
    const bool is_plain_name =
        parser->token->span == 2 && name->type >= TOKEN_WORD && name->type <= TOKEN_QUOTED;
    Node *cell =
        node_new(parser, is_plain_name && parser->table_level == 0 ? NODE_INPUT : NODE_CELL);
    if (cell != NULL && cell->type == NODE_INPUT) {
        parser->token += 3;
        return token_text(parser, name, &cell->as.text) ? cell : NULL;
    }
    if (cell == NULL || !check_cell_name(parser)) {
        return NULL;
    }
    const Commas outside = parser_open(parser, COMMAS_SEPARATE);
    Node *first = as_name(parse_expression(parser));
    return parser_close(parser, outside,
                        first == NULL ? NULL : parse_cell_parts(parser, cell, first),
                        "an operator or ']'");
}

Node *parse_reference(Parser *parser) {
    return parser_sees(parser, TOKEN_OPEN_BRACKET) ? parse_cell(parser) : parse_variable(parser);
}
