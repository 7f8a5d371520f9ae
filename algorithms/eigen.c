/* All routes are Jacobi. They differ in flops, and in the scalings under which they keep small eigenvalues:
 *
 *   two-sided      Algorithm 3 on A itself                                 any scaling
 *   factored       Algorithm 4 on the Cholesky factor of a definite A      any scaling
 *   shifted        the same on A + shift I                                 flat only
 *   from vectors   refines a guess, or vectors from single precision       flat only */
#include "algorithms/eigen.h"

#include <inttypes.h>

#include "algorithms/columns.h"
#include "algorithms/elementwise.h"
#include "algorithms/factored.h"
#include "algorithms/multiply.h"
#include "algorithms/norms.h"
#include "algorithms/orthonormalize.h"
#include "algorithms/refine.h"
#include "algorithms/results.h"
#include "algorithms/rough.h"
#include "algorithms/sorting.h"
#include "algorithms/strassen.h"
#include "runtime/progress.h"

enum {
    FLAT_ROWS = 32,           /* the spread up to which an indefinite matrix does not count as graded */
    MIXED_PIVOT_SPREAD = 500, /* past it, single precision resolves too few eigenvalues, and L is graded
                                 enough to converge fast */
    LEAST_BASE_CASES = 3,     /* in the order, for a factorization to pay */
};

/* All of A, times `scale`. */
typedef struct {
    view a;
    real scale, largest;
    real *diagonal;
    real row_spread;
    bool positive_diagonal;
} problem;

static void scale_problem(graph *g, problem *p, real scale)
{
    rescale(g, scale, p->a);
    p->scale *= scale;
    p->largest *= fabs(scale);
    read_diagonal(g, p->a, p->diagonal);
}

static bool all_positive(const real *x, int64_t n, real sign)
{
    for (int64_t i = 0; i < n; i++)
        if (!(sign * x[i] > 0))
            return false;
    return true;
}

static rjac_status load_problem(graph *g, view source, view storage, real *diagonal, problem *p)
{
    const int64_t n = source.rows;
    copy_hermitian(g, source, storage);
    const extremes e = survey(g, storage);
    *p = (problem){storage, 1, e.largest, diagonal, e.row_spread, false};
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    if (!isfinite(e.largest))
        return refuse_not_finite("A", storage);

    /* A negative definite matrix is solved as its negative. A graded one needs all the range there is. */
    read_diagonal(g, storage, diagonal);
    const real sign = all_positive(diagonal, n, -1) ? -1 : 1;
    p->positive_diagonal = all_positive(diagonal, n, sign);
    const bool graded =
        e.row_spread > FLAT_ROWS || (p->positive_diagonal && spread(diagonal, n) > 1 / REAL_EPSILON);
    scale_problem(g, p, sign * scale_toward(e.largest, graded ? TOP_EXPONENT : 0));
    return RJAC_OK;
}

static rjac_status two_sided(graph *g, const problem *p, int64_t b, bool want_vectors, spectrum *result)
{
    const int64_t n = p->a.rows;
    progress_note(g, "two-sided Jacobi, b = %" PRId64, b);
    view a = p->a;
    if (b > 0) {
        a = matrix_lower(g, sizeof(scalar), n, b);
        copy(g, p->a, a);
        matrix_free(g, p->a);
    }
    if (want_vectors) {
        result->vectors = b > 0 ? matrix_tiled(g, sizeof(scalar), n, n, b) : new_plain(g, n, n);
        set_identity(g, result->vectors);
    }
    const real size = p->largest > 0 ? p->largest : 1;
    const jacobi job = {HERMITIAN_MATRIX,       a,    result->vectors, b,    0,
                        stopping_rule(g, size), size, false,           false};
    const rjac_status status = jacobi_converge(g, &job);
    read_diagonal(g, a, result->values);
    matrix_free(g, a);
    return status;
}

static rjac_status one_sided(graph *g, const problem *p, factor f, spectrum *result)
{
    progress_note(g, "one-sided Jacobi on the Cholesky factor, shift %.3g", (double)(f.shift / p->scale));
    matrix_free(g, p->a);
    const rjac_status status = orthogonalize_columns(g, f.columns, false);
    column_norms(g, f.columns, result->values);
    for (int64_t j = 0; j < f.columns.cols && !graph_failed(g); j++)
        result->values[j] = result->values[j] * result->values[j] - f.shift;
    result->vectors = f.columns;
    return status;
}

