#include "algorithms/factored.h"

#include "algorithms/cholesky.h"
#include "algorithms/columns.h"
#include "algorithms/elementwise.h"
#include "algorithms/from_vectors.h"
#include "algorithms/multiply.h"
#include "algorithms/norms.h"
#include "algorithms/orthonormalize.h"
#include "algorithms/probes.h"
#include "algorithms/rough.h"
#include "algorithms/sorting.h"
#include "runtime/progress.h"

/* The eigenvalues' root mean square is known for free, and a spectrum without outliers ends within about
 * twice that. A larger shift would only add rounding error. */
static const real FIRST_SHIFT = (real)2.25;

/* An eigenvalue can lie a factor 1 / eps^2 below every pivot, and its column's cosines must still be in
 * range. */
static const real LEAST_PIVOT = REAL_MIN / (REAL_EPSILON * REAL_EPSILON * REAL_EPSILON);

factor factor_sorted(graph *g, const problem *p)
{
    const view a = p->a;
    const real *diagonal = p->diagonal;
    const int64_t n = a.rows;
    const bool any_order = spread(diagonal, n) <= 2;
    factor f = {new_lower(g, n), any_order ? NULL : new_indices(g, n), 0, 0};
    real *roots = new_reals(g, n);
    if (any_order) {
        copy(g, a, f.l);
    } else if (!graph_failed(g)) {
        sort_descending(diagonal, n, f.order);
        const view whole = new_matrix(g, n, n);
        copy_hermitian(g, a, whole);
        gather_rows(g, whole, f.order);
        gather_columns(g, whole, f.order, NULL, f.l);
        matrix_free(g, whole);
    }

    bool definite = !graph_failed(g) && cholesky(g, f.l) == 0 && !graph_failed(g);
    if (definite)
        read_diagonal(g, f.l, roots);
    for (int64_t i = 0; definite && i < n; i++)
        definite = roots[i] * roots[i] >= LEAST_PIVOT;
    if (definite) {
        f.pivot_spread = spread(roots, n) * spread(roots, n);
    } else {
        matrix_free(g, f.l);
        f.l = no_matrix();
    }
    return f;
}

/* A's tiles on the diagonal hold both triangles, and the others stand for two. */
static real root_mean_square_eigenvalue(graph *g, view a)
{
    real sum = a.offsets ? 2 * sum_of_squares(g, a) : sum_of_squares(g, a);
    for (int64_t i = 0; a.offsets && i < a.rows; i += a.tile)
        sum -= sum_of_squares(g, part(a, i, i, a.tile, a.tile));
    return sqrt(sum / (real)a.rows);
}

factor factor_shifted(graph *g, problem *p)
{
    const view a = p->a;
    scale_problem(g, p, 0);
    factor f = {new_lower(g, a.rows), NULL, FIRST_SHIFT * root_mean_square_eigenvalue(g, a), 1};
    /* It ends: sqrt(n) times the root mean square bounds ||A||. */
    for (; !graph_failed(g); f.shift *= 2) {
        copy(g, a, f.l);
        add_to_diagonal(g, f.shift, f.l);
        if (cholesky(g, f.l) == 0)
            break;
    }
    return f;
}

static rjac_status one_sided(graph *g, factor f, spectrum *result)
{
    const view l = f.l;
    result->vectors = new_columns(g, l.rows, l.cols);
    copy(g, l, result->vectors);
    matrix_free(g, l);
    const rjac_status status = orthogonalize_columns(g, result->vectors, f.order ? FULLY : NORMWISE);
    column_dots(g, result->vectors, result->vectors, result->values);
    for (int64_t j = 0; j < l.cols && !graph_failed(g); j++)
        result->values[j] -= f.shift;
    (void)normalize_columns(g, result->vectors);
    return status;
}

static rjac_status starting_vectors(graph *g, const problem *p, factor f, view *x)
{
    const int64_t n = f.l.rows;
    if (!is_empty(p->guess)) {
        /* Callers keep vectors in ascending order, and sweeps in descending. */
        *x = new_matrix(g, n, n);
        (p->sign > 0 ? copy_reversed : copy)(g, p->guess, *x);
        if (f.order)
            gather_rows(g, *x, f.order);
        return RJAC_OK;
    }
    view columns;
    const view single = matrix_lower(g, sizeof(single_scalar), n, f.l.tile);
    change_precision(g, f.l, single);
    const rjac_status status = SINGLE(rough_eigenvectors)(g, single, &columns);
    *x = new_matrix(g, n, n);
    change_precision(g, columns, *x);
    matrix_free(g, columns);
    return status;
}

static rjac_status from_start(graph *g, problem *p, factor f, spectrum *result)
{
    const bool graded = f.shift == 0 && spread(p->diagonal, f.l.rows) > harmless_spread(f.l.rows);
    if (p->largest > 1 / REAL_EPSILON) { /* out of single precision's range */
        const real root = scale_toward(sqrt(p->largest), 0);
        rescale(g, root, f.l);
        p->exponent += 2 * ilogb(root);
    }
    const rjac_status status = starting_vectors(g, p, f, &result->vectors);
    if (status == RJAC_OK && (is_empty(p->guess) || probe_cosines(g, result->vectors, NULL) > REAL_EPSILON))
        orthonormalize(g, result->vectors, f.l.rows);
    return status == RJAC_OK ? from_vectors(g, p, f.l, f.shift, graded, result) : status;
}

/* A squared norm less the shift is in error by several eps times the shift, and x^H A x by less than one. */
static void rayleigh_quotients(graph *g, view a, spectrum *s)
{
    const view image = new_matrix(g, a.rows, a.rows);
    multiply(g, 1, a, s->vectors, 0, image);
    column_dots(g, s->vectors, image, s->values);
    matrix_free(g, image);
}

rjac_status solve_factored(graph *g, problem *p, factor f, spectrum *result)
{
    const int64_t n = p->a.rows;
    /* A start that is right only beside ||A|| says nothing of eigenvalues too far below that. */
    const bool warm = !is_empty(p->guess), may_mix = IS_DOUBLE && p->may_mix && n >= plan_of(g).mixed_order;
    const bool has_start = (warm || may_mix) && f.pivot_spread <= pow(REAL_EPSILON, (real)-0.6);
    /* A small A is stored whole, and its bounds of n eps leave little room. */
    const bool keeps_a = f.shift > 0 && !p->a.offsets && !has_start;
    if (!keeps_a)
        matrix_free(g, p->a);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    progress_note(g, "one-sided Jacobi on the Cholesky factor, shift %.3g%s",
                  (double)ldexp(p->sign * f.shift, -p->exponent),
                  !has_start ? ""
                  : warm     ? ", from the guess"
                             : ", from single precision");

    const rjac_status status = has_start ? from_start(g, p, f, result) : one_sided(g, f, result);
    if (keeps_a && status == RJAC_OK)
        rayleigh_quotients(g, p->a, result);

    int64_t *place = status == RJAC_OK && f.order && p->want_vectors ? new_indices(g, n) : NULL;
    if (place) {
        invert_order(f.order, n, place);
        gather_rows(g, result->vectors, place);
    }
    return status;
}
