#include "algorithms/solvers/pencil.h"

#include <stdlib.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/factor/cholesky.h"
#include "algorithms/product/product.h"
#include "algorithms/solvers/pencil_scaling.h"

/* An ordinary pencil is spared the passes that would scale it. */
static int unless_slight(int half_exponent)
{
    return abs(half_exponent) <= 3 ? 0 : half_exponent;
}

/* All of the matrix, scaled, and the signed roots of its diagonal, up to a factor. */
static rjac_status load(graph *g, const char *name, view source, view *whole, int *half_exponent, real *roots)
{
    const int64_t n = source.rows;
    *whole = new_matrix(g, n, n);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    copy_hermitian(g, source, *whole);
    const real largest = survey(g, *whole).largest;
    if (!isfinite(largest))
        return refuse_not_finite(name, source, true);
    read_diagonal(g, *whole, roots);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    *half_exponent = unless_slight(scale_diagonal(largest, roots, n));
    rescale(g, ldexp((real)1, 2 * *half_exponent), *whole);
    return RJAC_OK;
}

/* L, and the roots of B's diagonal. It leaves all of B in `whole`. */
static rjac_status factor_b(graph *g, view b, loaded_pencil *p, view *whole, real *roots)
{
    const rjac_status status = load(g, "B", b, whole, &p->b_half, roots);
    if (status != RJAC_OK)
        return status;
    copy(g, *whole, p->l);
    const int64_t minor = cholesky(g, p->l);
    return minor ? refuse_indefinite(g, minor) : RJAC_OK;
}

typedef struct {
    view l;
    real *norms;
} factor_rows;

static void measure_rows(graph *worker, const void *context, int64_t first, int64_t count)
{
    const factor_rows *r = context;
    const view columns = new_plain(worker, first + count, count);
    copy(worker, transpose(part(r->l, first, 0, count, first + count)), columns);
    column_norms(worker, columns, r->norms + first);
    matrix_free(worker, columns);
}

/* The same from B's factor, whose rows have those roots for norms. */
static rjac_status load_factor(graph *g, view source, loaded_pencil *p, real *roots)
{
    const int64_t n = source.rows;
    for (int64_t i = 0; i < n; i += p->l.tile)
        rescale(g, 0, part(p->l, i, i, p->l.tile, p->l.tile));
    copy_lower(g, source, p->l);
    const factor_rows rows = {p->l, roots};
    FOR_RANGES(g, measure_rows, &rows, n, cut_unit(g, p->l));
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    for (int64_t i = 0; i < n; i++)
        if (!isfinite(roots[i]))
            return refuse_not_finite("the factor of B", source, true);
    for (int64_t i = 0; i < n; i++)
        if (!(real_part(*at(p->l, i, i)) > 0))
            return refuse_indefinite(g, i + 1);
    const real largest = largest_of(g, roots, n);
    p->b_half = unless_slight(half_exponent_for(2 * ilogb(largest), 2 * span_below(largest, roots, n)));
    rescale(g, ldexp((real)1, p->b_half), p->l);
    for (int64_t i = 0; i < n; i++)
        roots[i] = ldexp(roots[i], p->b_half);
    return RJAC_OK;
}

/* Of sign A(order, order); empty unless that is positive definite. */
static view factor_in_order(graph *g, real sign, view a, const int64_t *order)
{
    const view l = new_lower(g, a.rows), rows = new_matrix(g, a.rows, a.rows);
    add(g, sign, a, 0, rows);
    gather_rows(g, rows, order);
    gather_columns(g, rows, order, NULL, l);
    matrix_free(g, rows);
    if (!graph_failed(g) && cholesky(g, l) == 0)
        return l;
    matrix_free(g, l);
    return no_matrix();
}

/* A factor in the caller's order is of no use in another, so B is multiplied out again if it is not at hand.
 */
static void factor_graded(graph *g, loaded_pencil *p, view whole_b)
{
    p->l_a = factor_in_order(g, p->sign, p->a, p->order);
    if (!is_empty(p->l_a) && is_empty(whole_b)) {
        whole_b = new_matrix(g, p->l.rows, p->l.rows);
        multiply(g, ENTRYWISE, 1, p->l, adjoint(p->l), 0, whole_b);
    }
    p->l_b = is_empty(p->l_a) ? p->l_a : factor_in_order(g, 1, whole_b, p->order);
    matrix_free(g, whole_b);
    if (is_empty(p->l_b))
        p->order = NULL;
}

rjac_status load_pencil(graph *g, pencil p, loaded_pencil *loaded)
{
    const int64_t n = p.a.rows;
    real *of_a = new_reals(g, n), *of_b = new_reals(g, n);
    view whole_b = no_matrix();
    *loaded = (loaded_pencil){.l = new_lower(g, n)};
    rjac_status status = load(g, "A", p.a, &loaded->a, &loaded->a_half, of_a);
    if (status == RJAC_OK)
        status = p.factored ? load_factor(g, p.b, loaded, of_b) : factor_b(g, p.b, loaded, &whole_b, of_b);
    if (status != RJAC_OK)
        return status;
    if (!isfinite(survey(g, p.guess).largest))
        return refuse_not_finite("the guess X", p.guess, false);

    loaded->sign = copysign((real)1, of_a[0]);
    loaded->order = graded_order(g, p.type, of_a, of_b, n);
    if (loaded->order)
        factor_graded(g, loaded, whole_b);
    else
        matrix_free(g, whole_b);
    return graph_failed(g) ? RJAC_NO_MEMORY : RJAC_OK;
}
