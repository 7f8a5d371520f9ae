#include "algorithms/refine/window.h"

#include <inttypes.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/factor/orthonormalize.h"
#include "algorithms/refine/second_order.h"
#include "algorithms/refine/single_start.h"
#include "runtime/progress.h"

enum {
    LEAST_ORDER = 200,       /* below it, the smaller problems cost more than they save */
    MARGIN_PER_COSINE = 100, /* a round gains at least the ratio of the margin to the start's errors */
    LEAST_GAIN = 8,          /* of a round */
    MOST_ROUNDS = 7,
    STALLED_TOLERANCE =
        4, /* times the usual, if rounding errors allow no less; the test ratio is then under 5 */
};

/* Of the order. From here on, the rounds cost as much as the whole finish. */
static const real MOST_WIDTH = (real)0.35;

/* Of ||A||: some thousand times the errors of a start that has converged. */
static const real LEAST_MARGIN = (real)4e-3;

/* Of ||A||. The margin shrinks no further below it. */
static const real LEAST_VALUE = (real)1e-5;

typedef struct window window;

/* Makes Z's columns Ritz vectors, from the largest value down, and finds their values and residuals. */
typedef rjac_status ritz_step(graph *g, window *w);

struct window {
    hermitian_operator a; /* an SVD has A^H for a factor, and the squares of its values */
    ritz_step *step;
    cluster_solver *solve_eigen;
    triplet_solver *solve_svd;
    real least_share;

    view start;
    real *estimates; /* of its columns' values */
    int64_t *order;  /* that sorts them */
    real size, margin;
    places columns, wanted; /* in that order */

    view z, residuals;
    real *values;
};

/* The start's errors at a value are small beside the length of its column times that of the longest. */
static real margin_at(const window *w, real value)
{
    return w->margin * sqrt(w->size * fmin(fmax(fabs(value + w->a.shift), LEAST_VALUE * w->size), w->size));
}

/* Z = Z V and R = Y V - Z diag(values), sorted by value. Y is used up; unless `rotates_y`, it is Y V already.
 */
static void take_ritz_vectors(graph *g, window *w, spectrum found, view y, bool rotates_y)
{
    const int64_t count = w->z.cols;
    int64_t *order = new_indices(g, count);
    scalar *factors = graph_take(g, count, sizeof *factors);
    if (graph_failed(g))
        return;
    sort_descending(found.values, count, order);
    for (int64_t j = 0; j < count; j++)
        factors[j] = w->values[j] = found.values[order[j]];
    reorder_columns(g, &found.vectors, order);
    if (rotates_y)
        multiply(g, ENTRYWISE, 1, y, found.vectors, 0, w->residuals);
    else
        gather_columns(g, y, order, NULL, w->residuals);
    graph_wait(g);
    multiply(g, ENTRYWISE, 1, w->z, found.vectors, 0, y);
    copy(g, y, w->z);
    gather_columns(g, y, NULL, factors, y);
    add(g, -1, y, 1, w->residuals);
}

static rjac_status eigen_step(graph *g, window *w)
{
    view y = image_under(g, ENTRYWISE, w->a, w->z);
    if (w->a.is_factor) {
        const view half_way = y;
        y = new_matrix(g, w->z.rows, w->z.cols);
        multiply(g, ENTRYWISE, 1, w->a.matrix, half_way, 0, y);
    }
    const real centre = w->values[w->z.cols / 2]; /* about which the smaller problem's errors are least */
    add(g, -(w->a.shift + centre), w->z, 1, y);
    const view s = new_lower(g, w->z.cols);
    multiply(g, ENTRYWISE, 1, adjoint(w->z), y, 0, s);
    spectrum found;
    const rjac_status status = graph_failed(g) ? RJAC_NO_MEMORY : w->solve_eigen(g, s, 1, true, &found);
    if (status != RJAC_OK)
        return status;
    take_ritz_vectors(g, w, found, y, true);
    for (int64_t j = 0; j < w->z.cols; j++)
        w->values[j] += centre;
    return RJAC_OK;
}

/* With A Z = U S V^H, the residuals are A^H U S - Z V S^2. No Gram matrix squares the condition number. */
static rjac_status svd_step(graph *g, window *w)
{
    const view image = image_under(g, ENTRYWISE, w->a, w->z), y = new_matrix(g, w->z.rows, w->z.cols);
    scalar *factors = graph_take(g, y.cols, sizeof *factors);
    triplets t;
    const rjac_status status = graph_failed(g) ? RJAC_NO_MEMORY : w->solve_svd(g, image, &t);
    if (status != RJAC_OK)
        return status;
    for (int64_t j = 0; j < y.cols; j++) {
        factors[j] = t.values[j];
        t.values[j] *= t.values[j];
    }
    multiply(g, ENTRYWISE, 1, w->a.matrix, t.left, 0, y);
    gather_columns(g, y, NULL, factors, y);
    take_ritz_vectors(g, w, (spectrum){t.values, t.right}, y, false);
    return RJAC_OK;
}

