// The syntax tree. Runs of operators, of else-ifs and of postfixes are lists, so the tree is only
// as deep as the formula is nested, and walking it by recursion is safe.
#ifndef FORMULA_SYNTAX_TREE_H
#define FORMULA_SYNTAX_TREE_H

#include "core/base/arena.h"
#include "core/lib/builtin.h"
#include "core/ops/operator.h"

// The comments give the children.
typedef enum NodeType {
    NODE_NUMBER,
    NODE_BOOLEAN,
    NODE_WORD,
    NODE_SOFTQUOTED,
    NODE_QUOTED,
    NODE_SET,        // elements, ranges and repetitions
    NODE_RANGE,      // two or three ends
    NODE_REPETITION, // count, element
    NODE_UNARY,      // operand
    NODE_CHAIN,      // operand, then links, which apply from left to right
    NODE_LINK,       // right operand, or the items of a list
    NODE_CHOICE,     // condition, value, condition, value ..., value
    NODE_POSTFIX,    // operand, then indexes, members and applications
    NODE_INDEX,      // items
    NODE_MEMBER,     // none: a name after a point
    NODE_CALL,       // arguments of a library function

    // A tree with one of these in it is not constant.
    NODE_VARIABLE, // member keys
    NODE_INPUT,    // none, or the expression that gives its name
    NODE_CELL,     // table, column, row
    NODE_EPSILON,
    NODE_DEFINED_CALL,   // arguments of a function that only a package can have
    NODE_APPLICATION,    // arguments
    NODE_NAMED_ARGUMENT, // value
    NODE_SPREAD,         // set
    NODE_FUNCTION,       // parameters, body
    NODE_PARAMETER,      // perhaps a default
    NODE_ADJUSTMENT,     // steps, target, steps: the ad-hoc operators
    NODE_STEP,           // perhaps an amount
    NODE_ASSIGNMENT,     // target, value, steps
    NODE_SEQUENCE,       // statements, value

    // These have no value.
    NODE_BLOCK,   // statements
    NODE_IF,      // condition, statement, condition, statement ..., perhaps a last statement
    NODE_LOOP,    // start, condition, step, body
    NODE_FOR_ALL, // set or variable, target, body
    NODE_INCLUDE, // none
    NODE_BREAK,
    NODE_CONTINUE
} NodeType;

enum {
    IS_CONSTANT = 1,
    IS_NAME = 2, // a word that names a member or the like; a variable of the parser's own
    IS_PARENTHESIZED = 4,
    IS_COMPOUND = 8,       // an assignment with an operator
    IS_REST = 16,          // the parameter that collects further arguments
    OVER_MEMBERS = 32,     // for all variables
    TAKES_NEIGHBOURS = 64, // a list after = that stands among parameters or elements
    MAY_BE_DEFINED = 128   // a call of the library, unless an included package has that name
};

typedef struct Node {
    uint8_t type;
    uint8_t flags;
    Operation operation;
    uint32_t position;
    uint32_t count; // of children
    union {
        Slice text; // within the source, or within the tree's arena
        struct {
            const Builtin *builtin;
            uint32_t table_level; // how many table processes stand around the call
        } call;
    } as;
    struct Node *first;
    struct Node *last;
    struct Node *next;
} Node;

typedef struct Tree {
    const Node *root; // a sequence or expression; a block if the result is what it writes
    uint32_t result_position;
    Arena arena;
} Tree;

// The names in a package, for the parser of one of its definitions.
typedef struct OwnNames {
    bool (*has)(const Context *context, const struct OwnNames *names, Slice name);
} OwnNames;

// What stands around a source. All zero for a formula on its own.
typedef struct Surroundings {
    uint32_t table_level; // how many table processes
    bool has_includes;
    const OwnNames *own_names; // or NULL
} Surroundings;

// Always pair it with tree_free. The tree refers to `source`.
bool tree_parse(Context *context, Slice source, Surroundings surroundings, Tree *tree);
void tree_free(Context *context, Tree *tree);

// Whether a link or an index has several items or a range, rather than one plain operand.
static inline bool node_has_list(const Node *node) {
    return node->count > 1 || (node->count == 1 && node->first->type == NODE_RANGE);
}

static inline bool node_is_text(const Node *node) {
    return node->type >= NODE_WORD && node->type <= NODE_QUOTED;
}

#endif
