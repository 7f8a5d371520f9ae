#include "algorithms/refine/single_start.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/jacobi/one_sided.h"
#include "algorithms/jacobi/preconditioned.h"
#include "runtime/progress.h"

rjac_status SINGLE(sweep_for_start)(graph *g, view a, bool is_factor, double most_pivot_spread, view *columns)
{
    if (is_factor) {
        *columns = new_columns(g, a.rows, a.cols);
        copy(g, a, *columns);
        matrix_free(g, a);
    } else {
        real *pivots = new_reals(g, a.cols);
        *columns = preconditioned_columns(g, a, pivots);
        if (graph_failed(g) || spread(pivots, a.cols) > most_pivot_spread)
            return progress_abandon(g);
    }
    return orthogonalize_columns(g, *columns, FOR_A_START);
}