/* The largest residual of a wanted vector, beside ||A||; for an SVD, that of A^H u = s v. Infinite if a value
 * has left its estimate, for then the window may lack one. */
static real worst_residual(graph *g, const window *w)
{
    real *norms = new_reals(g, w->z.cols), worst = 0;
    column_norms(g, w->residuals, norms);
    for (int64_t k = w->wanted.first; k < w->wanted.first + w->wanted.count && !graph_failed(g); k++) {
        const int64_t j = k - w->columns.first;
        const real scale = w->solve_svd ? sqrt(w->size * w->values[j]) : w->size;
        const bool in_place =
            fabs(w->values[j] - w->estimates[w->order[k]]) <= margin_at(w, w->values[j]) / 8;
        worst = fmax(worst, in_place && isfinite(norms[j]) ? norms[j] / scale : (real)INFINITY);
    }
    return worst;
}

static real least_gap(const window *w)
{
    const int64_t *order = w->order + w->wanted.first;
    return fmin(margin_at(w, w->estimates[order[0]]), margin_at(w, w->estimates[order[w->wanted.count - 1]]));
}

static void take_newton_step(graph *g, const window *w)
{
    const int64_t n = w->start.cols, count = w->z.cols;
    float *of_start = graph_take(g, n + count, sizeof *of_start);
    const view single = matrix_tiled(g, sizeof(single_scalar), n, count, plan_of(g).tile);
    if (graph_failed(g))
        return;
    for (int64_t i = 0; i < n; i++)
        of_start[i] = (float)(w->estimates[i] / w->size);
    for (int64_t j = 0; j < count; j++) {
        of_start[w->order[w->columns.first + j]] = INFINITY; /* the window's own columns take no part */
        of_start[n + j] = (float)(w->values[j] / w->size);
    }
    const real unit = w->size * REAL_EPSILON; /* which keeps residuals far from the ends of either range */
    rescale(g, 1 / unit, w->residuals);
    change_precision(g, w->residuals, NULL, single);
    SINGLE(correct_by_start)
    (g, w->start, (gaps){of_start, of_start + n, (float)(least_gap(w) / w->size / 2)}, single);
    change_precision(g, single, NULL, w->residuals);
    add(g, REAL_EPSILON, w->residuals, 1, w->z);
}

static rjac_status converge(graph *g, window *w)
{
    const real tolerance = sqrt((real)w->z.rows) * REAL_EPSILON / 2;
    real before = INFINITY;
    for (int round = 1; !progress_at_cap(g); round++) {
        const scope local = graph_enter(g);
        const view gram = new_lower(g, w->z.cols); /* the least departure would show in the residuals */
        multiply(g, ENTRYWISE, 1, adjoint(w->z), w->z, 0, gram);
        orthonormalize_by_gram(g, ENTRYWISE, w->z, gram);
        const outer_sweeps outer = begin_subproblem(g);
        rjac_status status = w->step(g, w);
        end_subproblem(g, &outer);
        const real worst = status == RJAC_OK ? worst_residual(g, w) : INFINITY;
        if (worst < INFINITY && (status = progress_sweep(g, "window", (double)worst)) != RJAC_OK)
            return status;
        const bool goes_on = worst > tolerance && LEAST_GAIN * worst < before && round < MOST_ROUNDS;
        if (goes_on)
            take_newton_step(g, w);
        graph_leave(g, local);
        if (!goes_on)
            return worst <= STALLED_TOLERANCE * tolerance ? RJAC_OK : progress_abandon(g);
        before = worst;
    }
    return progress_give_up(g);
}

/* False if the start is too poor to tell. */
static bool estimate_values(graph *g, window *w, int64_t negative)
{
    const int64_t n = w->start.cols;
    float *norms = graph_take(g, n, sizeof *norms);
    w->estimates = new_reals(g, n);
    w->order = new_indices(g, n);
    const real cosines = graph_failed(g) ? INFINITY : (real)SINGLE(normalize_start)(g, w->start, norms);
    w->margin = fmax(LEAST_MARGIN, MARGIN_PER_COSINE * cosines);
    if (graph_failed(g) || !(w->margin < 1))
        return false;
    for (int64_t i = 0; i < n; i++) {
        const real square = (real)norms[i] * (real)norms[i];
        w->size = fmax(w->size, square);
        w->estimates[i] = (i < n - negative ? square : -square) - w->a.shift;
    }
    sort_descending(w->estimates, n, w->order);
    return true;
}

