// Functions of sets, structures and matrices.
#include "core/lib/builtin.h"
#include "core/ops/arithmetic.h"
#include "core/value/cell.h"
#include "core/value/json.h"
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/tally.h"

typedef enum Summary {
    SUMMARY_SUM,
    SUMMARY_PRODUCT,
    SUMMARY_AVERAGE,
    SUMMARY_MIN,
    SUMMARY_MAX
} Summary;

// A stored set arrives as text. Taking that for text would find "red" in ["darkred"].
static bool is_json_array(Context *context, Value value) {
    if (value.type != TYPE_TEXT || !slice_starts_with(text_slice(value), SLICE("[")) ||
        !context_ok(context)) {
        return false;
    }
    const Value set = json_read_array(context, value);
    value_release(context, set);
    if (context->status == STATUS_ERROR) {
        error_clear(context);
    }
    return !value_failed(set);
}

static Value call_contains(const Call *call) {
    Context *context = call->context;
    const Value whole = call->arguments[0];
    const Value part = call->arguments[1];
    if (whole.type == TYPE_SET) {
        return value_boolean(set_has(context, whole, part));
    }
    if (whole.type == TYPE_FUNCTION) {
        return refuse_argument(call, 0, whole, "a parameter set, a structure or text");
    }
    if (!is_scalar(part)) {
        return part.type == TYPE_VOID ? part : refuse_argument(call, 1, part, "text");
    }
    TextRoom rooms[2];
    const Slice wanted = scalar_text(context, part, &rooms[0]);
    if (whole.type == TYPE_STRUCTURE) {
        return value_boolean(structure_get(context, whole, wanted).type != TYPE_MISSING);
    }
    if (is_json_array(context, whole)) {
        return CALL_FAILURE(
            call,
            "%s is a set as JSON text; read it with json(...), or search the text with find(...)",
            describe(context, whole).text);
    }
    return value_boolean(text_find(context, scalar_text(context, whole, &rooms[1]), wanted) !=
                         NULL);
}

static Value call_append(const Call *call) {
    Value set = value_retain(call->arguments[0]);
    set_add_all(call->context, &set, call->arguments + 1, call->count - 1);
    return set;
}

static Value call_prepend(const Call *call) {
    Value set = set_with_room(call->context, call->count - 1 + call->arguments[0].length);
    set_add_all(call->context, &set, call->arguments + 1, call->count - 1);
    set_add_all(call->context, &set, call->arguments[0].as.items, call->arguments[0].length);
    return set;
}

typedef struct Leaves {
    const Call *call;
    void (*visit)(struct Leaves *leaves, Value leaf);
    Value result;
    int64_t count;
} Leaves;

// Shows `visit` every value that is no set, at any depth.
static void visit_leaves(Leaves *leaves, const Value *values, size_t count) {
    for (size_t i = 0; i < count && charge(leaves->call->context, 1); i++) {
        if (values[i].type == TYPE_SET) {
            visit_leaves(leaves, values[i].as.items, values[i].length);
        } else {
            leaves->visit(leaves, values[i]);
        }
    }
}

static void collect_leaf(Leaves *leaves, Value leaf) {
    set_add(leaves->call->context, &leaves->result, leaf);
}

static Value call_flat(const Call *call) {
    Leaves leaves = {call, collect_leaf, set_empty(), 0};
    visit_leaves(&leaves, call->arguments, 1);
    return leaves.result;
}

// An empty cell is a CSV file's NULL.
static bool is_skipped(Context *context, Value value) {
    return value.type == TYPE_VOID || ((value.flags & VALUE_CELL) && is_empty_text(context, value));
}

static bool is_more_extreme(const Call *call, Value candidate, Value best) {
    const int order = value_order(call->context, candidate, best, EXACTLY);
    return call->builtin->variant == SUMMARY_MIN ? order < 0 : order > 0;
}

static void summarize_leaf(Leaves *leaves, Value leaf) {
    const Call *call = leaves->call;
    Context *context = call->context;
    if (is_skipped(context, leaf)) {
        return;
    }
    if (call->builtin->variant >= SUMMARY_MIN) {
        if (leaves->count++ == 0 || is_more_extreme(call, leaf, leaves->result)) {
            value_replace(context, &leaves->result, value_retain(value_plain(leaf)));
        }
        return;
    }
    const Value numeral = as_operand_numeral(context, leaf);
    const Operator code =
        call->builtin->variant == SUMMARY_PRODUCT ? OPERATOR_TIMES : OPERATOR_PLUS;
    leaves->count++;
    value_replace(context, &leaves->result,
                  numeral.type == TYPE_MISSING
                      ? CALL_FAILURE(call, "%s is no numeral%s", describe(context, leaf).text,
                                     conversion_advice(leaf))
                      : numeral_arithmetic(context, code, leaves->result, numeral));
}

