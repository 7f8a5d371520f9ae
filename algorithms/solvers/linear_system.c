#include "algorithms/solvers/linear_system.h"

#include <inttypes.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/lu.h"
#include "runtime/error.h"

static rjac_status refuse_zero_pivot(graph *g, view factors)
{
    for (int64_t i = 0; i < smaller(factors.rows, factors.cols); i++)
        if (*at(factors, i, i) == 0) {
            g->tally.zero_pivot = i + 1;
            return fail(RJAC_SINGULAR, "the matrix is singular: U(%" PRId64 ",%" PRId64 ") is exactly zero",
                        i + 1, i + 1);
        }
    return RJAC_OK;
}

static rjac_status load(graph *g, const char *name, view source, view tiles)
{
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    copy(g, source, tiles);
    return isfinite(survey(g, tiles).largest) ? RJAC_OK : refuse_not_finite(name, source, false);
}

/* Tiles by rows, in which exchanging two rows moves whole cache lines. */
static view new_by_rows(graph *g, view like)
{
    const bool one_tile = larger(like.rows, like.cols) <= plan_of(g).tile;
    return one_tile ? new_plain(g, like.rows, like.cols) : transpose(new_matrix(g, like.cols, like.rows));
}

rjac_status factor_system(graph *g, view a, int64_t *pivots)
{
    const int64_t steps = smaller(a.rows, a.cols);
    const view work = new_by_rows(g, a);
    int64_t *exchanges = new_indices(g, steps);
    const rjac_status status = load(g, "A", a, work);
    if (status != RJAC_OK)
        return status;
    lu_factor(g, work, exchanges);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    copy(g, work, a);
    for (int64_t i = 0; i < steps; i++)
        pivots[i] = exchanges[i] + 1;
    return refuse_zero_pivot(g, work);
}

rjac_status solve_system(graph *g, char op, view factors, const int64_t *pivots, view b)
{
    const view work = new_by_rows(g, b);
    int64_t *exchanges = new_indices(g, b.rows);
    rjac_status status = load(g, "B", b, work);
    if (status == RJAC_OK && !isfinite(survey(g, factors).largest))
        status = refuse_not_finite("A", factors, false);
    if (status != RJAC_OK || (status = refuse_zero_pivot(g, factors)) != RJAC_OK)
        return status;
    for (int64_t i = 0; i < b.rows; i++)
        exchanges[i] = pivots[i] - 1;
    lu_solve(g, op, factors, exchanges, work);
    graph_wait(g);
    copy(g, work, b);
    return RJAC_OK;
}