/* Sorts X's columns by their Rayleigh quotients, given Y = A X, and returns the largest magnitude among
 * those. */
static real sort_by_quotient(graph *g, view *x, view *y, real *quotients)
{
    const int64_t n = x->cols;
    real largest = 0;
    column_dots(g, *x, *y, quotients);
    int64_t *order = new_indices(g, n), farthest = 0;
    if (!graph_failed(g))
        sort_descending(quotients, n, order);
    for (int64_t j = 0; j < n && !graph_failed(g); j++) {
        largest = fmax(largest, fabs(quotients[j]));
        farthest = larger(farthest, larger(order[j] - j, j - order[j]));
    }
    for (int which = 0; which < 2 && farthest > refine_tile(g, n) / 2; which++) {
        view *unsorted = which ? x : y;
        const view sorted = matrix_tiled(g, sizeof(scalar), n, n, refine_tile(g, n));
        gather_columns(g, *unsorted, order, NULL, sorted);
        matrix_free(g, *unsorted);
        *unsorted = sorted;
    }
    graph_give_back(g, order);
    return largest;
}

static rjac_status from_vectors(graph *g, const problem *p, view x, bool want_vectors, spectrum *result)
{
    const int64_t n = x.rows, tile = refine_tile(g, n);
    orthonormalize(g, x, n);
    progress_note(g, "starting vectors are orthonormal");
    view y = matrix_tiled(g, sizeof(scalar), n, n, tile);
    multiply_normwise(g, p->a, x, y);
    matrix_free(g, p->a);
    const real size = fmax(sort_by_quotient(g, &x, &y, result->values), p->largest);

    const view s = matrix_lower(g, sizeof(scalar), n, tile);
    multiply(g, 1, adjoint(x), y, 0, s); /* S = X^H A X */
    matrix_free(g, y);
    progress_note(g, "the matrix is in their basis");
    result->vectors = want_vectors ? x : no_matrix();
    const rjac_status status = refine(g, s, result->vectors, size, REAL_EPSILON * size / 2);
    read_diagonal(g, s, result->values);
    matrix_free(g, s);
    return status;
}

static rjac_status warm(graph *g, const problem *p, view guess, spectrum *result)
{
    progress_note(g, "warm start");
    const int64_t n = guess.rows;
    const view x = matrix_tiled(g, sizeof(scalar), n, n, refine_tile(g, n));
    /* Callers keep vectors in ascending order, and sweeps in descending. */
    int64_t *reversed = new_indices(g, n);
    for (int64_t j = 0; j < n && !graph_failed(g); j++)
        reversed[j] = p->scale > 0 ? n - 1 - j : j;
    gather_columns(g, guess, reversed, NULL, x);
    return from_vectors(g, p, x, true, result);
}

static rjac_status mixed(graph *g, const problem *p, bool definite, bool want_vectors, spectrum *result)
{
    progress_note(g, "early sweeps in single precision");
    const int64_t n = p->a.rows;
    view single = matrix_tiled(g, sizeof(single_scalar), n, n, p->a.tile), columns;
    change_precision(g, p->a, single);
    const rjac_status status = SINGLE(rough_eigenvectors)(g, single, definite, &columns);
    if (status != RJAC_OK)
        return status;
    const view x = matrix_tiled(g, sizeof(scalar), n, n, refine_tile(g, n));
    change_precision(g, columns, x);
    matrix_free(g, columns);
    return from_vectors(g, p, x, want_vectors, result);
}

/* Settings that describe the paper's own method, or a tolerance on A's own entries. */
static bool asks_for_two_sided(const graph *g)
{
    const settings *s = settings_of(g);
    return s->method != METHOD_RECURSIVE || plan_is_literal(s) || s->stop == STOP_ABSOLUTE ||
           s->tol != AUTO || s->ordering == ORDERING_DYNAMIC || g->call->hooks.base_case;
}

