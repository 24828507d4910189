// Operators and functions on plain numbers, days and booleans, in line. Each gives false, having
// changed nothing, where the general one has to take over.
#ifndef FORMULA_VM_QUICK_H
#define FORMULA_VM_QUICK_H

#include <math.h>

#include "core/compile/code.h"
#include "core/ops/exact_arithmetic.h"
#include "core/value/rounding.h"

// The analyzer cannot know that the compiler has put every operand on the stack.
// NOLINTBEGIN(clang-analyzer-core.*)

// A value is often read right after its halves were written, and reading it whole would stall.
static ALWAYS_INLINE void copy_halves(Value *to, const Value *from) {
    const int64_t payload = *(const volatile int64_t *)&from->as.integer;
    memcpy(to, from, offsetof(Value, as));
    to->as.integer = payload;
}

// Looks past a spelling, unless the value would then have to be released.
static ALWAYS_INLINE const Value *quick_plain(const Value *value, unsigned owned) {
    return value->type == TYPE_SPELLED && !(value->flags & owned) ? value->as.items : value;
}

static ALWAYS_INLINE bool are_days(const Value *a, const Value *b) {
    return a->type == TYPE_DATE && b->type == TYPE_DATE && a->variant == DATE_DAY &&
           b->variant == DATE_DAY;
}

static ALWAYS_INLINE bool quick_integers(Operator code, int64_t left, int64_t right,
                                         Value *result) {
    int64_t integer = 0;
    if (code == OPERATOR_DIVIDE) {
        if (right > 0) {
            *result = left % right == 0 ? value_integer(left / right)
                                        : value_real((double)left / (double)right);
        }
        return right > 0;
    }
    if (UNLIKELY(!checked_arithmetic(code, left, right, &integer))) {
        return false;
    }
    *result = value_integer(integer);
    return true;
}

static ALWAYS_INLINE double quick_reals(Operator code, double left, double right) {
    if (code == OPERATOR_PLUS) {
        return left + right;
    }
    if (code == OPERATOR_MINUS) {
        return left - right;
    }
    return code == OPERATOR_TIMES ? left * right : left / right;
}

static ALWAYS_INLINE bool quick_days_between(Operator code, const Value *left, const Value *right,
                                             Value *result) {
    if (code != OPERATOR_MINUS || !are_days(left, right)) {
        return false;
    }
    *result = value_integer((left->as.integer - right->as.integer) / SECONDS_PER_DAY);
    return true;
}

static ALWAYS_INLINE bool quick_arithmetic(Operator code, const Value *left, const Value *right,
                                           Value *result) {
    double real = 0;
    if (left->type == TYPE_REAL && right->type == TYPE_REAL) {
        real = quick_reals(code, left->as.real, right->as.real);
    } else if (left->type == TYPE_REAL && right->type == TYPE_INTEGER) {
        real = quick_reals(code, left->as.real, (double)right->as.integer);
    } else if (left->type == TYPE_INTEGER && right->type == TYPE_REAL) {
        real = quick_reals(code, (double)left->as.integer, right->as.real);
    } else if (left->type == TYPE_INTEGER && right->type == TYPE_INTEGER) {
        return quick_integers(code, left->as.integer, right->as.integer, result);
    } else {
        return quick_days_between(code, left, right, result);
    }
    if (UNLIKELY(!isfinite(real))) {
        return false;
    }
    *result = value_real(real);
    return true;
}

static ALWAYS_INLINE bool quick_exact_arithmetic(Operator code, const Value *left,
                                                 const Value *right, Value *result) {
    return decimal_arithmetic(code, left, right, result) ||
           quick_days_between(code, left, right, result);
}

// -1, 0 or 1.
#define ORDER_OF(a, b) (((a) > (b)) + ((a) >= (b)) - 1)