static Value call_summary(const Call *call) {
    const Summary summary = (Summary)call->builtin->variant;
    const Value first = call->arguments[0];
    if (call->count == 1 && first.type == TYPE_VOID) {
        return first;
    }
    if (call->count == 1 && is_json_array(call->context, first)) {
        return refuse_argument(call, 0, first, "a parameter set");
    }
    Leaves leaves = {call, summarize_leaf, value_integer(summary == SUMMARY_PRODUCT), 0};
    visit_leaves(&leaves, call->arguments, call->count);
    if (leaves.count == 0 && summary >= SUMMARY_AVERAGE) {
        return value_void();
    }
    if (summary == SUMMARY_AVERAGE && context_ok(call->context)) {
        value_replace(call->context, &leaves.result,
                      numeral_arithmetic(call->context, OPERATOR_DIVIDE, leaves.result,
                                         value_integer(leaves.count)));
    }
    return leaves.result;
}

static Value call_arg_extreme(const Call *call) {
    const Value *elements = call->arguments[0].as.items;
    int64_t best = -1;
    for (int64_t i = 0; i < call->arguments[0].length && charge(call->context, 1); i++) {
        if (!is_skipped(call->context, elements[i]) &&
            (best < 0 || is_more_extreme(call, elements[i], elements[best]))) {
            best = i;
        }
    }
    return best < 0 ? value_void() : value_integer(best);
}

// The variant is the offset within a member: 0 for its key, 1 for its value.
static Value call_members(const Call *call) {
    const Value structure = call->arguments[0];
    if (structure.type != TYPE_STRUCTURE) {
        return refuse_argument(call, 0, structure, "a structure");
    }
    Value set = set_with_room(call->context, structure_size(structure));
    for (size_t i = (size_t)call->builtin->variant; i < structure.length; i += 2) {
        set_add(call->context, &set, structure.as.items[i]);
    }
    return set;
}

// A set of rows of one length, or a vector: a set that holds no sets.
typedef struct Matrix {
    Value set;
    bool is_vector;
    size_t rows;
    size_t columns;
} Matrix;

static bool matrix_argument(const Call *call, size_t position, bool vector_is_column,
                            Matrix *matrix) {
    const Value set = call->arguments[position];
    const bool is_vector = set.length == 0 || set.as.items[0].type != TYPE_SET;
    *matrix = (Matrix){set, is_vector, set.length, is_vector ? 1 : set.as.items[0].length};
    for (size_t i = 0; i < set.length && charge(call->context, 1); i++) {
        const Value row = set.as.items[i];
        if ((row.type != TYPE_SET) != is_vector) {
            (void)CALL_FAILURE(call, "argument %zu mixes rows and single values", position + 1);
        } else if (!is_vector && row.length != matrix->columns) {
            (void)CALL_FAILURE(call, "row %zu of argument %zu differs in length from row 0", i,
                               position + 1);
        }
    }
    if (is_vector && !vector_is_column) {
        *matrix = (Matrix){set, true, 1, set.length};
    }
    return context_ok(call->context);
}

static Value matrix_at(const Matrix *matrix, size_t row, size_t column) {
    return matrix->is_vector ? matrix->set.as.items[row + column]
                             : matrix->set.as.items[row].as.items[column];
}

static Value call_vertical(const Call *call) {
    const Value set = call->arguments[0];
    Value rows = set_with_room(call->context, set.length);
    for (size_t i = 0; i < set.length && !value_failed(rows); i++) {
        set_push(call->context, &rows, set_of(call->context, &set.as.items[i], 1));
    }
    return rows;
}

