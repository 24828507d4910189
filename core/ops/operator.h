// What the operators do to values.
#ifndef FORMULA_OPS_OPERATOR_H
#define FORMULA_OPS_OPERATOR_H

#include "core/match/relation.h"

typedef enum Operator {
    OPERATOR_PLUS,  // binary or unary
    OPERATOR_MINUS, // likewise
    OPERATOR_TIMES,
    OPERATOR_DIVIDE,
    OPERATOR_REMAINDER,
    OPERATOR_SHIFT_LEFT,
    OPERATOR_SHIFT_RIGHT,
    OPERATOR_AND,
    OPERATOR_OR,
    OPERATOR_COMPARE,
    OPERATOR_NOT,   // unary only
    OPERATOR_TILDE, // likewise

    // These decide whether their right side runs at all, so they are the compiler's business.
    OPERATOR_DEFAULT,
    OPERATOR_AND_THEN,
    OPERATOR_OR_ELSE
} Operator;

// An operator with all that may be written after it.
typedef struct Operation {
    uint8_t code;     // Operator
    uint8_t relation; // of a comparison, as are the options
    uint8_t options : 7;
    uint8_t repeats : 1; // the ":" of a deep operator
    bool is_exact;       // it stands in exact code, as the compiler notes on every instruction
    uint16_t depth;      // its carets
} Operation;

const char *operation_symbol(Operation operation);

Value operate_unary(Context *context, Operation operation, Value operand);

// Any depth. `epsilon` matters only to comparisons with the `~` option.
Value operate(Context *context, Operation operation, Value left, Value right, double epsilon);

// One operator at depth 0, other than a comparison.
Value operate_simply(Context *context, Operator code, Value left, Value right);

// `left = list` or `left <> list`, at any depth. Each item of the list is two values: an operand
// and a missing value, or the ends of a range.
Value operate_on_list(Context *context, Operation operation, Value left, const Value *items,
                      size_t count, double epsilon);

// What a missing target of an assignment operator starts as, given the right side.
Value implicit_start(Value right);

// The ad-hoc operators: `code` is plus, minus or times.
Value adjust(Context *context, Operator code, Value target, Value amount);

// Three-valued logic.
typedef enum Truth {
    TRUTH_FALSE,
    TRUTH_TRUE,
    TRUTH_UNKNOWN,
    TRUTH_NONE
} Truth;

// TRUTH_NONE for a value that is neither void nor serves as a boolean.
Truth value_truth(Value value);

// The same, but TRUTH_NONE comes with an error that `role` begins.
Truth require_truth(Context *context, Value value, const char *role);

Value truth_combine(Operator code, Truth left, Truth right);

#endif
