#include "algorithms/refine/guess.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/factor/cholesky.h"
#include "algorithms/factor/probes.h"
#include "algorithms/factor/triangular.h"
#include "algorithms/jacobi/one_sided.h"
#include "algorithms/refine/selection.h"
#include "runtime/progress.h"

enum {
    PROBES = 6,            /* the route needs only orders of magnitude, and means over all rows */
    MOST_CANCELLATION = 8, /* of a column's square, in one pass of Cholesky QR */
};

static const guess_quality WORTHLESS = {INFINITY, INFINITY, INFINITY};

/* Q^H L B, into a new matrix. */
static view through_factor(graph *g, hermitian_factor f, view q, view b)
{
    const view image = new_matrix(g, q.rows, b.cols), result = new_matrix(g, q.cols, b.cols);
    multiply(g, ENTRYWISE, 1, f.l, b, 0, image);
    if (f.order)
        scatter_rows(g, image, f.order);
    multiply(g, ENTRYWISE, 1, adjoint(q), image, 0, result);
    graph_wait(g);
    return result;
}

/* S P, into a new matrix. */
static view projected(graph *g, hermitian_factor f, view q, view p)
{
    const view image = new_matrix(g, q.rows, p.cols), half_way = new_matrix(g, f.l.cols, p.cols);
    multiply(g, ENTRYWISE, 1, q, p, 0, image);
    if (f.order)
        gather_rows(g, image, f.order);
    multiply(g, ENTRYWISE, 1, adjoint(f.l), image, 0, half_way);
    graph_wait(g);
    for (int64_t i = f.l.cols - f.negative; i < f.l.cols && !graph_failed(g); i++)
        for (int64_t j = 0; j < p.cols; j++)
            *at(half_way, f.columns[i], j) *= -1;
    return through_factor(g, f, q, half_way);
}

/* About the norms of M's columns, given M^H times some probes. */
static void estimate_lengths(graph *g, view sums, real *lengths)
{
    const view rows = new_plain(g, sums.cols, sums.rows);
    add(g, 1 / sqrt((real)sums.cols), transpose(sums), 0, rows);
    column_norms(g, rows, lengths);
}

typedef struct {
    real diagonal, rest;
} row_estimate;

/* Row i of M P is m_ii times row i of P, plus noise whose mean square is that of the rest of M's row. */
static row_estimate fit_row(view p, view image, int64_t i, real scale)
{
    const block x = block_of(row_range(p, i, 1)), y = block_of(row_range(image, i, 1));
    real along = 0, squares = 0, misfit = 0;
    for (int64_t j = 0; j < PROBES; j++) {
        along += real_part(*entry(x, 0, j)) * real_part(scale * *entry(y, 0, j));
        squares += squared_magnitude(*entry(x, 0, j));
    }
    for (int64_t j = 0; j < PROBES; j++)
        misfit += squared_magnitude(scale * *entry(y, 0, j) - along / squares * *entry(x, 0, j));
    return (row_estimate){along / squares, sqrt(misfit / (PROBES - 1))};
}

static real mean_overlap(const real *centres, const real *radii, int64_t n, int64_t *order)
{
    double pairs = 0;
    sort_descending(centres, n, order);
    for (int64_t i = 0; i < n; i++)
        pairs += (double)(count_above(centres[i] - radii[i], centres, order, n) -
                          count_above(centres[i] + radii[i], centres, order, n));
    return (real)(pairs / (double)n / (double)n);
}

