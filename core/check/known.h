// What the tree alone shows of a value.
#ifndef FORMULA_CHECK_KNOWN_H
#define FORMULA_CHECK_KNOWN_H

#include "core/syntax/tree.h"

enum {
    UNKNOWN_KIND = -1
};

typedef struct Known {
    int kind;           // a Kind, or UNKNOWN_KIND
    bool is_calculated; // a numeral, a date or a set, but no text
    const Node *node;   // NULL for the first part of a chain
} Known;

Known known_of(const Node *node);

// Of a chain up to and with `link`, given what is known of the part before.
Known known_after_link(Known left, const Node *link);

// As of month(x) or round(x).
bool is_known_whole(const Node *node);

// Whether the call's optional second argument counts decimals, as that of round does.
bool takes_decimal_count(const Node *call);

static inline bool node_is_quoted(const Node *node) {
    return node->type == NODE_QUOTED || node->type == NODE_SOFTQUOTED;
}

static inline bool node_is_digits(const Node *node) {
    return node->type == NODE_NUMBER &&
           skip_digits(node->as.text.bytes, slice_end(node->as.text)) == slice_end(node->as.text);
}

#endif
