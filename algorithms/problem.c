#include "algorithms/problem.h"

#include <stdlib.h>

#include "algorithms/elementwise.h"
#include "algorithms/norms.h"

enum { NEAR_ENOUGH = 12 }; /* binades: an ordinary matrix is spared the pass */

static void multiply_problem(graph *g, problem *p, real factor)
{
    rescale(g, factor, p->a);
    p->sign *= copysign((real)1, factor);
    p->exponent += ilogb(factor);
    p->largest *= fabs(factor);
    read_diagonal(g, p->a, p->diagonal);
}

void scale_problem(graph *g, problem *p, int exponent)
{
    const real factor = scale_toward(p->largest, exponent);
    if (abs(ilogb(factor)) > (exponent == 0 ? NEAR_ENOUGH : 0))
        multiply_problem(g, p, factor);
}

static bool all_have_sign(const real *x, int64_t n, real sign)
{
    for (int64_t i = 0; i < n; i++)
        if (!(sign * x[i] > 0))
            return false;
    return true;
}

rjac_status load_problem(graph *g, view source, problem *p)
{
    const int64_t n = source.rows;
    /* The tiles on the diagonal are filled on both sides, so that every stored entry is defined. */
    copy_lower(g, source, p->a);
    for (int64_t i = 0; i < n; i += p->a.tile) {
        const view tile = part(p->a, i, i, p->a.tile, p->a.tile);
        copy_hermitian(g, tile, tile);
    }
    const extremes e = survey_hermitian(g, p->a);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    if (!isfinite(e.largest))
        return refuse_not_finite("A", source, true);
    if (!isfinite(survey(g, p->guess).largest))
        return refuse_not_finite("the guess Q", p->guess, false);
    p->sign = 1;
    p->largest = e.largest;
    p->row_spread = e.row_spread;

    read_diagonal(g, p->a, p->diagonal);
    if (all_have_sign(p->diagonal, n, -1))
        multiply_problem(g, p, -1);
    p->positive_diagonal = all_have_sign(p->diagonal, n, 1);

    /* A graded matrix needs all the range there is. */
    const bool graded_diagonal = p->positive_diagonal && spread(p->diagonal, n) > 1 / REAL_EPSILON;
    scale_problem(g, p, is_graded(p) || graded_diagonal ? top_exponent(n) : 0);
    return RJAC_OK;
}
