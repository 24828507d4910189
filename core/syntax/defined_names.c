#include "core/syntax/defined_names.h"

#include "core/base/message.h"
#include "core/syntax/parser.h"

// Takes what follows the last point off `text`. False if there is no point. The host takes a
// name to end at a NUL, so a part with one comes out empty.
static bool take_last_part(Slice *text, Slice *part) {
    const char *start = slice_end(*text);
    while (start > text->bytes && start[-1] != '.' && start[-1] != '\0') {
        start--;
    }
    if (start > text->bytes && start[-1] == '\0') {
        *part = SLICE("");
        return false;
    }
    *part = slice_between(start, slice_end(*text));
    const bool has_point = start > text->bytes;
    text->length -= part->length + has_point;
    return has_point;
}

static bool is_name_part(Slice part) {
    return part.length > 0 && part.bytes[0] != ' ' && slice_end(part)[-1] != ' ';
}

bool package_name_read(Slice text, QualifiedName *qualified) {
    qualified->schema = qualified->name = SLICE("");
    if (take_last_part(&text, &qualified->package) &&
        (take_last_part(&text, &qualified->schema) || !is_name_part(qualified->schema))) {
        return false;
    }
    return is_name_part(qualified->package);
}

bool qualified_name_read(Slice text, QualifiedName *qualified) {
    Slice name;
    if (!take_last_part(&text, &name) || !is_name_part(name) ||
        !package_name_read(text, qualified)) {
        return false;
    }
    qualified->name = name;
    return true;
}

bool name_is_syntax(Slice name) {
    static const char *const words[] = {"if",
                                        "else",
                                        "while",
                                        "for",
                                        "for all",
                                        "for_all",
                                        "for all variables",
                                        "for_all_variables",
                                        "break",
                                        "continue",
                                        "true",
                                        "false"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (slice_is(name, words[i])) {
            return true;
        }
    }
    const Builtin *builtin = builtin_find(name);
    return builtin != NULL && builtin_is_syntax(builtin);
}

static bool has_only_single_spaces(Slice name) {
    for (size_t i = 0; i < name.length; i++) {
        const size_t blank = blank_length(&name.bytes[i], slice_end(name));
        if (blank > 0 && (name.bytes[i] != ' ' || (i > 0 && name.bytes[i - 1] == ' '))) {
            return false;
        }
    }
    return true;
}

static bool is_one_word(Context *context, Slice name) {
    Token room[4];
    Vector tokens = VECTOR_IN(room);
    const bool is_word = tokenize(context, name, &tokens) && tokens.count == 2 &&
                         room[0].type == TOKEN_WORD && room[0].length == name.length;
    vector_free(context, &tokens);
    if (context->status == STATUS_ERROR) {
        error_clear(context);
    }
    return is_word && has_only_single_spaces(name) && is_name_part(name) &&
           memchr(name.bytes, '\0', name.length) == NULL &&
           memchr(name.bytes, '.', name.length) == NULL;
}

bool defined_name_check(Context *context, Slice name) {
    if (name.length > LONGEST_DEFINED_NAME) {
        return fail(context, "the name '%s' has more than %d bytes; shorten it", excerpt(name).text,
                    LONGEST_DEFINED_NAME);
    }
    return is_one_word(context, name) ||
           fail(context,
                "a formula could not call '%s'; make the name of letters, digits, underscores and "
                "single blanks",
                excerpt(name).text);
}

// Which function a name means must not depend on the way that a run takes, so an include counts
// only among the formula's own statements. Any other is a call of the library, which refuses it.
bool starts_include(const Parser *parser) {
    const Token *token = parser->token;
    return parser->depth == 0 && token[1].span == 2 &&
           (token[2].type == TOKEN_WORD || token_is_quoted(&token[2])) &&
           (token[4].type == TOKEN_SEMICOLON || token[4].type == TOKEN_END);
}

// include = "include" "(" name ")" ";"
Node *parse_include(Parser *parser) {
    Node *include = node_new(parser, NODE_INCLUDE);
    if (include == NULL || !token_text(parser, &parser->token[2], &include->as.text)) {
        return NULL;
    }
    if (slice_is(include->as.text, "Support Library")) {
        Node *call = parse_call(parser);
        parser_accept(parser, TOKEN_SEMICOLON);
        return call;
    }
    parser->token += 4;
    parser_accept(parser, TOKEN_SEMICOLON);
    parser->has_includes = true;
    return include;
}
