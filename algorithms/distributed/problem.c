#include "algorithms/distributed/problem.h"

#include <inttypes.h>

#include "algorithms/dense/sorting.h"
#include "algorithms/distributed/algebra.h"
#include "algorithms/distributed/decompose.h"
#include "algorithms/distributed/diagonalize.h"
#include "algorithms/distributed/generalized.h"
#include "algorithms/solvers/results.h"
#include "algorithms/solvers/svd.h"
#include "runtime/error.h"

/* Looks at the triangle `uplo`, or with any other letter at all of A. */
static rjac_status refuse_own_entries(ranks *r, const char *name, cyclic a, char uplo)
{
    FOR_OWN_COLUMNS (r, a, l, j) {
        const scalar *x = at(a.here, 0, l);
        const bool hermitian = uplo == 'L' || uplo == 'U';
        for (int64_t i = uplo == 'L' ? j : 0; i < (uplo == 'U' ? j + 1 : a.rows); i++) {
            const real re = real_part(x[i]), im = hermitian && i == j ? 0 : imaginary_part(x[i]);
            if (!isfinite(re) || !isfinite(im))
                return fail(RJAC_NOT_FINITE,
                            "%s holds %s at row %" PRId64 ", column %" PRId64
                            " (counting from 1); every entry must be finite",
                            name, isnan(re) || isnan(im) ? "NaN" : "Inf", i + 1, j + 1);
        }
    }
    return RJAC_OK;
}

static rjac_status accept(ranks *r, const char *name, cyclic a, char uplo)
{
    const rjac_status status = agree(r, refuse_own_entries(r, name, a, uplo));
    if (status == RJAC_OK && (uplo == 'L' || uplo == 'U'))
        p_mirror(r, uplo, a);
    return status;
}

/* From the largest down, or for a negative sign from the smallest up. Returns the order; NULL if the graph
 * has failed. */
static int64_t *sort_values(graph *g, real sign, real *found, int64_t n, real *sorted)
{
    int64_t *order = new_indices(g, n);
    if (!order)
        return NULL;
    for (int64_t j = 0; j < n; j++)
        found[j] *= sign;
    sort_descending(found, n, order);
    for (int64_t j = 0; j < n; j++)
        sorted[j] = sign * found[order[j]];
    return order;
}

/* X sets the phases, and the follower, which may be empty, takes them too. */
static void orient(ranks *r, cyclic x, cyclic follower)
{
    const orientations o = find_orientations(r->g, x.here, NULL, x.here.cols);
    store_vectors(r->g, x.here, NULL, o, x.here);
    store_vectors(r->g, follower.here, NULL, (orientations){o.phases, NULL}, follower.here);
}

static rjac_status solve_hermitian(ranks *r, p_problem *p)
{
    const cyclic a = p->given[0], other = p->given[1];
    const bool is_pencil = p->kind == PENCIL;
    p_spectrum s;
    rjac_status status = accept(r, "A", a, p->uplo);
    if (status == RJAC_OK)
        status = is_pencil ? accept(r, "B", other, p->uplo) : accept(r, "the guess Q", other, 'A');
    if (status == RJAC_OK)
        status = is_pencil ? p_solve_pencil(r, (pencil_type)p->type, a, other, p->wanted[0], &s)
                           : p_diagonalize(r, a, other, p->wanted[0], &s);
    if (status != RJAC_OK || (status = refuse_overflow("an eigenvalue", s.values, a.cols)) != RJAC_OK)
        return status;
    const int64_t *order = sort_values(r->g, -1, s.values, a.cols, p->values);
    if (p->wanted[0]) {
        p_reorder_columns(r, &s.vectors, order);
        orient(r, p->found[0] = s.vectors, p_no_matrix());
    }
    return RJAC_OK;
}

static rjac_status solve_singular(ranks *r, p_problem *p)
{
    cyclic a = p->given[0];
    rjac_status status = accept(r, "A", a, 'A');
    if (status != RJAC_OK)
        return status;
    const bool turned = a.rows < a.cols, any = p->wanted[0] || p->wanted[1];
    if (turned) {
        a = p_adjoint(r, p->given[0]);
        p_free(r, p->given[0]);
    }
    /* U's phases come from V, which is therefore found whenever U is. */
    p_triplets t;
    status = p_decompose(r, a, turned ? any : p->wanted[0], any, &t);
    if (status != RJAC_OK || (status = refuse_overflow("a singular value", t.values, a.cols)) != RJAC_OK)
        return status;
    const int64_t *order = sort_values(r->g, 1, t.values, a.cols, p->values);
    r->g->tally.rank = order ? numerical_rank(p->values, a.rows, a.cols) : 0;
    if (!any)
        return RJAC_OK;
    cyclic u = turned ? t.right : t.left, v = turned ? t.left : t.right;
    p_reorder_columns(r, &u, order);
    p_reorder_columns(r, &v, order);
    orient(r, v, p->found[0] = u);
    p->found[1] = p->wanted[1] ? p_adjoint(r, v) : p_no_matrix();
    return RJAC_OK;
}

rjac_status p_solve(ranks *r, p_problem *p)
{
    const rjac_status status = p->kind == SINGULAR ? solve_singular(r, p) : solve_hermitian(r, p);
    return all_well(r) ? status : RJAC_NO_MEMORY;
}