/* Past the rank, the shortest columns of L^H Q stand for zeros, and do not count. */
static guess_quality judge_rows(graph *g, hermitian_factor f, int64_t rank, view q)
{
    const int64_t n = q.cols;
    real *lengths = new_reals(g, n), *centres = new_reals(g, rank), *radii = new_reals(g, rank);
    int64_t *longest = new_indices(g, n);
    estimate_lengths(g, through_factor(g, f, q, new_probes(g, f.l.cols, 2 * (int64_t)PROBES, NULL)), lengths);
    const view p = new_probes(g, n, PROBES, NULL), both = new_plain(g, n, 2 * (int64_t)PROBES);
    copy(g, p, both);
    const real size = largest_of(g, lengths, n);
    graph_wait(g);
    if (graph_failed(g) || !(size > 0 && size < INFINITY))
        return WORTHLESS;
    sort_descending(lengths, n, longest);
    for (int64_t k = 0; k < n; k++) {
        const int64_t i = longest[k];
        for (int64_t j = 0; j < PROBES; j++) {
            *at(both, i, PROBES + j) = k < rank ? *at(both, i, j) / lengths[i] : 0;
            *at(both, i, j) /= size;
        }
    }
    const view image = projected(g, f, q, both);
    if (graph_failed(g))
        return WORTHLESS;

    real residuals = 0, cosines = 0, largest = 0;
    for (int64_t k = 0; k < rank; k++) {
        const int64_t i = longest[k];
        const row_estimate plain = fit_row(p, image, i, 1 / size);
        const row_estimate scaled = fit_row(p, column_range(image, PROBES, PROBES), i, 1 / lengths[i]);
        const real square = lengths[i] / size * (lengths[i] / size);
        residuals += plain.rest * plain.rest;
        cosines += scaled.rest * scaled.rest;
        largest = fmax(largest, fabs(plain.diagonal));
        centres[k] = scaled.diagonal * square;
        radii[k] = scaled.rest * square;
    }
    if (!isfinite(residuals + cosines))
        return WORTHLESS;
    return (guess_quality){sqrt(residuals / (real)rank) / largest, sqrt(cosines / (real)rank),
                           mean_overlap(centres, radii, rank, longest)};
}

guess_quality judge_guess(graph *g, hermitian_factor f, int64_t rank, view q)
{
    const scope local = graph_enter(g);
    const guess_quality quality = judge_rows(g, f, rank, q);
    graph_leave(g, local);
    return quality;
}

real probe_own_cosines(graph *g, view l)
{
    const scope local = graph_enter(g);
    const view sums = new_matrix(g, l.cols, 2 * (int64_t)PROBES), p = new_probes(g, l.cols, PROBES, NULL),
               half_way = new_matrix(g, l.rows, PROBES), image = column_range(sums, 0, PROBES);
    real *lengths = new_reals(g, l.cols), cosines = 0;
    multiply(g, ENTRYWISE, 1, adjoint(l), new_probes(g, l.rows, sums.cols, NULL), 0, sums);
    estimate_lengths(g, sums, lengths);
    multiply(g, ENTRYWISE, 1, l, new_probes(g, l.cols, PROBES, lengths), 0, half_way);
    multiply(g, ENTRYWISE, 1, adjoint(l), half_way, 0, image);
    graph_wait(g);
    for (int64_t i = 0; i < l.cols && !graph_failed(g); i++)
        cosines += pow(fit_row(p, image, i, 1 / lengths[i]).rest, (real)2);
    graph_leave(g, local);
    return sqrt(cosines / (real)l.cols);
}

/* C = alpha A J B. */
static void multiply_signed(graph *g, real alpha, view a, int64_t negative, view b, view c)
{
    const int64_t positive = b.rows - negative;
    multiply(g, ENTRYWISE, alpha, column_range(a, 0, positive), row_range(b, 0, positive), 0, c);
    if (negative > 0)
        multiply(g, ENTRYWISE, -alpha, column_range(a, positive, negative), row_range(b, positive, negative),
                 1, c);
}

/* Y -= V (V^H J V)^-1 V^H J Y, where V^H J V = sign I. */
static void project_out(graph *g, real sign, int64_t negative, view v, view y)
{
    const view along = new_matrix(g, v.cols, y.cols);
    multiply_signed(g, sign, adjoint(v), negative, y, along);
    multiply(g, ENTRYWISE, -1, v, along, 1, y);
    matrix_free(g, along);
}

/* Cholesky QR, for columns whose squares under J all have that sign. Returns how many come before the first
 * that cancellation has left less than orthogonal, or -1 if the signs are otherwise. */
static int64_t cholesky_qr(graph *g, real sign, int64_t negative, view y)
{
    const scope local = graph_enter(g);
    const view gram = new_lower(g, y.cols);
    real *squares = new_reals(g, y.cols);
    multiply_signed(g, sign, adjoint(y), negative, y, gram);
    read_diagonal(g, gram, squares);
    int64_t sound = graph_failed(g) || cholesky(g, gram) != 0 || graph_failed(g) ? -1 : 0;
    while (sound >= 0 && sound < y.cols &&
           MOST_CANCELLATION * squared_magnitude(*at(gram, sound, sound)) > squares[sound])
        sound++;
    if (sound >= 0)
        solve_right(g, adjoint(gram), UPPER, y);
    graph_leave(g, local);
    return sound;
}

