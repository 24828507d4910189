// The parser's common tools: nodes, nesting, and the text of tokens.
#include "core/syntax/parser.h"

#include "core/base/utf8.h"

bool parser_expect(Parser *parser, TokenType type, const char *expected) {
    return parser_accept(parser, type) || parser_expected(parser, expected) != NULL;
}

bool parser_enter(Parser *parser) {
    return check_depth(parser->context, ++parser->depth) ||
           error_locate(parser->context, parser->token->start);
}

Node *parser_leave(Parser *parser, Node *node) {
    parser->depth--;
    return node;
}

// Too deep a bracket leaves its error in the context, and then no further node can be made.
Commas parser_open(Parser *parser, Commas commas) {
    const Commas outside = parser->commas;
    parser_enter(parser);
    parser->token++;
    parser->commas = commas;
    return outside;
}

Node *parser_close(Parser *parser, Commas outside, Node *node, const char *expected) {
    if (node == NULL || !context_ok(parser->context)) {
        return NULL;
    }
    if (!token_closes(parser->token)) {
        return parser_expected(parser, expected);
    }
    parser->token++;
    parser->commas = outside;
    return parser_leave(parser, node);
}

Node *node_at(Parser *parser, NodeType type, uint32_t position) {
    Node *node = charge(parser->context, 2)
                     ? arena_allocate(parser->context, &parser->tree->arena, sizeof *node)
                     : NULL;
    if (node != NULL) {
        *node = (Node){.type = (uint8_t)type,
                       .flags = type < NODE_VARIABLE ? IS_CONSTANT : 0,
                       .position = position};
    }
    return node;
}

Node *node_new(Parser *parser, NodeType type) {
    return node_at(parser, type, parser->token->start);
}

Node *node_add(Node *parent, Node *child) {
    if (parent == NULL || child == NULL) {
        return NULL;
    }
    *(parent->first == NULL ? &parent->first : &parent->last->next) = child;
    parent->last = child;
    parent->count++;
    parent->flags &= (uint8_t)(child->flags | ~IS_CONSTANT);
    return parent;
}

static bool has_single_spaces(Slice word) {
    for (size_t i = 1; i < word.length; i++) {
        if (word.bytes[i] == '\t' || word.bytes[i] == '\xA0' ||
            (word.bytes[i] == ' ' && word.bytes[i - 1] == ' ')) {
            return false;
        }
    }
    return true;
}

bool token_text(Parser *parser, const Token *token, Slice *text) {
    const Slice written = token_source(parser, token);
    *text = token_is_quoted(token) ? (Slice){written.bytes + 1, written.length - 2} : written;
    if (token->type != TOKEN_WORD || has_single_spaces(written)) {
        return true;
    }
    char *out = arena_allocate(parser->context, &parser->tree->arena, written.length);
    if (out == NULL) {
        return false;
    }
    *text = (Slice){out, 0};
    for (const char *at = written.bytes; at < slice_end(written);) {
        const char *next = skip_blanks(at, slice_end(written));
        out[text->length++] = (char)(next > at ? ' ' : *next++);
        at = next;
    }
    return true;
}

Node *as_name(Node *node) {
    if (node != NULL && node->type == NODE_WORD) {
        node->flags |= IS_NAME;
    }
    return node;
}

bool tree_parse(Context *context, Slice source, Surroundings surroundings, Tree *tree) {
    tree->root = NULL;
    arena_start(&tree->arena);
    Token room[48];
    Vector tokens = VECTOR_IN(room);
    if (tokenize(context, source, &tokens)) {
        Parser parser = {.context = context,
                         .source = source,
                         .tree = tree,
                         .first_token = tokens.items,
                         .token = tokens.items,
                         .table_level = surroundings.table_level,
                         .own_names = surroundings.own_names,
                         .has_includes = surroundings.has_includes};
        parser.is_as_spreadsheet = token_is_equals(parser.token);
        parser.token += parser.is_as_spreadsheet;
        tree->root = parse_sequence(&parser);
    }
    vector_free(context, &tokens);
    return tree->root != NULL && context_ok(context);
}

void tree_free(Context *context, Tree *tree) {
    arena_free(context, &tree->arena);
}
