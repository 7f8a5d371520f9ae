/* All routes are Jacobi. They differ in flops, and in the matrices for which they keep the small eigenvalues:
 *
 *   two-sided   Algorithm 3 on A itself                                      any matrix
 *   definite    Algorithm 4 on A's Cholesky factor                           any scaling
 *   flat        Algorithm 4 on the factor of A + shift I                     indefinite, with rows of like size
 *
 * The last two may instead refine starting vectors: the caller's guess, or their own from single precision. */
#include "algorithms/eigen.h"

#include <inttypes.h>

#include "algorithms/columns.h"
#include "algorithms/elementwise.h"
#include "algorithms/factored.h"
#include "algorithms/from_vectors.h"
#include "algorithms/norms.h"
#include "algorithms/orthonormalize.h"
#include "algorithms/results.h"
#include "algorithms/rough.h"
#include "algorithms/sorting.h"
#include "runtime/progress.h"

enum {
    FLAT_ROWS = 32,           /* the spread up to which an indefinite matrix does not count as graded */
    LEAST_BASE_CASES = 3,     /* in the order, for a factorization to pay */
};

/* All of A, times sign 2^exponent. */
typedef struct {
    view a;
    real sign, largest;
    int exponent;
    real *diagonal;
    real row_spread;
    bool positive_diagonal;
    view guess;
    bool want_vectors;
} problem;

static void scale_problem(graph *g, problem *p, real sign, int target_exponent)
{
    const real scale = scale_toward(p->largest, target_exponent);
    rescale(g, sign * scale, p->a);
    p->sign *= sign;
    p->exponent += ilogb(scale);
    p->largest *= scale;
    read_diagonal(g, p->a, p->diagonal);
}

static bool all_positive(const real *x, int64_t n, real sign)
{
    for (int64_t i = 0; i < n; i++)
        if (!(sign * x[i] > 0))
            return false;
    return true;
}

static rjac_status load_problem(graph *g, view source, problem *p)
{
    const int64_t n = source.rows;
    real *diagonal = p->diagonal;
    copy_hermitian(g, source, p->a);
    const extremes e = survey(g, p->a);
    p->largest = e.largest;
    p->row_spread = e.row_spread;
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    if (!isfinite(e.largest))
        return refuse_not_finite("A", p->a);
    if (!isfinite(survey(g, p->guess).largest))
        return refuse_not_finite("the guess Q", p->guess);

    /* A negative definite matrix is solved as its negative. A graded one needs all the range there is. */
    read_diagonal(g, p->a, diagonal);
    const real sign = all_positive(diagonal, n, -1) ? -1 : 1;
    p->positive_diagonal = all_positive(diagonal, n, sign);
    const bool graded =
        e.row_spread > FLAT_ROWS || (p->positive_diagonal && spread(diagonal, n) > 1 / REAL_EPSILON);
    scale_problem(g, p, sign, graded ? TOP_EXPONENT : 0);
    return RJAC_OK;
}

static rjac_status two_sided(graph *g, const problem *p, int64_t b, spectrum *result)
{
    const int64_t n = p->a.rows;
    progress_note(g, "two-sided Jacobi, b = %" PRId64, b);
    view a = p->a;
    if (b > 0) {
        a = matrix_lower(g, sizeof(scalar), n, b);
        copy(g, p->a, a);
        matrix_free(g, p->a);
    }
    if (p->want_vectors) {
        result->vectors = b > 0 ? matrix_tiled(g, sizeof(scalar), n, n, b) : new_plain(g, n, n);
        set_identity(g, result->vectors);
    }
    const real size = p->largest > 0 ? p->largest : 1;
    const jacobi job = {.side = HERMITIAN_MATRIX, .a = a, .vectors = result->vectors, .block = b, .far = stopping_rule(g, size), .size = size};
    const rjac_status status = jacobi_converge(g, &job);
    read_diagonal(g, a, result->values);
    matrix_free(g, a);
    return status;
}

static rjac_status one_sided(graph *g, view columns, real shift, spectrum *result)
{
    const rjac_status status = orthogonalize_columns(g, columns, false);
    column_dots(g, columns, columns, result->values);
    for (int64_t j = 0; j < columns.cols && !graph_failed(g); j++)
        result->values[j] -= shift;
    result->vectors = columns;
    return status;
}

/* Callers keep vectors in ascending order, and sweeps in descending. */
static view load_guess(graph *g, const problem *p)
{
    progress_note(g, "warm start");
    const view x = new_vectors(g, p->guess.rows, p->guess.cols);
    (p->sign > 0 ? copy_reversed : copy)(g, p->guess, x);
    return x;
}

/* `source` is A, or its Cholesky factor. */
static rjac_status single_precision_vectors(graph *g, view source, bool is_factor, view *x)
{
    progress_note(g, "early sweeps in single precision");
    const int64_t n = source.rows;
    view columns;
    const view single = is_factor ? matrix_lower(g, sizeof(single_scalar), n, source.tile)
                                  : matrix_tiled(g, sizeof(single_scalar), n, n, source.tile);
    change_precision(g, source, single);
    const rjac_status status =
        (is_factor ? SINGLE(rough_eigenvectors_of_factor) : SINGLE(rough_eigenvectors))(g, single, &columns);
    *x = new_vectors(g, n, n);
    change_precision(g, columns, *x);
    matrix_free(g, columns);
    return status;
}

static bool may_mix(const graph *g)
{
    return IS_DOUBLE && settings_of(g)->mixed == MIXED_AUTO;
}

