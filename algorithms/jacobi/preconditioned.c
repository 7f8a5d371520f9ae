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

column_window window_from(const real *pivots, int64_t n, int64_t first)
{
    if (first == n || !(pivots[first] > 0))
        return (column_window){0};
    const int64_t end = first_below(pivots, first, n, WINDOW_SPAN);
    const bool is_last = end == n || pivots[end] == 0;
    return (column_window){first, end - first, scale_toward(pivots[first], WINDOW_TOP),
                           is_last ? n : first_below(pivots, first, n, WINDOW_SPAN / 2)};
}

rjac_status orthogonalize_graded(graph *g, view columns, const real *pivots)
{
    rjac_status status = RJAC_OK;
    for (column_window w = {0}; status == RJAC_OK && !graph_failed(g) &&
                                (w = window_from(pivots, columns.cols, w.next)).count > 0;) {
        const view window = column_range(columns, w.first, w.count),
                   scaled = new_columns(g, columns.rows, w.count);
        add(g, w.scale, window, 0, scaled);
        status = orthogonalize_columns(g, scaled, 0, BY_SETTINGS);
        add(g, 1 / w.scale, scaled, 0, window);
        matrix_free(g, scaled);
    }
    return status;
}
