/* Strassen's identities, and the sums of quadrants that they pass around without forming them. */
#ifndef ALGORITHMS_PRODUCT_STRASSEN_SUMS_H
#define ALGORITHMS_PRODUCT_STRASSEN_SUMS_H

#include "algorithms/dense/typed.h"

enum { QUADRANTS = 4, PRODUCTS = 7 };

/* The signs of quadrants 11, 12, 21 and 22 in each product's left factor, right factor and destinations.
 * After the first, products come in twos whose destinations are apart, so that all take four turns. */
typedef enum { LEFT, RIGHT, DESTINATION } role;
static const signed char STRASSEN_SIGNS[PRODUCTS][3][QUADRANTS] = {
    {{1, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 1}},  /* (A11 + A22) (B11 + B22) */
    {{0, 0, 1, 1}, {1, 0, 0, 0}, {0, 0, 1, -1}}, /* (A21 + A22) B11 */
    {{1, 1, 0, 0}, {0, 0, 0, 1}, {-1, 1, 0, 0}}, /* (A11 + A12) B22 */
    {{1, 0, 0, 0}, {0, 1, 0, -1}, {0, 1, 0, 1}}, /* A11 (B12 - B22) */
    {{0, 0, 0, 1}, {-1, 0, 1, 0}, {1, 0, 1, 0}}, /* A22 (B21 - B11) */
    {{-1, 0, 1, 0}, {1, 1, 0, 0}, {0, 0, 0, 1}}, /* (A21 - A11) (B11 + B12) */
    {{0, 1, 0, -1}, {0, 0, 1, 1}, {1, 0, 0, 0}}, /* (A12 - A22) (B21 + B22) */
};
static const int FIRST_PRODUCT_IN[QUADRANTS] = {0, 2, 1, 0};

typedef struct {
    view matrix;   /* zero beyond its bounds */
    scalar factor; /* real, except in a destination */
    scalar keep;   /* in a destination, the factor of what it holds already */
} term;

typedef struct {
    int count;
    term terms[MOST_TERMS];
} sum;

typedef struct {
    int64_t m, n, k;
} shape;

static inline sum single_term(view matrix, scalar factor, scalar keep)
{
    return (sum){1, {{matrix, factor, keep}}};
}

static inline sum part_of_sum(sum s, int64_t i, int64_t j, int64_t rows, int64_t cols)
{
    for (int t = 0; t < s.count; t++)
        s.terms[t].matrix = part(s.terms[t].matrix, i, j, rows, cols);
    return s;
}

static inline sum quadrant_of_sum(sum s, int q, int64_t rows, int64_t cols)
{
    return part_of_sum(s, q / 2 * rows, q % 2 * cols, rows, cols);
}

static inline shape halved(shape size)
{
    return (shape){divide_up(size.m, 2), divide_up(size.n, 2), divide_up(size.k, 2)};
}

#endif
