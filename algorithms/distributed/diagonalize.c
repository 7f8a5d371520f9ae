#include "algorithms/distributed/diagonalize.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/distributed/probes.h"
#include "algorithms/distributed/rayleigh_ritz.h"
#include "algorithms/distributed/signed_factor.h"
#include "algorithms/distributed/single.h"
#include "algorithms/distributed/sweep.h"
#include "algorithms/distributed/two_sided.h"
#include "algorithms/factor/limits.h"
#include "algorithms/solvers/diagonalize.h"
#include "runtime/progress.h"

typedef struct {
    cyclic a, guess;
    bool want_vectors;
    real largest;
    real scale; /* a power of two, or its negative: the routes solve scale A */
    eigen_facts facts;
} p_eigenproblem;

static bool p_has_light_row(ranks *r, cyclic a, real largest)
{
    int found = false;
    FOR_OWN_COLUMNS (r, a, l, j) {
        const scalar *x = at(a.here, 0, l);
        int64_t heavy = 0, zeros = 0;
        if (fabs(real_part(x[j])) >= largest / GRADED)
            continue;
        for (int64_t i = 0; i < a.rows; i++) {
            heavy += fabs(real_part(x[i])) + fabs(imaginary_part(x[i])) >= largest / GRADED;
            zeros += x[i] == 0;
        }
        found |= 2 * heavy < a.rows && zeros < a.rows;
    }
    combine(r, MPI_MAX, &found, 1, MPI_INT);
    return found;
}

/* Also leaves the diagonal of scale A. */
static rjac_status survey_problem(ranks *r, p_eigenproblem *p, real *diagonal)
{
    const int64_t n = p->a.rows;
    const real *sizes = p_find_largest(r, p->a);
    p_read_diagonal(r, p->a, diagonal);
    if (r->failed)
        return RJAC_NO_MEMORY;
    p->largest = largest_of(r->g, sizes, n);
    if (!isfinite(p->largest))
        return RJAC_NOT_FINITE;
    const real sign = copysign((real)1, diagonal[0]);
    eigen_facts *f = &p->facts;
    f->n = n;
    f->positive_diagonal = true;
    for (int64_t i = 0; i < n; i++)
        f->positive_diagonal &= sign * diagonal[i] > 0;
    f->row_spread = spread_of_nonzeros(sizes, n);
    f->diagonal_spread = spread_of_nonzeros(diagonal, n);
    f->light_rows = p_has_light_row(r, p->a, p->largest);
    f->nearly_diagonal =
        p_off_diagonal_norm(r, p->a, NULL) <= sqrt(REAL_EPSILON) * p->largest / f->row_spread;
    const bool needs_range = route_for_eigen(r->g->call, *f).needs_range;
    p->scale = (f->positive_diagonal ? sign : 1) *
               scale_toward(p->largest, needs_range ? top_exponent(n) - ilogb((double)n) : 0);
    for (int64_t i = 0; i < n; i++)
        diagonal[i] *= p->scale;
    return RJAC_OK;
}

static rjac_status two_sided(ranks *r, const p_eigenproblem *p, p_spectrum *result)
{
    progress_note(r->g, "two-sided Jacobi");
    const cyclic s = p_scaled_copy(r, p->scale, p->a);
    if (p->want_vectors) {
        result->vectors = p_new_matrix(r, s.rows, s.cols);
        rescale(r->g, 0, result->vectors.here);
        p_add_to_diagonal(r, 1, result->vectors);
    }
    const real size = p->largest > 0 ? fabs(p->scale) * p->largest : 1;
    const jacobi job = {.side = HERMITIAN_MATRIX,
                        .block = p_rotation_block(r, s.rows),
                        .far = stopping_rule(r->g, size),
                        .size = size};
    const rjac_status status = p_jacobi_converge(r, job, s, result->vectors);
    p_read_diagonal(r, s, result->values);
    p_free(r, s);
    if (p->want_vectors)
        (void)p_normalize_columns(r, result->vectors);
    return status;
}

/* The columns, which are freed, made orthonormal, and then as many more as make a basis. */
static cyclic as_whole_basis(ranks *r, cyclic columns)
{
    p_orthonormalize(r, columns, columns.cols);
    if (columns.cols == columns.rows)
        return columns;
    const cyclic x = p_new_matrix(r, columns.rows, columns.rows);
    copy(r->g, columns.here, p_leading_columns(r, x, columns.cols).here);
    p_free(r, columns);
    p_complete_basis(r, x, columns.cols);
    return x;
}

