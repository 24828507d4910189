// The decision tables of the benchmark. Each is generated, and is the same on every run.
#ifndef FORMULA_BENCH_DECISION_SHAPES_H
#define FORMULA_BENCH_DECISION_SHAPES_H

#include "test/bench/bench.h"

enum {
    MOST_SHAPE_INPUTS = 12,
    SHAPE_PROBES = 100000
};

// The expressions may use `n`, which counts from 1, and roll(n, k, count): the kth throw for that
// row, from 0 to count - 1.
typedef struct ShapeInput {
    const char *type;
    const char *cell;
    const char *probe;
} ShapeInput;

typedef struct TableShape {
    const char *name;
    int rule_count;
    const char *hit;
    const char *order; // of the rules, whose cells are c0, c1 ...
    ShapeInput inputs[MOST_SHAPE_INPUTS];
} TableShape;

const TableShape *tariff_shape(void);

// The others, and then NULL.
const TableShape *other_shape(size_t position);

void register_roll(sqlite3 *db);

// Makes the plain tables rule(c0 ..., n) and probe(c0 ..., n), and `decision` with those rules.
void create_shape(sqlite3 *db, const TableShape *shape, int rule_count);
void drop_shape(sqlite3 *db);

// The pattern for each input, with its number for "%d", between separators. For sqlite3_free.
char *for_each_input(const TableShape *shape, const char *pattern, const char *separator);

#endif
