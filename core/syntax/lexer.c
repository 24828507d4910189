#include "core/syntax/lexer.h"

#include "core/base/utf8.h"
#include "core/spelling/quotes.h"
#include "core/syntax/slips.h"

#define NO_TOKEN UINT32_MAX

typedef struct Lexer {
    Context *context;
    Slice source;
    const char *at;
    const char *end;
    Vector *tokens;
    const Token *previous;
    uint32_t innermost; // the last bracket that is still open; its `span` holds the one before it
} Lexer;

typedef struct Symbol {
    uint8_t type; // TOKEN_END for a byte that is no symbol
    uint8_t code;
} Symbol;

// "." and the last two are symbols only in some places.
static const Symbol symbols[UINT8_MAX + 1] = {
    ['('] = {TOKEN_OPEN_PAREN, 0},
    [')'] = {TOKEN_CLOSE_PAREN, 0},
    ['['] = {TOKEN_OPEN_BRACKET, 0},
    [']'] = {TOKEN_CLOSE_BRACKET, 0},
    ['{'] = {TOKEN_OPEN_BRACE, 0},
    ['}'] = {TOKEN_CLOSE_BRACE, 0},
    ['\''] = {TOKEN_SOFTQUOTED, 0},
    ['"'] = {TOKEN_QUOTED, 0},
    [','] = {TOKEN_COMMA, 0},
    [';'] = {TOKEN_SEMICOLON, 0},
    [':'] = {TOKEN_COLON, 0},
    ['^'] = {TOKEN_CARET, 0},
    ['+'] = {TOKEN_OPERATOR, OPERATOR_PLUS},
    ['-'] = {TOKEN_OPERATOR, OPERATOR_MINUS},
    ['*'] = {TOKEN_OPERATOR, OPERATOR_TIMES},
    ['/'] = {TOKEN_OPERATOR, OPERATOR_DIVIDE},
    ['&'] = {TOKEN_OPERATOR, OPERATOR_AND},
    ['|'] = {TOKEN_OPERATOR, OPERATOR_OR},
    ['!'] = {TOKEN_OPERATOR, OPERATOR_NOT},
    ['~'] = {TOKEN_OPERATOR, OPERATOR_TILDE},
    ['='] = {TOKEN_OPERATOR, OPERATOR_COMPARE},
    ['<'] = {TOKEN_OPERATOR, OPERATOR_COMPARE},
    ['>'] = {TOKEN_OPERATOR, OPERATOR_COMPARE},
    ['.'] = {TOKEN_DOTS, 0},
    ['%'] = {TOKEN_OPERATOR, OPERATOR_REMAINDER},
    ['?'] = {TOKEN_QUESTION, 0},
};

static size_t offset_of(const Lexer *lexer, const char *at) {
    return (size_t)(at - lexer->source.bytes);
}

static char byte_at(const Lexer *lexer, const char *at) {
    return (char)(at < lexer->end ? *at : '\0');
}

static size_t white_space_length(const Lexer *lexer, const char *at) {
    return is_line_break(byte_at(lexer, at)) ? 1 : blank_length(at, lexer->end);
}

static bool skip_comment(Lexer *lexer) {
    const char *start = lexer->at;
    if (start[1] == '/') {
        while (lexer->at < lexer->end && !is_line_break(*lexer->at)) {
            lexer->at++;
        }
        return true;
    }
    for (const char *at = start + 2; at < lexer->end; at++) {
        if (*at == '*' && byte_at(lexer, at + 1) == '/') {
            lexer->at = at + 2;
            return true;
        }
    }
    return fail_at(lexer->context, offset_of(lexer, start), "the comment has no closing */");
}

static bool skip_space(Lexer *lexer) {
    while (lexer->at < lexer->end &&
           (*lexer->at <= ' ' || *lexer->at == '/' || *lexer->at == '\xC2')) {
        const size_t length = white_space_length(lexer, lexer->at);
        lexer->at += length;
        if (length > 0) {
            continue;
        }
        const bool is_comment =
            byte_at(lexer, lexer->at) == '/' &&
            (byte_at(lexer, lexer->at + 1) == '/' || byte_at(lexer, lexer->at + 1) == '*');
        if (!is_comment || !skip_comment(lexer)) {
            return !is_comment;
        }
    }
    return true;
}