static ALWAYS_INLINE bool quick_order(bool is_exact, const Value *left, const Value *right,
                                      int *order) {
    int64_t digits[2] = {left->as.integer, right->as.integer};
    if ((left->type == TYPE_INTEGER && right->type == TYPE_INTEGER) ||
        (is_exact && has_decimal_digits(left) && has_decimal_digits(right) &&
         align_decimals(left, right, digits))) {
        *order = ORDER_OF(digits[0], digits[1]);
    } else if (!is_exact && is_exact_as_double(*left) && is_exact_as_double(*right)) {
        const double a = left->type == TYPE_REAL ? left->as.real : (double)left->as.integer;
        const double b = right->type == TYPE_REAL ? right->as.real : (double)right->as.integer;
        *order = ORDER_OF(a, b);
    } else {
        return false;
    }
    return true;
}

// An operator with its operands, wherever they lie.
typedef struct Operands {
    const Instruction *instruction;
    const Value *left;
    const Value *right;
    Value *result;
} Operands;

// False if that has changed neither. `owned` is VALUE_COUNTED where the stack holds references.
static ALWAYS_INLINE bool look_past_spellings(Operands *operands, unsigned owned) {
    const Operands spelled = *operands;
    operands->left = quick_plain(spelled.left, owned);
    operands->right = quick_plain(spelled.right, owned);
    return operands->left != spelled.left || operands->right != spelled.right;
}

// The instruction's operand has a bit for each order in which the relation holds.
static ALWAYS_INLINE bool quick_comparison(Operands operands, bool is_exact, bool *holds) {
    int order = 0;
    if (!quick_order(is_exact, operands.left, operands.right, &order)) {
        if (!are_days(operands.left, operands.right)) {
            return false;
        }
        order = ORDER_OF(operands.left->as.integer, operands.right->as.integer);
    }
    *holds = operands.instruction->operand >> (order + 1) & 1;
    return true;
}

static ALWAYS_INLINE bool quick_calculation(Opcode opcode, Operands operands) {
    return opcode < OP_COMPARE
               ? quick_arithmetic((Operator)(opcode - OP_ADD), operands.left, operands.right,
                                  operands.result)
               : quick_exact_arithmetic((Operator)(opcode - OP_EXACT_ADD), operands.left,
                                        operands.right, operands.result);
}

static ALWAYS_INLINE bool quick_logic(const Instruction *instruction, Value *left,
                                      const Value *right) {
    if (left->type != TYPE_BOOLEAN || right->type != TYPE_BOOLEAN) {
        return false;
    }
    const bool is_and = instruction->operation.code == OPERATOR_AND ||
                        instruction->operation.code == OPERATOR_AND_THEN;
    left->as.integer = left->as.integer + right->as.integer > is_and;
    return true;
}

static ALWAYS_INLINE bool quick_negation(const Instruction *instruction, Value *operand,
                                         unsigned owned) {
    const Value zero = value_integer(0);
    const Value *plain = quick_plain(operand, owned);
    return instruction->operation.is_exact
               ? decimal_arithmetic(OPERATOR_MINUS, &zero, plain, operand)
               : quick_arithmetic(OPERATOR_MINUS, &zero, plain, operand);
}

static ALWAYS_INLINE bool quick_test(const Instruction *instruction, Value *subject,
                                     unsigned owned) {
    const Value plain = *quick_plain(subject, owned);
    if (!is_exact_as_double(plain)) {
        return false;
    }
    *subject = value_boolean(intervals_accept(instruction->as.criterion, numeral_real(plain)));
    return true;
}

static ALWAYS_INLINE bool is_quick_text(const Value *value, unsigned owned) {
    return value->type == TYPE_TEXT && !(value->flags & owned);
}

static ALWAYS_INLINE bool quick_word_test(const Instruction *instruction, Value *subject,
                                          unsigned owned) {
    const Criterion *list = instruction->as.criterion;
    if (!is_quick_text(subject, owned)) {
        return false;
    }
    *subject = value_boolean((criterion_find_word(list, text_slice(*subject)) <
                              list->items.count) != relation_is_negation(list->relation));
    return true;
}