/* Two-sided Jacobi has next to nothing to do on such a matrix, and returns a diagonal one exactly. */
static bool is_nearly_diagonal(graph *g, const problem *p)
{
    const int64_t probe = smaller(p->a.rows, 16); /* which nearly always settles it */
    const real small = sqrt(REAL_EPSILON) * p->largest / p->row_spread;
    return off_diagonal_norm(g, part(p->a, 0, 0, probe, probe), NULL) <= small &&
           off_diagonal_norm(g, p->a, NULL) <= small;
}

static rjac_status choose_route(graph *g, problem *p, int64_t b, view guess, bool want_vectors,
                                spectrum *result)
{
    const int64_t n = p->a.rows;
    const bool is_warm = !is_empty(guess) && n > refine_tile(g, n);
    const bool small = n < LEAST_BASE_CASES * plan_of(g).base_order;
    if (b == 0 || (!is_warm && (small || asks_for_two_sided(g))) || is_nearly_diagonal(g, p))
        return two_sided(g, p, b, want_vectors, result);

    const factor f = p->positive_diagonal ? factor_sorted(g, p->a, p->diagonal) : (factor){no_matrix(), 0, 0};
    const bool definite = !is_empty(f.columns), may_mix = IS_DOUBLE && settings_of(g)->mixed == MIXED_AUTO;
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    if (definite) {
        const bool flat = spread(p->diagonal, n) <= harmless_spread(n);
        if (!flat || !(is_warm || (may_mix && f.pivot_spread <= MIXED_PIVOT_SPREAD)))
            return one_sided(g, p, f, result);
        matrix_free(g, f.columns);
    } else if (p->row_spread > FLAT_ROWS && !(is_warm && !p->positive_diagonal)) {
        return two_sided(g, p, b, want_vectors, result);
    }

    scale_problem(g, p, scale_toward(p->largest, 0));
    if (is_warm)
        return warm(g, p, guess, result);
    return may_mix ? mixed(g, p, definite, want_vectors, result)
                   : one_sided(g, p, factor_shifted(g, p->a, false), result);
}

rjac_status diagonalize(graph *g, view a, view guess, bool want_vectors, spectrum *result)
{
    const int64_t n = a.rows, b = block_size(g, n, 0);
    *result = (spectrum){new_reals(g, 2 * n), no_matrix()};
    const view storage = b > 0 ? new_matrix(g, n, n) : new_plain(g, n, n);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    problem p;
    rjac_status status = load_problem(g, a, storage, result->values + n, &p);
    if (status == RJAC_OK && !isfinite(survey(g, guess).largest))
        status = refuse_not_finite("the guess Q", guess);
    if (status == RJAC_OK)
        status = choose_route(g, &p, b, guess, want_vectors, result);
    if (status != RJAC_OK || graph_failed(g))
        return graph_failed(g) ? RJAC_NO_MEMORY : status;

    for (int64_t i = 0; i < n; i++)
        result->values[i] = result->values[i] / p.scale + 0; /* the sum turns -0 into 0 */
    if (want_vectors)
        (void)normalize_columns(g, result->vectors);
    return RJAC_OK;
}

rjac_status store_spectrum(graph *g, spectrum s, int64_t n, real *values, view vectors)
{
    const rjac_status status = refuse_overflow("an eigenvalue", s.values, n);
    int64_t *order = new_indices(g, n);
    if (status != RJAC_OK || graph_failed(g))
        return status;
    for (int64_t i = 0; i < n; i++)
        s.values[i] = -s.values[i];
    sort_descending(s.values, n, order);
    if (!is_empty(vectors))
        store_vectors(g, s.vectors, order, find_orientations(g, s.vectors, order), vectors);
    for (int64_t i = 0; i < n && !graph_failed(g); i++)
        values[i] = -s.values[order[i]];
    return RJAC_OK;
}

rjac_status eigen(graph *g, view a, view guess, real *values, view vectors)
{
    if (is_empty(a))
        return RJAC_OK;
    const scope local = graph_enter(g);
    spectrum s;
    rjac_status status = diagonalize(g, a, guess, !is_empty(vectors), &s);
    if (status == RJAC_OK)
        status = store_spectrum(g, s, a.rows, values, vectors);
    graph_leave(g, local);
    return status;
}
