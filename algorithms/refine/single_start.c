#include "algorithms/refine/single_start.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/orthonormalize.h"
#include "algorithms/factor/probes.h"
#include "algorithms/jacobi/one_sided.h"
#include "algorithms/jacobi/preconditioned.h"
#include "algorithms/refine/guess.h"
#include "runtime/progress.h"

rjac_status SINGLE(sweep_factor)(graph *g, view l, int64_t negative, view guess, view *columns)
{
    *columns = turn_toward_guess(g, l, negative, guess, true);
    return orthogonalize_columns(g, *columns, negative, FOR_A_START);
}

float SINGLE(normalize_start)(graph *g, view columns, float *norms)
{
    column_norms(g, columns, norms);
    return normalize_columns(g, columns) ? probe_cosines(g, columns, NULL) * sqrt((real)columns.cols)
                                         : INFINITY;
}

rjac_status SINGLE(sweep_general)(graph *g, view a, float unresolved, view *columns)
{
    real *pivots = new_reals(g, a.cols);
    *columns = preconditioned_columns(g, a, unresolved, pivots);
    if (graph_failed(g) || columns->cols < a.cols || spread(pivots, a.cols) * unresolved > 1)
        return progress_abandon(g);
    return orthogonalize_columns(g, *columns, 0, FOR_A_START);
}
