// Statements, and which of them gives a program its result.
#include "core/syntax/parser.h"

static Node *parse_statement(Parser *parser, bool may_be_result);

static bool at_end_of_statements(const Parser *parser) {
    return parser_sees(parser, TOKEN_END) || token_closes(parser->token);
}

static bool has_semicolon_ahead(const Token *token) {
    while (token->type != TOKEN_SEMICOLON && token->type != TOKEN_END && !token_closes(token)) {
        token = token_after(token);
    }
    return token->type == TOKEN_SEMICOLON;
}

static Node *parse_statements(Parser *parser, Node *block, bool may_be_result) {
    while (block != NULL && !at_end_of_statements(parser)) {
        if (!parser_accept(parser, TOKEN_SEMICOLON)) {
            block = node_add(block, parse_statement(parser, may_be_result));
        }
    }
    return block;
}

// block = "{" { statement } "}"
static Node *parse_block(Parser *parser) {
    Node *block = node_new(parser, NODE_BLOCK);
    const Commas outside = parser_open(parser, COMMAS_EXTEND_LIST);
    return parser_close(parser, outside,
                        parse_statements(parser, context_ok(parser->context) ? block : NULL, false),
                        "'}'");
}

// body = block | ";" | statement
static Node *parse_body(Parser *parser) {
    if (parser_sees(parser, TOKEN_OPEN_BRACE)) {
        return parse_block(parser);
    }
    if (parser_accept(parser, TOKEN_SEMICOLON)) {
        return node_new(parser, NODE_BLOCK);
    }
    if (at_end_of_statements(parser)) {
        return parser_expected(parser, "a statement");
    }
    return parser_enter(parser) ? parser_leave(parser, parse_statement(parser, false)) : NULL;
}

static Node *parse_loop_body(Parser *parser, Node *loop) {
    const bool was_in_loop = parser->is_in_loop;
    parser->is_in_loop = true;
    loop = loop == NULL ? NULL : node_add(loop, parse_body(parser));
    parser->is_in_loop = was_in_loop;
    return loop;
}

static bool sees_word(const Parser *parser, const char *word) {
    return parser_sees(parser, TOKEN_WORD) && slice_is(token_source(parser, parser->token), word);
}

// condition = keyword "(" expression ")"
static Node *parse_condition(Parser *parser) {
    parser->token++;
    const Commas outside = parser_open(parser, COMMAS_EXTEND_LIST);
    return parser_close(parser, outside, parse_expression(parser), "an operator or ')'");
}

// Whether this is a spreadsheet's if(condition, a, b), which no statement follows.
static bool is_spreadsheet_if(const Token *opener) {
    const Token *after = token_after(opener);
    const Token *token = opener + 1;
    while (!token_closes(token) && token->type != TOKEN_COMMA) {
        token = token_after(token);
    }
    return token->type == TOKEN_COMMA && (after->type == TOKEN_END || token_closes(after) ||
                                          (after->type == TOKEN_OPERATOR && !after->is_doubled));
}

// if = "if" condition body [ "else" [ ":" ] body ]
static Node *parse_if(Parser *parser) {
    if (is_spreadsheet_if(parser->token + 1)) {
        return parse_call(parser);
    }
    Node *node = node_new(parser, NODE_IF);
    while (node != NULL && sees_word(parser, "if") && parser->token[1].type == TOKEN_OPEN_PAREN) {
        node = node_add(node, parse_condition(parser));
        node = node == NULL ? NULL : node_add(node, parse_body(parser));
        if (node == NULL || !sees_word(parser, "else")) {
            return node;
        }
        parser->token++;
        parser_accept(parser, TOKEN_COLON);
    }
    return node == NULL ? NULL : node_add(node, parse_body(parser));
}

// while = "while" condition body
static Node *parse_while(Parser *parser) {
    Node *loop = node_add(node_new(parser, NODE_LOOP), node_new(parser, NODE_BLOCK));
    loop = node_add(loop, parse_condition(parser));
    return parse_loop_body(parser, node_add(loop, node_new(parser, NODE_BLOCK)));
}

// Adds a part of a statement's parentheses, which a comma ends.
static Node *add_before_comma(Parser *parser, Node *parent, Node *child) {
    return child != NULL && parser_expect(parser, TOKEN_COMMA, "an operator or ','")
               ? node_add(parent, child)
               : NULL;
}

static Node *parse_action(Parser *parser) {
    if (parser_sees(parser, TOKEN_COMMA) || token_closes(parser->token)) {
        return node_new(parser, NODE_BLOCK);
    }
    return find_assignment(parser->token) != NULL ? parse_assignment(parser)
                                                  : parse_expression(parser);
}

