#include "algorithms/solvers/eigenproblem.h"

#include <stdlib.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"

enum { NEAR_ENOUGH = 12 }; /* binades: an ordinary matrix is spared the pass */

void multiply_eigenproblem(graph *g, eigenproblem *p, real factor)
{
    rescale(g, factor, p->a);
    p->sign *= copysign((real)1, factor);
    p->exponent += ilogb(factor);
    p->largest *= fabs(factor);
    p->floor *= factor;
    read_diagonal(g, p->a, p->diagonal);
}

void scale_eigenproblem(graph *g, eigenproblem *p, int exponent)
{
    const real factor = scale_toward(p->largest, exponent);
    if (abs(ilogb(factor)) > (exponent == 0 ? NEAR_ENOUGH : 0))
        multiply_eigenproblem(g, p, factor);
}

void lower_eigenproblem(graph *g, eigenproblem *p, real floor)
{
    add_to_diagonal(g, -floor, p->a);
    read_diagonal(g, p->a, p->diagonal);
    p->floor = floor;
    p->largest = largest_of(g, p->diagonal, p->a.rows);
    p->facts.lowered = true;
    p->facts.cholesky = UNTRIED;
    scale_eigenproblem(g, p, 0);
}

static bool all_have_sign(const real *x, int64_t n, real sign)
{
    for (int64_t i = 0; i < n; i++)
        if (!(sign * x[i] > 0))
            return false;
    return true;
}

/* Two-sided Jacobi has next to nothing to do on such a matrix, and returns a diagonal one exactly. */
static bool is_nearly_diagonal(graph *g, const eigenproblem *p)
{
    const int64_t probe = smaller(p->a.rows, 16); /* which nearly always settles it */
    const real small = sqrt(REAL_EPSILON) * p->largest / p->facts.row_spread;
    return off_diagonal_norm(g, part(p->a, 0, 0, probe, probe), NULL) <= small &&
           off_diagonal_norm(g, p->a, NULL) <= small;
}

rjac_status load_eigenproblem(graph *g, view source, eigenproblem *p)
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
    p->sign = 1;
    p->largest = e.largest;
    read_diagonal(g, p->a, p->diagonal);
    if (all_have_sign(p->diagonal, n, -1))
        multiply_eigenproblem(g, p, -1);

    p->facts.n = n;
    p->facts.row_spread = e.row_spread;
    p->facts.positive_diagonal = all_have_sign(p->diagonal, n, 1);
    p->facts.diagonal_spread = spread_of_nonzeros(p->diagonal, n);
    p->facts.light_rows = find_light_row(g, p->a, p->largest);
    /* A signed factor can have a norm of n times the root of ||A||. */
    scale_eigenproblem(
        g, p, route_for_eigen(g->call, p->facts).needs_range ? top_exponent(n) - ilogb((double)n) : 0);
    p->facts.nearly_diagonal = is_nearly_diagonal(g, p);
    return RJAC_OK;
}