static Value call_transpose(const Call *call) {
    Matrix matrix;
    if (!matrix_argument(call, 0, false, &matrix)) {
        return value_failure();
    }
    Value rows = set_with_room(call->context, matrix.columns);
    for (size_t column = 0; column < matrix.columns && !value_failed(rows); column++) {
        Value row = set_with_room(call->context, matrix.rows);
        for (size_t i = 0; i < matrix.rows; i++) {
            set_add(call->context, &row, matrix_at(&matrix, i, column));
        }
        set_push(call->context, &rows, row);
    }
    return rows;
}

static Value inner_product(Context *context, const Matrix *left, size_t row, const Matrix *right,
                           size_t column) {
    Value sum = value_integer(0);
    for (size_t i = 0; i < left->columns && charge(context, 2); i++) {
        const Value product = operate_simply(context, OPERATOR_TIMES, matrix_at(left, row, i),
                                             matrix_at(right, i, column));
        if (!value_failed(product)) {
            value_replace(context, &sum, operate_simply(context, OPERATOR_PLUS, sum, product));
        }
        value_release(context, product);
    }
    return value_checked(context, sum);
}

static Value product_row(Context *context, const Matrix *left, size_t row, const Matrix *right) {
    if (right->is_vector) {
        return inner_product(context, left, row, right, 0);
    }
    Value products = set_with_room(context, right->columns);
    for (size_t column = 0; column < right->columns && !value_failed(products); column++) {
        set_push(context, &products, inner_product(context, left, row, right, column));
    }
    return products;
}

static Value matrix_product(Context *context, const Matrix *left, const Matrix *right) {
    if (left->is_vector) {
        return product_row(context, left, 0, right);
    }
    Value rows = set_with_room(context, left->rows);
    for (size_t row = 0; row < left->rows && !value_failed(rows); row++) {
        set_push(context, &rows, product_row(context, left, row, right));
    }
    return rows;
}

static Value call_mmul(const Call *call) {
    Matrix left;
    Matrix right;
    if (!matrix_argument(call, 0, false, &left) || !matrix_argument(call, 1, true, &right)) {
        return value_failure();
    }
    if (left.columns != right.rows) {
        return CALL_FAILURE(call, "%zu columns on the left do not match %zu rows on the right",
                            left.columns, right.rows);
    }
    const Value product = matrix_product(call->context, &left, &right);
    return value_failed(product) ? name_the_failure(call) : product;
}

BuiltinGroup set_builtins(void) {
    static const Builtin rows[] = {
        {"contains", "whole, part", "aa", 0, call_contains, 0,
         "Whether a set has an element == part, a structure has that key, or a text holds that "
         "text."},
        {"append", "set, x, ...", "sa*", 0, call_append, 0,
         "The set with more elements at its end."},
        {"prepend", "set, x, ...", "sa*", 0, call_prepend, 0,
         "The set with more elements at its start."},
        {"flat", "set", "s", 0, call_flat, 0,
         "The elements of a set and of the sets within it, in one set."},
        {"sum", "x, ...", "a*", SEES_VOID, call_summary, SUMMARY_SUM,
         "The sum of the arguments and of the elements of sets among them. Voids and empty cells "
         "are skipped."},
        {"product", "x, ...", "a*", SEES_VOID, call_summary, SUMMARY_PRODUCT,
         "The product of the values that sum would take."},
        {"average", "x, ...", "a*", SEES_VOID, call_summary, SUMMARY_AVERAGE,
         "The mean of the values that sum would take, or void if there are none."},
        {"min", "x, ...", "a*", SEES_VOID, call_summary, SUMMARY_MIN,
         "The first in sort order of the values that sum would take, or void."},
        {"max", "x, ...", "a*", SEES_VOID, call_summary, SUMMARY_MAX,
         "The last in sort order of the values that sum would take, or void."},
        {"arg min", "set", "s", 0, call_arg_extreme, SUMMARY_MIN,
         "The index of the first smallest element, or void."},
        {"arg max", "set", "s", 0, call_arg_extreme, SUMMARY_MAX,
         "The index of the first largest element, or void."},
        {"keys", "structure", "a", 0, call_members, 0, "The set of the members' names."},
        {"values", "structure", "a", 0, call_members, 1, "The set of the members' values."},
        {"vertical", "set", "s", 0, call_vertical, 0,
         "A column: each element in a set of its own."},
        {"transpose", "matrix", "s", 0, call_transpose, 0,
         "The matrix with rows and columns exchanged."},
        {"mmul", "a, b", "ss", 0, call_mmul, 0,
         "The matrix product. A flat set is a row on the left and a column on the right."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