// for = "for" "(" action "," expression "," action ")" body
static Node *parse_for(Parser *parser) {
    Node *loop = node_new(parser, NODE_LOOP);
    parser->token++;
    const Commas outside = parser_open(parser, COMMAS_SEPARATE);
    loop = add_before_comma(parser, loop, parse_action(parser));
    loop = loop == NULL ? NULL : add_before_comma(parser, loop, parse_expression(parser));
    loop = loop == NULL ? NULL : node_add(loop, parse_action(parser));
    return parse_loop_body(parser, parser_close(parser, outside, loop, "an operator or ')'"));
}

// for all = ( "for all" "(" expression | "for all variables" "(" variable ) "," target ")" body
static Node *parse_for_all(Parser *parser, bool is_over_members) {
    Node *loop = node_new(parser, NODE_FOR_ALL);
    parser->token++;
    const Commas outside = parser_open(parser, COMMAS_SEPARATE);
    loop = add_before_comma(parser, loop, parse_expression(parser));
    if (loop == NULL) {
        return NULL;
    }
    loop->flags |= is_over_members ? OVER_MEMBERS : 0;
    loop = node_add(loop, require_target(parser, parse_postfix(parser)));
    return parse_loop_body(parser, parser_close(parser, outside, loop, "')'"));
}

static Node *number_one(Parser *parser, uint32_t position) {
    Node *one = node_at(parser, NODE_NUMBER, position);
    if (one != NULL) {
        one->as.text = SLICE("1");
    }
    return one;
}

// {1 .. table length(table) - 1}
static Node *data_rows(Parser *parser, uint32_t position) {
    Node *length = node_add(call_node(parser, builtin_find(SLICE("table length"))),
                            table_variable(parser, 't', position));
    Node *less_one = node_add(node_at(parser, NODE_LINK, position), number_one(parser, position));
    if (length == NULL || less_one == NULL) {
        return NULL;
    }
    length->position = position;
    less_one->operation.code = OPERATOR_MINUS;
    Node *last = node_add(node_add(node_at(parser, NODE_CHAIN, position), length), less_one);
    return node_add(
        node_at(parser, NODE_SET, position),
        node_add(node_add(node_at(parser, NODE_RANGE, position), number_one(parser, position)),
                 last));
}

// table process = name "(" expression "," [ expression "," ] { statement } ")"
// It becomes: table = name; for all (data rows, row) if (condition) { statements }
static Node *parse_table_process(Parser *parser, bool has_condition) {
    const uint32_t position = parser->token++->start;
    const Commas outside = parser_open(parser, COMMAS_SEPARATE);
    Node *name = as_name(parse_expression(parser));
    parser->table_level++;
    Node *naming = add_before_comma(
        parser,
        node_add(node_at(parser, NODE_ASSIGNMENT, position), table_variable(parser, 't', position)),
        name);
    Node *loop =
        node_add(node_add(node_at(parser, NODE_FOR_ALL, position), data_rows(parser, position)),
                 table_variable(parser, 'r', position));
    Node *guard = node_at(parser, has_condition ? NODE_IF : NODE_BLOCK, position);
    if (has_condition) {
        guard = add_before_comma(parser, guard, parse_expression(parser));
    }

    const bool was_in_loop = parser->is_in_loop;
    parser->is_in_loop = true;
    parser->commas = COMMAS_EXTEND_LIST;
    loop = node_add(loop,
                    node_add(guard, parse_statements(parser, node_new(parser, NODE_BLOCK), false)));
    parser->is_in_loop = was_in_loop;
    parser->table_level--;
    return parser_close(parser, outside,
                        node_add(node_add(node_at(parser, NODE_BLOCK, position), naming), loop),
                        "')'");
}

// A word that is a whole statement: break, continue, or a procedure without parameters.
static Node *parse_lone_word(Parser *parser, Slice word) {
    const bool is_jump = slice_is(word, "break") || slice_is(word, "continue");
    const Builtin *builtin = builtin_find(word);
    if (!is_jump &&
        (builtin == NULL || !(builtin->flags & NO_RESULT) || !builtin_takes(builtin, 0))) {
        return parse_expression(parser);
    }
    if (is_jump && !parser->is_in_loop) {
        fail_at(parser->context, parser->token->start, "%s stands in no loop",
                word.bytes[0] == 'b' ? "break" : "continue");
        return NULL;
    }
    Node *node = is_jump ? node_new(parser, word.bytes[0] == 'b' ? NODE_BREAK : NODE_CONTINUE)
                         : call_node(parser, builtin);
    parser->token++;
    return node;
}

// In the final expression "=" compares. With an operator before it, it can only assign.
static bool starts_assignment(const Parser *parser, bool may_be_result) {
    const Token *equals = find_assignment(parser->token);
    if (equals == NULL || !may_be_result) {
        return equals != NULL;
    }
    const bool has_operator = !token_closes(&equals[-1]) && !equals[-2].is_doubled;
    const bool is_input = parser_sees(parser, TOKEN_OPEN_BRACKET) && parser->table_level == 0 &&
                          parser->token->span == 2;
    // [x] === 1 is a slip for a comparison, and gets the error of one.
    const bool is_slip = is_input && token_is_operator(&equals[-1], OPERATOR_COMPARE);
    return (has_operator && !is_slip) || has_semicolon_ahead(equals);
}