/* The places of the estimates that are within `share` of the margin from an interval. */
static places places_near(const window *w, real low, real high, real share)
{
    const real below = share * margin_at(w, low), above = share * margin_at(w, high);
    return selected_places((selection){.by = BY_VALUE, .above = low - below, .up_to = high + above},
                           w->estimates, w->order, w->start.cols);
}

static void choose_columns(window *w, selection s)
{
    w->wanted = s.by == BY_INDEX ? s.ranks : places_near(w, s.above, s.up_to, (real)0.25);
    w->columns = w->wanted;
    if (w->wanted.count == 0)
        return;
    if (w->solve_svd) /* a left vector is made orthogonal to those of all larger values */
        w->wanted = (places){0, w->wanted.first + w->wanted.count};
    const int64_t *order = w->order + w->wanted.first;
    w->columns = places_near(w, w->estimates[order[w->wanted.count - 1]], w->estimates[order[0]], 1);
}

static bool wants_small_value(const window *w)
{
    for (int64_t k = w->wanted.first; k < w->wanted.first + w->wanted.count; k++)
        if (fabs(w->estimates[w->order[k]]) < w->least_share * w->size)
            return true;
    return false;
}

bool window_may_pay(view start, selection s)
{
    const int64_t n = start.rows;
    return n >= LEAST_ORDER && start.cols == n &&
           (s.by == BY_VALUE || (s.by == BY_INDEX && (real)s.ranks.count <= MOST_WIDTH * (real)n));
}

/* Column k of the result belongs to the value that is k-th from the largest. */
static rjac_status refine_window(graph *g, window *w, int64_t negative, selection s, spectrum *found)
{
    const int64_t n = w->start.rows;
    if (!estimate_values(g, w, negative))
        return progress_abandon(g);
    choose_columns(w, s);
    progress_note(g, "a window of %" PRId64 " columns holds the %" PRId64 " that may be wanted",
                  w->columns.count, w->wanted.count);
    if ((real)w->columns.count > MOST_WIDTH * (real)n || wants_small_value(w))
        return progress_abandon(g);

    w->z = new_matrix(g, n, w->columns.count);
    w->residuals = new_matrix(g, n, w->columns.count);
    w->values = new_reals(g, w->columns.count);
    change_precision(g, w->start, w->order + w->columns.first, w->z);
    for (int64_t j = 0; j < w->columns.count && !graph_failed(g); j++)
        w->values[j] = w->estimates[w->order[w->columns.first + j]];
    const rjac_status status = graph_failed(g) ? RJAC_NO_MEMORY : is_empty(w->z) ? RJAC_OK : converge(g, w);
    matrix_free(g, w->residuals);
    if (status != RJAC_OK) {
        matrix_free(g, w->z);
        return status;
    }
    matrix_free(g, w->start);
    found->vectors = new_matrix(g, n, n);
    copy(g, w->z, column_range(found->vectors, w->columns.first, w->columns.count));
    for (int64_t k = 0; k < n; k++)
        found->values[k] = k < w->wanted.first                     ? INFINITY
                           : k < w->wanted.first + w->wanted.count ? w->values[k - w->columns.first]
                                                                   : -INFINITY;
    return RJAC_OK;
}

rjac_status refine_some_eigenpairs(graph *g, hermitian_operator a, view start, int64_t negative,
                                   real least_share, selection wanted, cluster_solver *solve, spectrum *found)
{
    window w = {.a = a, .step = eigen_step, .solve_eigen = solve, .least_share = least_share, .start = start};
    return refine_window(g, &w, negative, wanted, found);
}

rjac_status refine_some_triplets(graph *g, view a, view start, selection wanted, triplet_solver *solve,
                                 triplets *t)
{
    window w = {.a = {adjoint(a), true, 0}, .step = svd_step, .solve_svd = solve, .start = start};
    wanted.above *= fabs(wanted.above);
    wanted.up_to *= fabs(wanted.up_to);
    spectrum found = {t->values, no_matrix()};
    const rjac_status status = refine_window(g, &w, 0, wanted, &found);
    t->right = found.vectors;
    for (int64_t j = 0; j < a.cols && status == RJAC_OK; j++)
        t->values[j] = copysign(sqrt(fabs(t->values[j])), t->values[j]);
    return status;
}
