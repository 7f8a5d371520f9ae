/* Which form of Jacobi a matrix gets. They differ in flops, and in the matrices whose small eigenvalues they
 * keep:
 *
 *   two-sided on A itself                       any matrix
 *   one-sided on A's Cholesky factor            positive or negative definite, with any scaling
 *   one-sided on the factor of A + shift I      indefinite, with rows of like size
 *
 * The last two may instead refine starting vectors: the caller's guess, or their own from single precision.
 */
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
    FLAT_ROWS = 32,       /* the spread up to which an indefinite matrix does not count as graded */
    LEAST_BASE_CASES = 3, /* in the order, for a factorization to pay */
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
    const jacobi job = {.side = HERMITIAN_MATRIX,
                        .a = a,
                        .vectors = result->vectors,
                        .block = b,
                        .far = stopping_rule(g, size),
                        .size = size};
    const rjac_status status = jacobi_converge(g, &job);
    read_diagonal(g, a, result->values);
    matrix_free(g, a);
    if (p->want_vectors)
        (void)normalize_columns(g, result->vectors);
    return status;
}

static rjac_status one_sided(graph *g, view l, spectrum *result)
{
    result->vectors = new_columns(g, l.rows, l.cols);
    copy(g, l, result->vectors);
    matrix_free(g, l);
    const rjac_status status = orthogonalize_columns(g, result->vectors, false);
    column_dots(g, result->vectors, result->vectors, result->values);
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

/* Leaves no vectors if the start turns out to be of no use. */
static rjac_status from_start(graph *g, problem *p, factor f, spectrum *result)
{
    const bool graded = f.shift == 0 && spread(p->diagonal, f.l.rows) > harmless_spread(f.l.rows);
    if (p->largest > 1) {
        const real root = scale_toward(sqrt(p->largest), 0);
        rescale(g, root, f.l);
        p->exponent += 2 * ilogb(root);
    }
    const rjac_status status = starting_vectors(g, p, f, &result->vectors);
    return status == RJAC_OK ? from_vectors(g, f.l, graded, &result->vectors, p->want_vectors, result->values)
                             : status;
}

static rjac_status solve_factored(graph *g, problem *p, factor f, spectrum *result)
{
    const int64_t n = p->a.rows;
    matrix_free(g, p->a);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    /* A start that is right only beside ||A|| says nothing of eigenvalues too far below that. */
    const bool warm = !is_empty(p->guess), may_mix = IS_DOUBLE && settings_of(g)->mixed == MIXED_AUTO;
    const bool has_start = (warm || may_mix) && f.pivot_spread <= pow(REAL_EPSILON, (real)-0.6);
    progress_note(g, "one-sided Jacobi on the Cholesky factor, shift %.3g%s",
                  (double)ldexp(p->sign * f.shift, -p->exponent),
                  !has_start ? ""
                  : warm     ? ", from the guess"
                             : ", from single precision");

    rjac_status status = has_start ? from_start(g, p, f, result) : RJAC_OK;
    if (status == RJAC_OK && is_empty(result->vectors))
        status = one_sided(g, f.l, result);
    for (int64_t j = 0; j < n && status == RJAC_OK && !graph_failed(g); j++)
        result->values[j] -= f.shift;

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

static rjac_status choose_route(graph *g, problem *p, int64_t b, spectrum *result)
{
    const int64_t n = p->a.rows;
    if (b == 0)
        return two_sided(g, p, b, result);
    const bool warm = !is_empty(p->guess) && n > refine_block(g, n);
    const bool small = n < LEAST_BASE_CASES * plan_of(g).base_order;
    if ((!warm && (small || asks_for_two_sided(g))) || is_nearly_diagonal(g, p))
        return two_sided(g, p, b, result);

    if (p->positive_diagonal) {
        const factor f = factor_sorted(g, p->a, p->diagonal);
        if (!is_empty(f.l) || graph_failed(g))
            return solve_factored(g, p, f, result);
    }
    /* A matrix that is surely indefinite has no promise of relative accuracy to keep a guess from being used.
     */
    if (p->row_spread > FLAT_ROWS && !(warm && !p->positive_diagonal))
        return two_sided(g, p, b, result);
    scale_problem(g, p, 1, 0);
    return solve_factored(g, p, factor_shifted(g, p->a), result);
}

rjac_status diagonalize(graph *g, view a, view guess, bool want_vectors, spectrum *result)
{
    const int64_t n = a.rows, b = block_size(g, n, 0);
    *result = (spectrum){new_reals(g, 2 * n), no_matrix()};
    const view storage = b > 0 ? new_matrix(g, n, n) : new_plain(g, n, n);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    problem p = {.a = storage,
                 .sign = 1,
                 .diagonal = result->values + n,
                 .guess = guess,
                 .want_vectors = want_vectors};
    rjac_status status = load_problem(g, a, &p);
    if (status == RJAC_OK)
        status = choose_route(g, &p, b, result);
    if (status != RJAC_OK || graph_failed(g))
        return graph_failed(g) ? RJAC_NO_MEMORY : status;

    for (int64_t i = 0; i < n; i++)
        result->values[i] = p.sign * ldexp(result->values[i], -p.exponent) + 0; /* the sum turns -0 into 0 */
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
