// Functions of matrices.
#include "core/lib/builtin.h"
#include "core/ops/operator.h"
#include "core/value/set.h"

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

BuiltinGroup matrix_builtins(void) {
    static const Builtin rows[] = {
        {"vertical", "set", "s", 0, call_vertical, 0,
         "A column: each element in a set of its own."},
        {"transpose", "matrix", "s", 0, call_transpose, 0,
         "The matrix with rows and columns exchanged."},
        {"mmul", "a, b", "ss", 0, call_mmul, 0,
         "The matrix product. A flat set is a row on the left and a column on the right."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
