#include "algorithms/distributed/single.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/distributed/algebra.h"
#include "algorithms/distributed/factors.h"
#include "algorithms/distributed/probes.h"
#include "algorithms/distributed/sweep.h"
#include "runtime/progress.h"

enum { POWER_STEPS = 4 };

rjac_status SINGLE(p_sweep_factor)(ranks *r, cyclic l, int64_t negative)
{
    return p_orthogonalize_columns(r, l, negative, FOR_A_START);
}

rjac_status SINGLE(p_sweep_general)(ranks *r, cyclic *a, float unresolved)
{
    const int64_t n = a->cols;
    real *pivots = new_reals(r->g, n);
    *a = p_preconditioned_columns(r, *a, unresolved, pivots);
    if (graph_failed(r->g) || a->cols < n || spread(pivots, n) * unresolved > 1)
        return progress_abandon(r->g);
    return p_orthogonalize_columns(r, *a, 0, FOR_A_START);
}

float SINGLE(p_skew_norm)(ranks *r, cyclic a)
{
    return p_off_diagonal_norm(r, a, NULL);
}

float SINGLE(p_spectral_norm)(ranks *r, cyclic a)
{
    const scope local = graph_enter(r->g);
    cyclic x = p_new_probes(r, a.rows, 1), y = p_new_matrix(r, a.rows, 1);
    real norm = 0;
    for (int step = 0; p_column_norms(r, x, &norm), step < POWER_STEPS && norm > REAL_MIN; step++) {
        rescale(r->g, 1 / norm, x.here);
        p_multiply(r, 'C', a, x, y);
        const cyclic old = x;
        x = y, y = old;
    }
    graph_leave(r->g, local);
    return norm;
}