// Whether what follows a %, ? or ?? that has a blank before it makes it an operator.
static bool stands_apart(const Lexer *lexer, const char *at) {
    const char *next = at + 1 + (*at == '?' && byte_at(lexer, at + 1) == '?');
    return white_space_length(lexer, next) > 0 || (*at == '%' && byte_at(lexer, next) == '^');
}

static inline bool is_symbol_at(const Lexer *lexer, const char *at, bool follows_blank) {
    if (*at == '.') {
        return byte_at(lexer, at + 1) == '.';
    }
    if (*at == '%' || *at == '?') {
        return follows_blank && stands_apart(lexer, at);
    }
    return symbols[(uint8_t)*at].type != TOKEN_END;
}

// Most words are letters or digits up to a symbol, and need none of the care of read_word.
static bool read_simple_word(Lexer *lexer, Token *token) {
    const char *digits_end = skip_digits(lexer->at, lexer->end);
    const char *end = digits_end;
    while (digits_end == lexer->at && end < lexer->end && ascii_is_letter(*end)) {
        end++;
    }
    const char next = byte_at(lexer, end);
    const bool ends_word = end == lexer->end || (next != '.' && next != '%' && next != '?' &&
                                                 symbols[(uint8_t)next].type != TOKEN_END);
    if (end == lexer->at || !ends_word || (end == digits_end && (next == '-' || next == '/'))) {
        return false;
    }
    token->type = end == digits_end ? TOKEN_NUMBER : TOKEN_WORD;
    lexer->at = end;
    return true;
}

static bool read_word(Lexer *lexer, Token *token) {
    const char *start = lexer->at;
    // Where an else can stand, it is a word of its own even with more words after it.
    const bool may_be_else =
        lexer->previous->type == TOKEN_SEMICOLON || lexer->previous->type == TOKEN_CLOSE_BRACE;
    size_t digits = 0;
    size_t points = 0;
    for (const char *at = start; at < lexer->end && !is_line_break(*at);) {
        const size_t blank = blank_length(at, lexer->end);
        if (blank > 0 && may_be_else && slice_is(slice_between(start, at), "else")) {
            break;
        }
        if (blank == 0 && at > start && is_symbol_at(lexer, at, at > lexer->at)) {
            break;
        }
        if ((uint8_t)*at >= 0x80 &&
            !check_typography(lexer->context, lexer->source, offset_of(lexer, at))) {
            return false;
        }
        digits += ascii_is_digit(*at);
        points += *at == '.';
        at += blank > 0 ? blank : 1;
        if (blank == 0) {
            lexer->at = at;
        }
    }
    const Slice word = slice_between(start, lexer->at);
    token->type =
        digits > 0 && points <= 1 && digits + points == word.length ? TOKEN_NUMBER : TOKEN_WORD;
    const char next = byte_at(lexer, lexer->at);
    return digits == 0 || (next != '-' && next != '+' && next != '/') ||
           check_spelling_with_signs(lexer->context, lexer->source, word);
}

static bool read_quoted(Lexer *lexer) {
    const char *start = lexer->at++;
    while (lexer->at < lexer->end && *lexer->at != *start && !is_line_break(*lexer->at)) {
        lexer->at++;
    }
    if (byte_at(lexer, lexer->at) != *start) {
        return refuse_open_quote(lexer->context, lexer->source, slice_between(start, lexer->at));
    }
    lexer->at++;
    return true;
}

static bool ends_operand(const Token *token) {
    return token_closes(token) || token_is_quoted(token);
}

