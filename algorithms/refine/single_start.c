#include "algorithms/refine/single_start.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/jacobi/one_sided.h"
#include "algorithms/jacobi/preconditioned.h"
#include "runtime/progress.h"

rjac_status SINGLE(sweep_factor)(graph *g, view l, int64_t negative, view *columns)
{
    *columns = new_columns(g, l.rows, l.cols);
    copy(g, l, *columns);
    matrix_free(g, l);
    return orthogonalize_columns(g, *columns, negative, FOR_A_START);
}

rjac_status SINGLE(sweep_general)(graph *g, view a, float unresolved, view *columns)
{
    real *pivots = new_reals(g, a.cols);
    *columns = preconditioned_columns(g, a, unresolved, pivots);
    if (graph_failed(g) || columns->cols < a.cols || spread(pivots, a.cols) * unresolved > 1)
        return progress_abandon(g);
    return orthogonalize_columns(g, *columns, 0, FOR_A_START);
}