static Node *end_statement(Parser *parser, Node *node) {
    return node == NULL || at_end_of_statements(parser) ||
                   parser_expect(parser, TOKEN_SEMICOLON, "an operator or ';'")
               ? node
               : NULL;
}

// Braces where a statement begins hold a set, unless what is in them can only be statements.
static bool starts_block(const Parser *parser, bool may_be_result) {
    const Token *token = parser->token;
    if (token->type != TOKEN_OPEN_BRACE) {
        return false;
    }
    const Slice word = token_source(parser, &token[1]);
    const bool has_control_flow =
        token[1].type == TOKEN_WORD && token[2].type == TOKEN_OPEN_PAREN &&
        token_after(&token[2])->type == TOKEN_OPEN_BRACE &&
        (slice_is(word, "if") || slice_is(word, "while") || slice_is(word, "for") ||
         slice_starts_with(word, SLICE("for all")) || slice_starts_with(word, SLICE("for_all")));
    return has_control_flow || has_semicolon_ahead(token + 1) ||
           (!may_be_result && find_assignment(token + 1) != NULL);
}

// A statement that begins with a word and a parenthesis.
static Node *parse_headed_statement(Parser *parser, Slice word) {
    if (slice_is(word, "if")) {
        return parse_if(parser);
    }
    if (slice_is(word, "while")) {
        return parse_while(parser);
    }
    if (slice_is(word, "for")) {
        return parse_for(parser);
    }
    if (slice_is(word, "for all") || slice_is(word, "for_all")) {
        return parse_for_all(parser, false);
    }
    if (slice_is(word, "for all variables") || slice_is(word, "for_all_variables")) {
        return parse_for_all(parser, true);
    }
    if (slice_is(word, "include") && starts_include(parser)) {
        return parse_include(parser);
    }
    const Builtin *builtin = slice_starts_with(word, SLICE("table")) ? builtin_find(word) : NULL;
    if (builtin != NULL && builtin_form(builtin) == FORM_TABLE_PROCESS) {
        return end_statement(parser, parse_table_process(parser, builtin_takes(builtin, 3)));
    }
    return end_statement(parser, parse_expression(parser));
}

// statement = if | while | for | for all | block | ( table process | assignment | expression ) ";"
static Node *parse_statement(Parser *parser, bool may_be_result) {
    const Token *token = parser->token;
    if (token->type == TOKEN_WORD) {
        Slice word;
        if (!token_text(parser, token, &word)) {
            return NULL;
        }
        if (token[1].type == TOKEN_OPEN_PAREN) {
            return parse_headed_statement(parser, word);
        }
        if (token[1].type == TOKEN_SEMICOLON ||
            (!may_be_result && (token[1].type == TOKEN_END || token_closes(&token[1])))) {
            return end_statement(parser, parse_lone_word(parser, word));
        }
    }
    if (starts_block(parser, may_be_result)) {
        return parse_block(parser);
    }
    return end_statement(parser, starts_assignment(parser, may_be_result)
                                     ? parse_assignment(parser)
                                     : parse_expression(parser));
}

static bool gives_result(const Parser *parser, const Node *last, bool is_program) {
    const bool is_ended = parser->token[-1].type == TOKEN_SEMICOLON;
    switch (last->type) {
    case NODE_ASSIGNMENT:
        return !is_ended;
    case NODE_ADJUSTMENT:
        return !(is_ended && is_program && parser->writes_output);
    case NODE_CALL:
        return !is_program || !(last->as.call.builtin->flags & NO_RESULT);
    default:
        return last->type < NODE_BLOCK;
    }
}

// sequence = { statement } [ expression ]: a whole program, or what stands in parentheses
Node *parse_sequence(Parser *parser) {
    const bool is_program = parser->depth == 0;
    Node *sequence = parse_statements(parser, node_new(parser, NODE_BLOCK), true);
    if (sequence == NULL || sequence->count == 0) {
        return sequence == NULL ? NULL : parser_expected(parser, "a value");
    }
    Node *last = sequence->last;
    parser->tree->result_position = last->position;
    if (gives_result(parser, last, is_program)) {
        sequence->type = NODE_SEQUENCE;
        return sequence->count == 1 && last->type != NODE_ASSIGNMENT ? last : sequence;
    }
    if (is_program && parser->writes_output) {
        return sequence;
    }
    fail_at(parser->context, parser->token[-1].start, "the %s no result; %s",
            is_program ? "formula has" : "parentheses have",
            last->type == NODE_IF ? "end with a value, or write condition ? a : b"
                                  : "end with a value, or drop the last ';' to compare");
    return NULL;
}
