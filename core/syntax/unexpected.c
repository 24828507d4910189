// What to say about an unexpected token. Most come from the habits of SQL, spreadsheets or C.
#include "core/base/message.h"
#include "core/syntax/parser.h"
#include "core/syntax/slips.h"

static bool ends_value(const Token *token) {
    return token->type >= TOKEN_WORD && token->type <= TOKEN_CLOSE_BRACE;
}

static const char *operator_advice(const Token *token, const Token *previous) {
    if (token_is_operator(token, OPERATOR_TIMES) && (token->is_doubled || previous->is_doubled)) {
        return "for a power write pow(x, y)";
    }
    if (token_is_operator(token, OPERATOR_TIMES) && previous->type == TOKEN_OPERATOR &&
        previous->start + previous->length == token->start) {
        return "a pattern stands in single quotes";
    }
    if (token_is_operator(token, OPERATOR_NOT) && token_is_equals(&token[1])) {
        return "write != without a blank";
    }
    if (token_is_operator(token, OPERATOR_COMPARE) && previous != token &&
        token_is_operator(previous, OPERATOR_COMPARE)) {
        return "the comparisons are =, <>, ==, !=, <, <=, > and >=";
    }
    return token_is_equals(token) ? "an assignment is a statement of its own, ended by ';'" : NULL;
}

static const char *word_advice(Slice word) {
    if (word.bytes[0] == '.') {
        return "read a member with braces, as in [x]{name}";
    }
    const char *advice = keyword_advice(word);
    return advice != NULL ? advice : logic_advice(word, FIRST_WORD);
}

static const char *colon_advice(const Token *previous) {
    return previous->type == TOKEN_NUMBER
               ? "write a time as time(\"18:30\"), and give ? a blank on both sides"
               : "? needs a blank on both sides, and text with a colon needs quotes";
}

// Advice that the token calls for by its own type.
static const char *token_advice(const Parser *parser, const Token *token, const Token *previous) {
    switch (token->type) {
    case TOKEN_OPERATOR:
        return operator_advice(token, previous);
    case TOKEN_WORD:
        return word_advice(token_source(parser, token));
    case TOKEN_CARET:
        return "for a power write pow(x, y)";
    case TOKEN_ARROW:
        return "a function is written x[] -> value, or (x[], y[]) -> value";
    case TOKEN_DOTS:
        return "a range has two ends, and stands in braces or after = or <>";
    case TOKEN_COMMA:
        if (previous->type == TOKEN_NUMBER && token[1].type == TOKEN_NUMBER) {
            return "decimals follow a point, and a list stands directly after = or <>";
        }
        return ends_value(previous) && parser->commas == COMMAS_EXTEND_LIST
                   ? "a list stands directly after = or <>, without parentheses"
                   : NULL;
    default:
        return NULL;
    }
}

// Advice for a token that follows a whole value with no operator between them.
static const char *gap_advice(const Parser *parser, const Token *token, const Token *previous) {
    const Slice gap =
        slice_between(slice_end(token_source(parser, previous)), token_source(parser, token).bytes);
    if (token->type == TOKEN_COLON) {
        return colon_advice(previous);
    }
    if (token_is_quoted(token) && token->type == previous->type && gap.length == 0) {
        return "a quote cannot be doubled; put the text in the other kind of quotes";
    }
    if (token->type == TOKEN_SEMICOLON && parser->commas == COMMAS_SEPARATE) {
        return "the parts are separated by commas";
    }
    if (token->type == TOKEN_SEMICOLON && parser->commas == COMMAS_ARE_CONTESTED) {
        return "arguments and elements are separated by commas";
    }
    if (token_opens(token) && previous->type == TOKEN_NUMBER && gap.length == 0) {
        return "to multiply, write *";
    }
    return NULL;
}

static const char *advice_for_token(const Parser *parser) {
    const Token *token = parser->token;
    const Token *previous = token - (token > parser->first_token);
    const char *advice = token_advice(parser, token, previous);
    if (advice == NULL && previous->type == TOKEN_WORD) {
        advice = logic_advice(token_source(parser, previous), LAST_WORD);
    }
    if (advice == NULL && previous != token && ends_value(previous)) {
        advice = gap_advice(parser, token, previous);
    }
    return advice;
}

static bool is_comma_within_number(const Token *comma) {
    return comma->type == TOKEN_COMMA && comma[-1].type == TOKEN_NUMBER &&
           comma[1].type == TOKEN_NUMBER && comma[-1].start + comma[-1].length == comma->start &&
           comma[1].start == comma->start + 1;
}

static bool refuses_number_with_comma(const Parser *parser) {
    const Token *end = parser->token;
    while (end > parser->first_token && is_comma_within_number(end)) {
        end += 2;
    }
    if (end == parser->token) {
        return false;
    }
    const Slice number = slice_between(token_source(parser, parser->token - 1).bytes,
                                       slice_end(token_source(parser, end - 1)));
    char fix[COMMA_FIX_SIZE];
    return write_without_commas(parser->context, number, fix) &&
           !fail_at(parser->context, parser->token->start,
                    "%s has a comma, which no number has; write %s", excerpt(number).text, fix);
}

Node *parser_expected(Parser *parser, const char *expected) {
    const Token *token = parser->token;
    if (token > parser->first_token && token[-1].type == TOKEN_DOTS &&
        token->type != TOKEN_OPERATOR) {
        fail_at(parser->context, token->start,
                "a range needs its last value; for an open one, compare with >= or <=");
        return NULL;
    }
    if (token->type == TOKEN_END) {
        fail_at(parser->context, token->start, "expected %s, but the formula ends", expected);
        return NULL;
    }
    if (refuses_number_with_comma(parser)) {
        return NULL;
    }
    const char *advice = advice_for_token(parser);
    fail_at(parser->context, token->start, "expected %s, not '%s'%s%s", expected,
            excerpt(token_source(parser, token)).text, advice == NULL ? "" : "; ",
            advice == NULL ? "" : advice);
    return NULL;
}
