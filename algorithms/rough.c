#include "algorithms/rough.h"

#include "algorithms/columns.h"
#include "algorithms/elementwise.h"
#include "algorithms/norms.h"
#include "algorithms/preconditioned.h"

/* Between the pivots of QR. Past it, too many vectors are noise, and double precision is quicker
 * by itself. */
static const real MOST_PIVOT_SPREAD = (real)3e4;

rjac_status SINGLE(rough_eigenvectors)(graph *g, view l, view *columns)
{
    *columns = new_columns(g, l.rows, l.cols);
    copy(g, l, *columns);
    matrix_free(g, l);
    return orthogonalize_columns(g, *columns, ROUGHLY);
}

rjac_status SINGLE(rough_singular_vectors)(graph *g, view a, view *columns)
{
    real *pivots = new_reals(g, a.cols);
    *columns = preconditioned_columns(g, a, pivots);
    const bool resolved = !graph_failed(g) && spread(pivots, columns->cols) <= MOST_PIVOT_SPREAD;
    graph_give_back(g, pivots);
    if (resolved)
        return orthogonalize_columns(g, *columns, ROUGHLY);
    matrix_free(g, *columns);
    *columns = no_matrix();
    return RJAC_OK;
}
