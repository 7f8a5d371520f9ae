#include "algorithms/solvers/pencil.h"

#include <inttypes.h>
#include <stdlib.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/factor/cholesky.h"
#include "algorithms/product/product.h"
#include "runtime/error.h"

enum { NEAR_ENOUGH = 6 }; /* binades: an ordinary pencil is spared the passes that scale it */

/* Half the exponent that brings the largest entry to order one; or the diagonal, which goes down `span`
 * binades from there, to either side of one, if it would else come near underflow. */
static int half_exponent_for(int of_largest, int span)
{
    const int top = span > REAL_MAX_EXP * 3 / 4 ? (int)smaller(span / 2, REAL_MAX_EXP * 7 / 8) : 0;
    const int exponent = (int)larger(2 - REAL_MAX_EXP, smaller(top - of_largest - 1, REAL_MAX_EXP - 2));
    return abs(exponent) <= NEAR_ENOUGH ? 0 : exponent / 2;
}

static int span_below(real largest, const real *diagonal, int64_t n)
{
    int span = 0;
    for (int64_t i = 0; i < n; i++)
        if (diagonal[i] != 0)
            span = (int)larger(span, ilogb(largest) - ilogb(diagonal[i]));
    return span;
}

/* All of the matrix, scaled, and the signed roots of its diagonal. */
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
    *half_exponent = largest > 0 ? half_exponent_for(ilogb(largest), span_below(largest, roots, n)) : 0;
    rescale(g, ldexp((real)1, 2 * *half_exponent), *whole);
    for (int64_t i = 0; i < n; i++)
        roots[i] = ldexp(copysign(sqrt(fabs(roots[i])), roots[i]), *half_exponent);
    return RJAC_OK;
}

static rjac_status refuse_indefinite(graph *g, int64_t minor)
{
    g->tally.failed_minor = minor;
    return fail(RJAC_NOT_DEFINITE,
                "B is not positive definite: its leading minor of order %" PRId64 " is not positive", minor);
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
    p->b_half = half_exponent_for(2 * ilogb(largest), 2 * span_below(largest, roots, n));
    rescale(g, ldexp((real)1, p->b_half), p->l);
    for (int64_t i = 0; i < n; i++)
        roots[i] = ldexp(roots[i], p->b_half);
    return RJAC_OK;
}

/* NULL if the diagonals are so even that any order will do, or if their signs show that A is not definite. It
 * uses up the roots of B's. */
static int64_t *graded_order(graph *g, pencil_type type, const real *of_a, real *of_b, int64_t n)
{
    for (int64_t i = 0; i < n; i++) {
        if (!(of_a[i] * copysign((real)1, of_a[0]) > 0))
            return NULL;
        of_b[i] = type == AX_IS_WBX ? of_b[i] / fabs(of_a[i]) : of_b[i] * fabs(of_a[i]);
    }
    int64_t *order = spread(of_b, n) > sqrt((real)GRADED) ? new_indices(g, n) : NULL;
    if (order)
        sort_descending(of_b, n, order);
    return order;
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