/* The plain route. It always ends, but gives up if hyperbolic rotations have let the errors grow. */
static rjac_status one_sided(ranks *r, const p_eigenproblem *p, p_factor f, eigen_route route,
                             p_spectrum *result)
{
    const int64_t rank = f.l.cols, negative = f.of.negative;
    const bool even_rows = route.method != SIGNED_FACTOR && !f.of.order;
    const rjac_status status =
        p_orthogonalize_columns(r, f.l, negative, even_rows ? FOR_EVEN_ROWS : FOR_EIGENVECTORS);
    real *w = result->values;
    column_dots(r->g, f.l.here, f.l.here, w);
    collect(r, f.l, w);
    for (int64_t j = 0; j < f.l.rows && !graph_failed(r->g); j++)
        w[j] = j >= rank ? 0 : j >= rank - negative ? -w[j] : w[j] - f.of.shift;
    (void)p_normalize_columns(r, f.l);
    if (negative > 0 && status == RJAC_OK && p_probe_residual(r, p->scale, p->a, f.l, w) > MOST_RESIDUAL)
        return progress_abandon(r->g);
    if (p->want_vectors && status == RJAC_OK)
        result->vectors = as_whole_basis(r, f.l);
    return status;
}

/* With its rows in the factor's order. Callers keep the columns ascending, and the finish descending. */
static cyclic loaded_guess(ranks *r, const p_eigenproblem *p, p_factor f)
{
    cyclic x = p->guess;
    int64_t *columns = new_indices(r->g, x.cols);
    for (int64_t j = 0; columns && j < x.cols; j++)
        columns[j] = p->scale > 0 ? x.cols - 1 - j : j;
    p_reorder_columns(r, &x, columns);
    if (f.of.order)
        gather_rows(r->g, x.here, f.of.order);
    return x;
}

/* It solves root^2 scale A. The two factors stay apart, since for a subnormal A their product overflows. */
static rjac_status from_start(ranks *r, const p_eigenproblem *p, p_factor f, eigen_route route,
                              p_spectrum *result)
{
    const real root = scale_toward(sqrt(fabs(p->scale) * p->largest), 0); /* for single precision */
    rescale(r->g, root, f.l.here);
    const bool is_factor =
        route.method != SIGNED_FACTOR; /* whose errors may be many times those of A itself */
    cyclic columns = route.start == FROM_GUESS ? loaded_guess(r, p, f) : p_converted(r, f.l);
    if (!is_factor)
        p_free(r, f.l);
    if (route.start == FROM_SINGLE_PRECISION) {
        const cyclic single = columns;
        const rjac_status status = SINGLE(p_sweep_factor)(r, single, f.of.negative);
        if (status != RJAC_OK)
            return status;
        columns = p_converted(r, single);
        p_free(r, single);
    }
    result->vectors = as_whole_basis(r, columns);
    const p_operator a = {is_factor ? f.l : p_scaled_copy(r, p->scale, p->a), is_factor,
                          f.of.shift * root * root};
    if (!is_factor)
        rescale(r->g, root * root, a.matrix.here);
    const p_refinement finish = {.how = {.graded = route.graded, .depth = p->facts.depth},
                                 .r = r,
                                 .solve_cluster = p_diagonalize_cluster};
    const rjac_status status =
        p_refine_eigenpairs(finish, a, route.most_value_spread, p->want_vectors, result);
    for (int64_t j = 0; j < p->a.cols && !graph_failed(r->g); j++)
        result->values[j] /= root * root;
    return status;
}

static eigen_method method_of(const ranks *r, const p_eigenproblem *p)
{
    return route_for_eigen(r->g->call, p->facts).method;
}

static void learn_moments(ranks *r, p_eigenproblem *p, real mean)
{
    if (method_of(r, p) == UNDECIDED)
        p->facts.moments = p_probe_moments(r, p->scale, p->a, mean);
}

/* Learns what the route needs to know. L is empty if that route has no factor. */
static p_factor factorize(ranks *r, p_eigenproblem *p, const real *diagonal)
{
    p_factor f = {.l = p_no_matrix()};
    const real mean = mean_of(r->g, diagonal, p->a.rows);
    if (method_of(r, p) == DEFINITE_FACTOR) {
        f = p_factor_definite(r, p->scale, p->a, diagonal);
        p->facts.cholesky = f.l.cols > 0 ? DEFINITE : f.of.cancellation > 0 ? NEAR_UNDERFLOW : NOT_DEFINITE;
        p->facts.cancellation = f.of.cancellation;
    }
    learn_moments(r, p, mean);
    if (method_of(r, p) == SIGNED_FACTOR) {
        p_free(r, f.l);
        f = p_factor_signed(r, p->scale, p->a);
        learn_of_signed_factor(&p->facts, f.of, f.l.cols, fabs(p->scale) * p->largest);
        learn_moments(r, p, mean);
    }
    if (method_of(r, p) == SHIFTED_FACTOR) {
        p_free(r, f.l);
        const eigen_route route = route_for_eigen(r->g->call, p->facts);
        const real share = route.centres ? mean / (p->scale * p->largest) : 0;
        p->scale = copysign(scale_toward(p->largest, 0), route.negates ? -p->scale : p->scale);
        f = p_factor_shifted(r, p->scale, p->a, share * (p->scale * p->largest));
    }
    p->facts.pivot_spread = f.of.pivot_spread;
    return f;
}

/* Only its residual is measured. What that misses, the finish finds, and gives up. */
static void learn_of_guess(ranks *r, p_eigenproblem *p)
{
    if (!route_for_eigen(r->g->call, p->facts).judges_guess)
        return;
    const real residual =
        p_normalize_columns(r, p->guess) ? p_sample_residual(r, p->scale, p->a, p->guess) : INFINITY;
    progress_note(r->g, "the guess has residual %.1e", (double)residual);
    p->facts.guess = (guess_quality){residual, residual, 0};
    p->facts.judged = true;
}

