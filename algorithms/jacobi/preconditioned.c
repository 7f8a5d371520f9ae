#include "algorithms/jacobi/preconditioned.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/qr.h"
#include "algorithms/jacobi/one_sided.h"

/* Exponents for a window of columns whose Gram matrix is in range. */
enum {
    WINDOW_TOP = REAL_MAX_EXP / 2 - 18, /* of its first pivot; a column can be sqrt(n) longer */
    WINDOW_SPAN = IS_DOUBLE ? 880 : 80, /* down to its last, whose cosines of eps stay normal */
};

view preconditioned_columns(graph *g, view a, real negligible, real *pivots)
{
    int64_t *order = new_indices(g, a.cols);
    const int64_t rank = qr_of_sorted_rows(g, a, negligible, order);
    const view columns = new_columns(g, a.cols, rank);
    if (!graph_failed(g)) {
        for (int64_t j = 0; j < rank; j++)
            pivots[j] = magnitude(*at(a, j, j));
        copy(g, adjoint(row_range(a, 0, rank)), columns);
        scatter_rows(g, columns, order);
    }
    graph_give_back(g, order);
    matrix_free(g, a);
    return columns;
}

static int64_t first_below(const real *pivots, int64_t first, int64_t n, int exponents_down)
{
    const real limit = ldexp(pivots[first], -exponents_down);
    while (first < n && pivots[first] > limit)
        first++;
    return first;
}

/* When A's columns are graded so is R, and the cosine of two of G's columns is no more than the ratio of
 * their norms. Only columns of like size need meet, so windows that overlap by half are taken in turn, each
 * at its own scale. Nearly always there is just one. */
rjac_status orthogonalize_graded(graph *g, view columns, const real *pivots)
{
    const int64_t n = columns.cols;
    for (int64_t first = 0; first < n && !graph_failed(g) && pivots[first] > 0;) {
        const int64_t end = first_below(pivots, first, n, WINDOW_SPAN);
        const real scale = scale_toward(pivots[first], WINDOW_TOP);
        const view window = column_range(columns, first, end - first),
                   scaled = new_columns(g, columns.rows, end - first);
        add(g, scale, window, 0, scaled);
        const rjac_status status = orthogonalize_columns(g, scaled, 0, BY_SETTINGS);
        add(g, 1 / scale, scaled, 0, window);
        matrix_free(g, scaled);
        if (status != RJAC_OK || end == n || pivots[end] == 0)
            return status;
        first = first_below(pivots, first, n, WINDOW_SPAN / 2);
    }
    return RJAC_OK;
}