// Rows lie on either side at random, so the choice takes no branch.
static ALWAYS_INLINE bool quick_extreme(const Instruction *instruction, int wanted_order,
                                        Value *arguments, unsigned owned) {
    const Value *best = quick_plain(&arguments[0], owned);
    for (size_t i = 1; i < instruction->operand; i++) {
        const Value *choices[] = {best, quick_plain(&arguments[i], owned)};
        int order = 0;
        if (!quick_order(instruction->operation.is_exact, choices[1], best, &order)) {
            return false;
        }
        best = choices[order == wanted_order];
    }
    if (instruction->operand < 2) {
        return false;
    }
    copy_halves(arguments, best);
    return true;
}

static ALWAYS_INLINE bool quick_rounding(const Instruction *instruction, Value *arguments,
                                         unsigned owned) {
    const bool has_digits = instruction->operand > 1;
    Value numeral;
    copy_halves(&numeral, quick_plain(arguments, owned));
    if ((has_digits && arguments[1].type != TYPE_INTEGER) ||
        !numeral_round_quickly(&numeral, has_digits ? arguments[1].as.integer : 0,
                               (Rounding)instruction->as.builtin->variant,
                               instruction->operation.is_exact)) {
        return false;
    }
    copy_halves(arguments, &numeral);
    return true;
}

static ALWAYS_INLINE bool quick_magnitude(const Instruction *instruction, Value *argument,
                                          unsigned owned) {
    const Value *plain = quick_plain(argument, owned);
    if (plain->type == TYPE_REAL && !instruction->operation.is_exact) {
        *argument = value_real(fabs(plain->as.real));
        return true;
    }
    if (!has_decimal_digits(plain) || plain->as.integer == INT64_MIN) {
        return false;
    }
    *argument = (Value){.type = plain->type,
                        .variant = plain->variant,
                        .as.integer = (int64_t)magnitude_of(plain->as.integer)};
    return true;
}

// A definition is exact, so its argument is converted once for all its uses.
static ALWAYS_INLINE bool quick_argument(Value *argument, Value *copy, unsigned owned) {
    if (UNLIKELY(argument->type >= TYPE_VARIABLE) || !exact_in_place(argument)) {
        return false;
    }
    copy_halves(copy, argument);
    if (owned) {
        value_retain(*copy);
    }
    return true;
}

// The result takes the place of the arguments. To a caller that is not exact a decimal is the
// nearest double, which the quick paths know, and from which 15 digits can be read back.
static ALWAYS_INLINE bool quick_leave(const Instruction *instruction, Value *result) {
    const uint64_t too_long = UINT64_C(1000000000000000);
    if (UNLIKELY(result->type == TYPE_SPELLED) && !(result->flags & VALUE_CELL)) {
        *result = value_plain(*result); // a plain run has no use for the spelling of 0.20
    }
    if (!instruction->operation.is_exact && result->type == TYPE_DECIMAL &&
        magnitude_of(result->as.integer) < too_long) {
        const uint8_t flags = result->flags;
        *result = value_real(numeral_real(*result));
        result->flags = flags;
    }
    copy_halves(result - instruction->operand, result);
    return true;
}

static ALWAYS_INLINE bool quick_update(const Instruction *instruction, Value *target,
                                       const Value *operand) {
    const Operator code = (Operator)instruction->operation.code;
    return code <= OPERATOR_TIMES && target->type != TYPE_DATE &&
           (instruction->operation.is_exact ? decimal_arithmetic(code, target, operand, target)
                                            : quick_arithmetic(code, target, operand, target));
}

static inline bool quick_store(const Instruction *instruction, Value *slot, const Value *value) {
    if ((slot->flags & VALUE_COUNTED) ||
        instruction->as.variable.members + instruction->as.variable.indexes > 0) {
        return false;
    }
    copy_halves(slot, value);
    return true;
}

// NOLINTEND(clang-analyzer-core.*)

#endif