static rjac_status solve_flat(graph *g, problem *p, spectrum *result)
{
    scale_problem(g, p, 1, 0);
    rjac_status status = RJAC_OK;
    if (!is_empty(p->guess)) {
        result->vectors = load_guess(g, p);
    } else if (may_mix(g)) {
        status = single_precision_vectors(g, p->a, false, &result->vectors);
    } else {
        real shift;
        const view columns = shifted_columns(g, p->a, &shift);
        matrix_free(g, p->a);
        progress_note(g, "one-sided Jacobi on the Cholesky factor of A + %.3g I", (double)ldexp(p->sign * shift, -p->exponent));
        return one_sided(g, columns, shift, result);
    }
    return status == RJAC_OK ? from_vectors(g, p->a, &result->vectors, p->want_vectors, result->values) : status;
}

/* Leaves no vectors if the start turns out to be of no use. */
static rjac_status solve_definite_from_start(graph *g, problem *p, factor f, spectrum *result)
{
    const int64_t n = f.l.rows;
    const real root = scale_toward(sqrt(p->largest), 0);
    const bool graded = spread(p->diagonal, n) > harmless_spread(n);
    rescale(g, root, f.l);
    p->exponent += 2 * ilogb(root);

    rjac_status status = RJAC_OK;
    if (is_empty(p->guess)) {
        status = single_precision_vectors(g, f.l, true, &result->vectors);
    } else {
        result->vectors = load_guess(g, p);
        if (f.order)
            gather_rows(g, result->vectors, f.order);
    }
    if (status != RJAC_OK)
        return status;
    return from_vectors_and_factor(g, f.l, graded, &result->vectors, p->want_vectors, result->values);
}

static rjac_status solve_definite(graph *g, problem *p, factor f, spectrum *result)
{
    const int64_t n = f.l.rows;
    matrix_free(g, p->a);
    rjac_status status = RJAC_OK;
    /* A start that is right only beside ||A|| says nothing of eigenvalues too far below that. */
    if ((may_mix(g) || !is_empty(p->guess)) && f.pivot_spread <= pow(REAL_EPSILON, (real)-0.6))
        status = solve_definite_from_start(g, p, f, result);

    if (status == RJAC_OK && is_empty(result->vectors)) {
        progress_note(g, "one-sided Jacobi on the Cholesky factor");
        const view columns = new_columns(g, n, n);
        copy(g, f.l, columns);
        matrix_free(g, f.l);
        status = one_sided(g, columns, 0, result);
    }
    int64_t *place = f.order && p->want_vectors ? new_indices(g, n) : NULL;
    if (place) {
        invert_order(f.order, n, place);
        gather_rows(g, result->vectors, place);
    }
    return status;
}

/* Settings that describe the paper's own method, or a tolerance on A's own entries. */
static bool asks_for_two_sided(const graph *g)
{
    const settings *s = settings_of(g);
    return s->method != METHOD_RECURSIVE || plan_is_literal(s) || s->stop == STOP_ABSOLUTE || s->tol != AUTO ||
           s->ordering == ORDERING_DYNAMIC || g->call->hooks.base_case;
}

/* Two-sided Jacobi has next to nothing to do on such a matrix, and returns a diagonal one exactly. */
static bool is_nearly_diagonal(graph *g, const problem *p)
{
    const int64_t probe = smaller(p->a.rows, 16); /* which nearly always settles it */
    const real small = sqrt(REAL_EPSILON) * p->largest / p->row_spread;
    return off_diagonal_norm(g, part(p->a, 0, 0, probe, probe), NULL) <= small &&
           off_diagonal_norm(g, p->a, NULL) <= small;
}

static rjac_status choose_route(graph *g, problem *p, int64_t b, spectrum *result)
{
    const int64_t n = p->a.rows;
    if (b == 0)
        return two_sided(g, p, b, result);
    const bool warm = !is_empty(p->guess) && n > refine_tile(g, n);
    const bool small = n < LEAST_BASE_CASES * plan_of(g).base_order;
    if ((!warm && (small || asks_for_two_sided(g))) || is_nearly_diagonal(g, p))
        return two_sided(g, p, b, result);

    if (p->positive_diagonal) {
        const factor f = factor_sorted(g, p->a, p->diagonal, refine_tile(g, n));
        if (graph_failed(g))
            return RJAC_NO_MEMORY;
        if (!is_empty(f.l))
            return solve_definite(g, p, f, result);
    }
    /* A matrix that is surely indefinite has no promise of relative accuracy to keep a guess from being used. */
    if (p->row_spread <= FLAT_ROWS || (warm && !p->positive_diagonal))
        return solve_flat(g, p, result);
    return two_sided(g, p, b, result);
}

rjac_status diagonalize(graph *g, view a, view guess, bool want_vectors, spectrum *result)
{
    const int64_t n = a.rows, b = block_size(g, n, 0);
    *result = (spectrum){new_reals(g, 2 * n), no_matrix()};
    const view storage = b > 0 ? new_matrix(g, n, n) : new_plain(g, n, n);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    problem p = {.a = storage, .sign = 1, .diagonal = result->values + n, .guess = guess, .want_vectors = want_vectors};
    rjac_status status = load_problem(g, a, &p);
    if (status == RJAC_OK)
        status = choose_route(g, &p, b, result);
    if (status != RJAC_OK || graph_failed(g))
        return graph_failed(g) ? RJAC_NO_MEMORY : status;

    for (int64_t i = 0; i < n; i++)
        result->values[i] = p.sign * ldexp(result->values[i], -p.exponent) + 0; /* the sum turns -0 into 0 */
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
