// The walk that finds the warnings, and those of operators.
#include "core/check/warnings.h"

#include <stdlib.h>

#include "core/base/message.h"
#include "core/syntax/lexer.h"
#include "core/value/structure.h"
#include "core/value/text.h"

static int order_of_token_starts(const void *position, const void *token) {
    const uint32_t wanted = *(const uint32_t *)position;
    return (wanted > ((const Token *)token)->start) - (wanted < ((const Token *)token)->start);
}

// The node begins with a token of its own.
static const Token *token_of(const Review *review, const Node *node) {
    return bsearch(&node->position, review->tokens.items, review->tokens.count, sizeof(Token),
                   order_of_token_starts);
}

static Slice written_tokens(const Review *review, const Token *first, const Token *last) {
    return (Slice){review->source.bytes + first->start, last->start + last->length - first->start};
}

Slice written_elements(const Review *review, const Node *set) {
    const Token *opener = token_of(review, set);
    const Token *last = opener + opener->span - 1;
    return written_tokens(review, opener + 1, last - (last->type == TOKEN_COMMA));
}

Slice written_first_argument(const Review *review, const Node *call) {
    const Token *first = token_of(review, call) + 2;
    const Token *end = first;
    while (end->type != TOKEN_COMMA && !token_closes(end) && charge(review->context, 1)) {
        end = token_after(end);
    }
    return end == first ? SLICE("") : written_tokens(review, first, end - 1);
}

// North-East takes East out of North, and n/a takes a out of n.
static bool looks_like_one_word(const Node *word, const Node *link) {
    const bool removes =
        link->operation.code == OPERATOR_MINUS || link->operation.code == OPERATOR_DIVIDE;
    return word->type == NODE_WORD && removes &&
           link->position == word->position + word->as.text.length &&
           link->first->position == link->position + 1 &&
           (link->first->type == NODE_WORD || link->first->type == NODE_NUMBER);
}

bool is_read_from_outside(const Review *review, const Node *node) {
    if (node != NULL && node->type == NODE_POSTFIX &&
        (node->last->type == NODE_MEMBER ||
         (node->last->count == 1 && node->last->type == NODE_INDEX &&
          node->last->first->type == NODE_WORD))) {
        node = node->first;
    }
    return node != NULL &&
           (node->type == NODE_INPUT || node->type == NODE_CELL ||
            (node->type == NODE_VARIABLE &&
             structure_get(review->context, review->inputs, node->as.text).type != TYPE_MISSING));
}

NOINLINE static void warn_of_chain(Review *review, const Node *chain) {
    if (looks_like_one_word(chain->first, chain->first->next)) {
        WARN(review, chain->position,
             "%s is an operator here; quote the text, or put blanks around it",
             operation_symbol(chain->first->next->operation));
    }
    Known left = known_of(chain->first);
    const Node *previous = NULL;
    for (const Node *link = chain->first->next; link != NULL; link = link->next) {
        if (link->operation.code == OPERATOR_COMPARE) {
            warn_of_comparison(review, left, previous, link);
        }
        warn_of_logic(review, chain, previous, link);
        previous = link;
        left = known_after_link(left, link);
    }
}

// In SQL, "-- note" is a comment. Here it subtracts the text, and from text that passes silently.
static bool looks_like_sql_comment(const Node *link) {
    const Node *operand = link->first->type == NODE_CHAIN ? link->first->first : link->first;
    return link->operation.code == OPERATOR_MINUS && operand->type == NODE_UNARY &&
           operand->operation.code == OPERATOR_MINUS && operand->position == link->position + 1 &&
           operand->first->type == NODE_WORD;
}

// 1.000, which in much of the world is a thousand, and as a decimal has no point.
NOINLINE static void warn_of_number(Review *review, Slice text, uint32_t position) {
    if (text.length > 4 && text.length <= 7 && text.bytes[0] != '0' &&
        slice_is(slice_from(text, text.length - 4), ".000")) {
        const int whole = (int)text.length - 4;
        WARN(review, position, "the point in %s is a decimal point; write %.*s000 or %.*s",
             excerpt(text).text, whole, text.bytes, whole, text.bytes);
    }
}

// `link` is the operator whose right side the node is, or NULL.
static void review_node(Review *review, const Node *node, const Node *link) {
    if (node->type == NODE_WORD && !(node->flags & IS_NAME)) {
        warn_of_word(review, node, link);
    }
    if (node->type == NODE_NUMBER && link != NULL) {
        warn_of_number(review, node->as.text, node->position);
    }
    if (node->type == NODE_CHAIN) {
        warn_of_chain(review, node);
    }
    if (node->type == NODE_LINK && looks_like_sql_comment(node)) {
        WARN(review, node->position, "-- is two minus signs here; a comment begins with //");
    }
    if (node->type == NODE_CALL && builtin_form(node->as.call.builtin) == FORM_CASE) {
        warn_of_case_keys(review, node);
    }
    if (node->type == NODE_CALL && builtin_is_of_spreadsheets(node->as.call.builtin)) {
        warn_of_tests_for_blank(review, node);
    }
    if (node->count > 1 &&
        (node->type == NODE_CALL || node->type == NODE_APPLICATION ||
         node->type == NODE_DEFINED_CALL || node->type == NODE_SET || node->type == NODE_LINK)) {
        warn_of_commas(review, node);
    }
    warn_of_results_within(review, node);
    if (node->type != NODE_RANGE) {
        link = node->type == NODE_LINK ? node : NULL;
    }
    for (const Node *child = node->first; child != NULL && charge(review->context, 1);
         child = child->next) {
        review_node(review, child, link);
    }
}

// A variable that is only ever added to is the formula's own.
static void note_input_name(Context *context, void *names, InputUse use) {
    if (!use.is_optional) {
        structure_put(context, names, text_borrow(use.name), value_void());
    }
}

void find_warnings(Findings *findings, Slice source, const Node *root) {
    Context *context = findings->context;
    Review review = {context, findings, source, VECTOR_OF(Token), structure_empty()};
    visit_inputs(context, root, note_input_name, &review.inputs);
    if (context_ok(context) && tokenize(context, source, &review.tokens)) {
        warn_of_result(&review, root);
        review_node(&review, root, NULL);
        warn_of_variables(&review, root);
    }
    value_release(context, review.inputs);
    vector_free(context, &review.tokens);
}