// The length of a symbol that is longer than its first byte suggests, or 1.
static size_t read_long_symbol(const Lexer *lexer, Token *token) {
    const char first = *lexer->at;
    const char second = byte_at(lexer, lexer->at + 1);
    if (first == '.') {
        const bool is_ellipsis =
            ends_operand(lexer->previous) && byte_at(lexer, lexer->at + 2) == '.';
        token->type = is_ellipsis ? TOKEN_ELLIPSIS : TOKEN_DOTS;
        return is_ellipsis ? 3 : 2;
    }
    if (first == '-' && second == '>' && !lexer->previous->is_doubled) {
        token->type = TOKEN_ARROW;
        return 2;
    }
    static const uint8_t doubled_operators[UINT8_MAX + 1] = {['&'] = OPERATOR_AND_THEN,
                                                             ['|'] = OPERATOR_OR_ELSE,
                                                             ['?'] = OPERATOR_DEFAULT,
                                                             ['<'] = OPERATOR_SHIFT_LEFT,
                                                             ['>'] = OPERATOR_SHIFT_RIGHT};
    if (first == second && doubled_operators[(uint8_t)first] != 0) {
        token->type = TOKEN_OPERATOR;
        token->code = doubled_operators[(uint8_t)first];
        return 2;
    }
    if (token->code == OPERATOR_COMPARE || (first == '!' && second == '=')) {
        token->code = OPERATOR_COMPARE;
        token->relation = (uint8_t)relation_read(slice_between(lexer->at, lexer->end));
        return strlen(relation_symbol((Relation)token->relation));
    }
    token->is_doubled = first == second && token->type == TOKEN_OPERATOR &&
                        token->code <= OPERATOR_TIMES && !lexer->previous->is_doubled;
    return 1;
}

static bool pair_brackets(Lexer *lexer, Token *token) {
    if (token_opens(token)) {
        token->span = lexer->innermost;
        lexer->innermost = lexer->tokens->count - 1;
        return true;
    }
    if (lexer->innermost == NO_TOKEN) {
        return token->type == TOKEN_END ||
               fail_at(lexer->context, token->start, "'%c' closes nothing",
                       lexer->source.bytes[token->start]);
    }
    Token *opener = vector_at(lexer->tokens, lexer->innermost);
    const char opening = lexer->source.bytes[opener->start];
    const char closing = ")]}"[opener->type - TOKEN_OPEN_PAREN];
    if (token->type == TOKEN_END) {
        return fail_at(lexer->context, opener->start, "'%c' has no closing '%c'", opening, closing);
    }
    if (lexer->source.bytes[token->start] != closing) {
        return fail_at(lexer->context, token->start, "expected '%c' to close '%c', not '%c'",
                       closing, opening, lexer->source.bytes[token->start]);
    }
    const uint32_t outer = opener->span;
    opener->span = lexer->tokens->count - 1 - lexer->innermost;
    lexer->innermost = outer;
    return true;
}

static bool read_token(Lexer *lexer, Token *token, bool follows_blank) {
    if (lexer->at == lexer->end) {
        return pair_brackets(lexer, token);
    }
    const char first = *lexer->at;
    if (!is_symbol_at(lexer, lexer->at, follows_blank) &&
        !((first == '%' || first == '?') && ends_operand(lexer->previous))) {
        return read_simple_word(lexer, token) || read_word(lexer, token);
    }
    token->type = symbols[(uint8_t)first].type;
    token->code = symbols[(uint8_t)first].code;
    if (token_is_quoted(token)) {
        return read_quoted(lexer);
    }
    if (token_opens(token) || token_closes(token)) {
        lexer->at++;
        return pair_brackets(lexer, token);
    }
    lexer->at += read_long_symbol(lexer, token);
    return true;
}

bool tokenize(Context *context, Slice source, Vector *tokens) {
    if (!check_length(context, source) || !charge(context, 1 + source.length / 2)) {
        return false;
    }
    static const Token none = {.type = TOKEN_END};
    Lexer lexer = {context,           source, source.bytes + byte_order_mark_length(source),
                   slice_end(source), tokens, &none,
                   NO_TOKEN};
    // A token is made in its place, since copying one that was just written would stall.
    Token *token = NULL;
    do {
        const char *previous_end = lexer.at;
        token = skip_space(&lexer) ? vector_push(context, tokens) : NULL;
        if (token == NULL) {
            return false;
        }
        lexer.previous = tokens->count == 1 ? &none : token - 1;
        *token = (Token){.type = TOKEN_END, .start = (uint32_t)offset_of(&lexer, lexer.at)};
        if (!read_token(&lexer, token, lexer.at > previous_end)) {
            return false;
        }
        token->length = (uint32_t)offset_of(&lexer, lexer.at) - token->start;
    } while (token->type != TOKEN_END);
    return true;
}