static rjac_status solve(ranks *r, p_eigenproblem *p, const real *diagonal, p_spectrum *result)
{
    static const char *const starts[] = {"", ", from single precision", ", from the guess"};
    p_factor f = factorize(r, p, diagonal);
    learn_of_guess(r, p);
    const eigen_route route = route_for_eigen(r->g->call, p->facts);
    p->facts.best_start = route.start;
    if (route.start != FROM_GUESS)
        p_free(r, p->guess);
    if (graph_failed(r->g))
        return RJAC_NO_MEMORY;
    if (route.method == TWO_SIDED)
        return two_sided(r, p, result);
    if (route.drops_tail) {
        drop_tail(&f.of, f.l.cols);
        f.l = p_leading_columns(r, f.l, f.of.above_gap);
    }
    if (route.method == SIGNED_FACTOR)
        p_reorder_columns(r, &f.l, f.of.columns);

    progress_note(r->g, "one-sided Jacobi on the %s factor%s",
                  route.method == SIGNED_FACTOR    ? "signed"
                  : route.method == SHIFTED_FACTOR ? "shifted Cholesky"
                                                   : "Cholesky",
                  starts[route.start]);
    const rjac_status status =
        route.start == NO_START ? one_sided(r, p, f, route, result) : from_start(r, p, f, route, result);
    if (status == RJAC_OK && f.of.order && p->want_vectors)
        scatter_rows(r->g, result->vectors.here, f.of.order);
    return status;
}

/* A guess that is abandoned gives way to a start in single precision, that to the plain route, and that to
 * two-sided Jacobi. */
static rjac_status survey_and_solve(ranks *r, p_eigenproblem asked, p_spectrum *result)
{
    const int64_t n = asked.a.rows;
    const scope local = graph_enter(r->g);
    p_eigenproblem p = asked;
    *result = (p_spectrum){new_reals(r->g, n), p_no_matrix()};
    real *diagonal = new_reals(r->g, n);
    rjac_status status = survey_problem(r, &p, diagonal);
    if (status == RJAC_OK)
        status = solve(r, &p, diagonal, result);
    if (!all_well(r))
        return RJAC_NO_MEMORY;
    if (has_given_up(r->g, status) && !asked.facts.plain_route_failed) {
        graph_leave(r->g, local);
        asked.guess = p_no_matrix();
        asked.facts.plain_route_failed = p.facts.best_start == NO_START;
        asked.facts.best_start = p.facts.best_start == FROM_GUESS ? FROM_SINGLE_PRECISION : NO_START;
        return survey_and_solve(r, asked, result);
    }
    for (int64_t i = 0; i < n && status == RJAC_OK; i++)
        result->values[i] = result->values[i] / p.scale + 0; /* the sum turns -0 into 0 */
    return status;
}

rjac_status p_diagonalize(ranks *r, cyclic a, cyclic guess, bool want_vectors, p_spectrum *result)
{
    const eigen_facts facts = {.best_start = guess.cols > 0 ? FROM_GUESS : FROM_SINGLE_PRECISION};
    return survey_and_solve(r, (p_eigenproblem){a, guess, want_vectors, .facts = facts}, result);
}

typedef struct {
    view a; /* which the vectors replace */
    int depth;
    bool want_vectors;
    real *values;
} small_cluster;

static rjac_status solve_on_node(graph *g, void *arguments)
{
    const small_cluster *c = arguments;
    spectrum found;
    const rjac_status status = diagonalize_cluster(g, c->a, c->depth, c->want_vectors, &found);
    for (int64_t j = 0; j < c->a.cols && status == RJAC_OK; j++)
        c->values[j] = found.values[j];
    if (status == RJAC_OK && c->want_vectors)
        copy(g, found.vectors, c->a);
    return status;
}

rjac_status p_diagonalize_cluster(ranks *r, cyclic a, int depth, bool want_vectors, p_spectrum *result)
{
    const int64_t n = a.cols;
    if (n >= 2 * columns_per_rank) {
        const eigen_facts facts = {.best_start = FROM_SINGLE_PRECISION, .depth = depth};
        return survey_and_solve(r, (p_eigenproblem){a, p_no_matrix(), want_vectors, .facts = facts}, result);
    }
    const cyclic on_first = p_dealt(r, sizeof(scalar), n, n, n);
    *result = (p_spectrum){new_reals(r->g, n), p_new_matrix(r, n, n)};
    p_gather_columns(r, a, NULL, 0, on_first);
    small_cluster c = {on_first.here, depth, want_vectors, result->values};
    const rjac_status status = agree(r, r->me == 0 && !r->failed ? in_team(r, solve_on_node, &c) : RJAC_OK);
    broadcast(r, result->values, n * (int64_t)sizeof(real));
    p_gather_columns(r, on_first, NULL, 0, result->vectors);
    return status;
}
