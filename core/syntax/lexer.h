// From source to tokens. Brackets know their partners, so the parser can look past them at once.
#ifndef FORMULA_SYNTAX_LEXER_H
#define FORMULA_SYNTAX_LEXER_H

#include "core/base/vector.h"
#include "core/ops/operator.h"

typedef enum TokenType {
    TOKEN_END,
    TOKEN_WORD, // unquoted text, which may hold blanks
    TOKEN_NUMBER,
    TOKEN_SOFTQUOTED,
    TOKEN_QUOTED,
    TOKEN_CLOSE_PAREN,
    TOKEN_CLOSE_BRACKET,
    TOKEN_CLOSE_BRACE,
    TOKEN_OPEN_PAREN,
    TOKEN_OPEN_BRACKET,
    TOKEN_OPEN_BRACE,
    TOKEN_OPERATOR,
    TOKEN_CARET,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_COLON,
    TOKEN_QUESTION,
    TOKEN_ARROW,
    TOKEN_DOTS,
    TOKEN_ELLIPSIS
} TokenType;

typedef struct Token {
    uint8_t type;
    uint8_t code;     // Operator
    uint8_t relation; // of OPERATOR_COMPARE
    bool is_doubled;  // the first half of ++, -- or **, which may yet turn out to be two signs
    uint32_t start;
    uint32_t length;
    uint32_t span; // of an opening bracket: how many tokens on its partner stands
} Token;

// Fills a vector of Token, whose last is TOKEN_END.
bool tokenize(Context *context, Slice source, Vector *tokens);

static inline bool token_opens(const Token *token) {
    return token->type >= TOKEN_OPEN_PAREN && token->type <= TOKEN_OPEN_BRACE;
}
static inline bool token_closes(const Token *token) {
    return token->type >= TOKEN_CLOSE_PAREN && token->type <= TOKEN_CLOSE_BRACE;
}
static inline bool token_is_quoted(const Token *token) {
    return token->type == TOKEN_SOFTQUOTED || token->type == TOKEN_QUOTED;
}
static inline bool token_is_operator(const Token *token, Operator code) {
    return token->type == TOKEN_OPERATOR && token->code == code;
}

static inline bool token_is_equals(const Token *token) {
    return token_is_operator(token, OPERATOR_COMPARE) && token->relation == RELATION_EQUAL;
}

// The next token, or the one after the partner of an opening bracket.
static inline const Token *token_after(const Token *token) {
    return token + token->span + 1;
}

#endif