/* A guess knows least of the smallest values, so that only the last columns need a second pass. */
static bool orthonormalize_signed(graph *g, real sign, int64_t negative, view y)
{
    const int64_t sound = is_empty(y) ? 0 : cholesky_qr(g, sign, negative, y);
    if (sound < 0 || sound == y.cols)
        return sound >= 0;
    const view rest = new_matrix(g, y.rows, y.cols - sound), in_place = column_range(y, sound, y.cols);
    copy(g, in_place, rest);
    project_out(g, sign, negative, column_range(y, 0, sound), rest);
    const bool definite = cholesky_qr(g, sign, negative, rest) >= 0;
    copy(g, rest, in_place);
    matrix_free(g, rest);
    return definite;
}

/* The columns of L^H Q with the largest squares under J, and those with the least, each from the longest
 * down.
 */
static void choose_columns(graph *g, view l, int64_t negative, view q, view v[2])
{
    const int64_t n = q.cols, positive = l.cols - negative;
    const view y = new_matrix(g, l.cols, n), above = row_range(y, 0, positive),
               below = row_range(y, positive, negative);
    real *squares = new_reals(g, 2 * n);
    int64_t *order = new_indices(g, 2 * n);
    multiply(g, ENTRYWISE, 1, adjoint(l), q, 0, y);
    matrix_free(g, q);
    v[0] = new_matrix(g, l.cols, positive);
    v[1] = new_matrix(g, l.cols, negative);
    if (graph_failed(g))
        return;
    column_dots(g, above, above, squares);
    column_dots(g, below, below, squares + n);
    for (int64_t j = 0; j < n && !graph_failed(g); j++)
        squares[j] -= squares[n + j];
    if (graph_failed(g))
        return;
    sort_descending(squares, n, order);
    for (int64_t j = 0; j < negative; j++)
        order[n + j] = order[n - 1 - j];
    gather_columns(g, y, order, NULL, v[0]);
    gather_columns(g, y, order + n, NULL, v[1]);
    matrix_free(g, y);
}

/* The root mean square entry of (V J V^H J - I) P: what W J W^H will be in error by, beside |L| |L^H|. */
static real probe_signed_cosines(graph *g, int64_t negative, const view v[2])
{
    const int64_t rank = v[0].rows;
    const view p = new_probes(g, rank, PROBES, NULL), weights = new_matrix(g, rank, PROBES);
    multiply_signed(g, 1, adjoint(v[0]), negative, p, row_range(weights, 0, v[0].cols));
    multiply_signed(g, 1, adjoint(v[1]), negative, p, row_range(weights, v[0].cols, negative));
    multiply(g, ENTRYWISE, -1, v[0], row_range(weights, 0, v[0].cols), 1, p);
    multiply(g, ENTRYWISE, 1, v[1], row_range(weights, v[0].cols, negative), 1, p);
    return sqrt(sum_of_squares(g, p) / (real)(rank * PROBES));
}

/* V, in two parts by sign; false if it is not accurate. */
static bool find_turn(graph *g, view l, int64_t negative, view q, bool checked, view v[2])
{
    choose_columns(g, l, negative, q, v);
    if (!orthonormalize_signed(g, 1, negative, v[0]))
        return false;
    project_out(g, 1, negative, v[0], v[1]);
    if (!orthonormalize_signed(g, -1, negative, v[1]))
        return false;
    return probe_signed_cosines(g, negative, v) <=
           (checked ? (real)l.cols : sqrt((real)l.cols)) * REAL_EPSILON;
}

view turn_toward_guess(graph *g, view l, int64_t negative, view q, bool checked)
{
    const view w = new_columns(g, l.rows, l.cols);
    const scope local = graph_enter(g);
    view v[2];
    if (!is_empty(q) && find_turn(g, l, negative, q, checked, v)) {
        multiply_signed(g, 1, l, negative, v[0], column_range(w, 0, v[0].cols));
        multiply_signed(g, 1, l, negative, v[1], column_range(w, v[0].cols, negative));
        progress_note(g, "the factor is turned toward the guess");
    } else {
        copy(g, l, w);
    }
    graph_leave(g, local);
    matrix_free(g, l);
    return w;
}
