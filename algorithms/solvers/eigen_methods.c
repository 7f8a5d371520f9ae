#include "algorithms/solvers/eigen_methods.h"

#include <inttypes.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/limits.h"
#include "algorithms/factor/orthonormalize.h"
#include "algorithms/factor/probes.h"
#include "algorithms/jacobi/one_sided.h"
#include "algorithms/refine/window.h"
#include "algorithms/solvers/diagonalize.h"
#include "runtime/progress.h"

static rjac_status two_sided(graph *g, const eigenproblem *p, spectrum *result)
{
    const int64_t n = p->a.rows, b = block_size(g, n, 0);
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

/* A squared norm less the shift is in error by several eps times the shift, and x^H A x by less than one. */
static void rayleigh_quotients(graph *g, view a, spectrum *s)
{
    const view image = new_matrix(g, a.rows, a.rows);
    multiply(g, ENTRYWISE, 1, a, s->vectors, 0, image);
    column_dots(g, s->vectors, image, s->values);
    matrix_free(g, image);
}

/* In the guess's place, with its rows in the factor's order. */
static view loaded_guess(graph *g, const eigenproblem *p, hermitian_factor f)
{
    const view x = new_matrix(g, p->guess.rows, p->guess.cols);
    int64_t *columns = new_indices(g, x.cols);
    for (int64_t j = 0; columns && j < x.cols; j++) /* callers keep them ascending, and sweeps descending */
        columns[j] = p->sign > 0 ? x.cols - 1 - j : j;
    gather_columns(g, p->guess, columns, NULL, x);
    matrix_free(g, p->guess);
    if (f.order)
        gather_rows(g, x, f.order);
    return x;
}

static selection wanted_of(const eigenproblem *p)
{
    return scaled_selection(p->wanted, p->facts.n, p->sign, p->exponent, p->floor);
}

/* The plain route. It always ends, but gives up if hyperbolic rotations have let the errors grow. */
static rjac_status one_sided(graph *g, eigenproblem *p, hermitian_factor f, eigen_route r, spectrum *result)
{
    const int64_t n = f.l.rows, rank = f.l.cols;
    /* A small A is stored whole, and its bounds of n eps leave little room. */
    const bool keeps_a = r.method == SHIFTED_FACTOR && !p->a.offsets;
    const bool even_rows = r.method != SIGNED_FACTOR && !f.order && !p->facts.only_factor;
    if (!keeps_a && f.negative == 0)
        matrix_free(g, p->a);
    view columns = f.l;
    if (f.columns) {
        columns = new_columns(g, n, rank);
        gather_columns(g, f.l, f.columns, NULL, columns);
        matrix_free(g, f.l);
    }
    if (r.turns || !f.columns)
        columns = turn_toward_guess(g, columns, f.negative, r.turns ? loaded_guess(g, p, f) : no_matrix(),
                                    f.negative > 0 && !r.graded);
    const rjac_status status =
        orthogonalize_columns(g, columns, f.negative, even_rows ? FOR_EVEN_ROWS : FOR_EIGENVECTORS);
    column_dots(g, columns, columns, result->values);
    for (int64_t j = 0; j < n && !graph_failed(g); j++)
        result->values[j] = j >= rank                ? 0
                            : j >= rank - f.negative ? -result->values[j]
                                                     : result->values[j] - f.shift;

    (void)normalize_columns(g, columns);
    if (f.negative > 0 && status == RJAC_OK &&
        probe_residual(g, p->a, p->floor, columns, result->values) > MOST_RESIDUAL)
        return progress_abandon(g);
    result->vectors = columns;
    if (keeps_a)
        rayleigh_quotients(g, p->a, result);
    if (rank < n && p->want_vectors && set_aside_unwanted(g, wanted_of(p), result->values, n) > rank) {
        result->vectors = new_matrix(g, n, n);
        copy(g, columns, column_range(result->vectors, 0, rank));
        matrix_free(g, columns);
        complete_basis(g, result->vectors, rank);
    }
    return status;
}

/* Of A's diagonal, averaged over each of the unit vectors X. Their rows are in the factor's order. */
static real spread_under(graph *g, const eigenproblem *p, const int64_t *order, view x)
{
    const scope local = graph_enter(g);
    real *weights = new_reals(g, x.rows), *means = new_reals(g, x.cols);
    for (int64_t i = 0; i < x.rows && !graph_failed(g); i++)
        weights[i] = p->diagonal[order ? order[i] : i];
    weighted_squares(g, x, weights, means);
    const real found = graph_failed(g) ? INFINITY : spread(means, x.cols);
    graph_leave(g, local);
    return found;
}

static rjac_status from_start(graph *g, eigenproblem *p, hermitian_factor f, eigen_route r, spectrum *result)
{
    /* The errors of a signed factor may be many times those of A itself. */
    const bool is_factor = r.method != SIGNED_FACTOR;
    const hermitian_operator a = {is_factor ? f.l : p->a, is_factor, f.shift};
    const real root = p->largest > 1 / REAL_EPSILON ? scale_toward(sqrt(p->largest), 0) : 1; /* for single */
    rescale(g, root, f.l);
    p->exponent += 2 * ilogb(root);
    p->floor *= root * root;
    if (is_factor)
        matrix_free(g, p->a);
    else
        rescale(g, root * root, p->a);

    if (r.start == FROM_SINGLE_PRECISION) {
        view columns;
        if (r.drops_tail) {
            drop_tail(&f, f.l.cols);
            f.l = column_range(f.l, 0, f.above_gap);
        }
        rjac_status status = eigenvectors_in_single(g, f, r.turns ? p->guess : no_matrix(), &columns);
        if (status != RJAC_OK)
            return status;
        if (window_may_pay(columns, p->wanted)) {
            status = refine_some_eigenpairs(g, a, columns, f.negative, r.least_large_share, wanted_of(p),
                                            diagonalize_cluster, result);
            if (!has_given_up(g, status))
                return status;
        }
        result->vectors = as_basis(g, columns);
    } else {
        matrix_free(g, is_factor ? no_matrix() : f.l);
        result->vectors = loaded_guess(g, p, f);
        if (probe_cosines(g, result->vectors, NULL) > REAL_EPSILON)
            orthonormalize(g, result->vectors, result->vectors.cols, true);
    }
    if (r.graded && p->facts.cholesky == DEFINITE && !p->facts.only_factor)
        p->facts.mean_spread = spread_under(g, p, f.order, result->vectors);
    const refinement how = {.graded = needs_second_pass(r, p->facts),
                            .solve_cluster = diagonalize_cluster,
                            .depth = p->facts.depth};
    return refine_eigenpairs(g, a, how, r.most_value_spread, p->want_vectors, result);
}

rjac_status follow_route(graph *g, eigenproblem *p, hermitian_factor f, eigen_route r, spectrum *result)
{
    static const char *const starts[] = {"", ", from single precision", ", from the guess"};
    if (r.method == TWO_SIDED)
        return two_sided(g, p, result);

    if (r.method == SIGNED_FACTOR)
        progress_note(g, "one-sided Jacobi on the signed factor, rank %" PRId64 ", %" PRId64 " negative%s",
                      f.l.cols, f.negative, starts[r.start]);
    else
        progress_note(g, "one-sided Jacobi on the Cholesky factor, shift %.3g%s",
                      (double)ldexp(p->sign * f.shift, -p->exponent), starts[r.start]);
    const rjac_status status = (r.start == NO_START ? one_sided : from_start)(g, p, f, r, result);
    if (status == RJAC_OK && f.order && p->want_vectors)
        scatter_rows(g, result->vectors, f.order);
    return status;
}
