#include "algorithms/factor/probes.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/orthonormalize.h"
#include "algorithms/factor/qr.h"
#include "algorithms/product/product.h"
#include "runtime/random.h"

/* The chance that so many underestimate a row by a factor of 10 is below 10^-14. */
enum { PROBES = 18 };

enum { SAMPLE_SHARE = 8 }; /* of the columns: their QR costs a fortieth of the whole */

view new_probes(graph *g, int64_t n, int64_t count, const real *norms)
{
    const view probes = new_matrix(g, n, count);
    uint64_t state = 0;
    for (int64_t j = 0; j < count && !graph_failed(g); j++)
        for (int64_t i = 0; i < n; i++)
            *at(probes, i, j) = (real)random_unit_variance(&state) / (norms ? norms[i] : 1);
    return probes;
}

real probe_cosines(graph *g, view x, const real *norms)
{
    const scope local = graph_enter(g);
    const int64_t n = x.cols;
    const view probes = new_probes(g, n, PROBES, norms), image = new_matrix(g, x.rows, PROBES),
               back = new_matrix(g, n, PROBES);
    multiply(g, ENTRYWISE, 1, x, probes, 0, image);
    multiply(g, ENTRYWISE, 1, adjoint(x), image, 0, back);
    graph_wait(g);

    /* Each entry in row i of (X^H X - I) P has the mean square of row i's norm. */
    real worst = graph_failed(g) ? INFINITY : 0;
    for (int64_t i = 0; i < n && isfinite(worst); i++) {
        const real norm = norms ? norms[i] : 1;
        real squares = 0;
        for (int64_t j = 0; j < PROBES; j++)
            squares += squared_magnitude(*at(back, i, j) / norm - *at(probes, i, j) * norm);
        worst = isnan(squares) ? INFINITY : fmax(worst, squares);
    }
    graph_leave(g, local);
    return sqrt(worst / (real)(PROBES * n));
}

real probe_residual(graph *g, view a, real floor, view x, const real *values)
{
    const scope local = graph_enter(g);
    const int64_t n = a.rows;
    const view probe = new_probes(g, n, 1, NULL), residual = new_matrix(g, n, 1),
               weights = new_matrix(g, x.cols, 1);
    real *diagonal = new_reals(g, n), norm = INFINITY;
    multiply_hermitian(g, a, probe, residual);
    multiply(g, ENTRYWISE, 1, adjoint(x), probe, 0, weights);
    read_diagonal(g, a, diagonal);
    for (int64_t j = 0; j < x.cols && !graph_failed(g); j++)
        *at(weights, j, 0) *= values[j];
    multiply(g, ENTRYWISE, -1, x, weights, 1, residual);
    column_norms(g, residual, &norm);
    const real ratio = norm / (off_diagonal_norm(g, a, NULL) + largest_of(g, diagonal, n) + floor) /
                       ((real)n * REAL_EPSILON);
    graph_leave(g, local);
    return isnan(ratio) ? INFINITY : ratio;
}

moments probe_moments(graph *g, view a, real largest, real mean)
{
    const scope local = graph_enter(g);
    const view probes = new_probes(g, a.rows, PROBES / 3, NULL), once = new_matrix(g, a.rows, probes.cols),
               twice = new_matrix(g, a.rows, probes.cols);
    multiply_hermitian(g, a, probes, once);
    rescale(g, 1 / largest, once);
    multiply_hermitian(g, a, once, twice);
    rescale(g, 1 / largest, twice);
    const real second = sum_of_squares(g, once), zeroth = sum_of_squares(g, probes);
    const real kurtosis = sum_of_squares(g, twice) / second * zeroth / second;

    add(g, -mean / largest, once, 1, twice);
    add(g, -mean / largest, probes, 1, once);
    add(g, -mean / largest, once, 1, twice);
    real cubes[PROBES / 3] = {0};
    column_dots(g, once, twice, cubes);
    const real variance = sum_of_squares(g, once) / zeroth,
               third = mean_of(g, cubes, probes.cols) * (real)probes.cols / zeroth;
    graph_leave(g, local);
    return (moments){largest * sqrt(second / zeroth), fmax(kurtosis, (real)1),
                     third / variance / sqrt(variance)};
}

real probe_decay(graph *g, view a)
{
    const scope local = graph_enter(g);
    const int64_t count = divide_up(a.cols, SAMPLE_SHARE), middle = count / 2, last = count - 1;
    const view sample = new_plain(g, a.rows, count);
    int64_t *order = new_indices(g, count);
    for (int64_t j = 0; order && j < count; j++)
        order[j] = j * SAMPLE_SHARE;
    gather_columns(g, a, order, NULL, sample);
    const bool full_rank = normalize_columns(g, sample) && qr_of_sorted_rows(g, sample, 0, order) == count;
    /* The first half may hold a few outliers. */
    const real fall =
        full_rank ? magnitude(*at(sample, middle, middle)) / magnitude(*at(sample, last, last)) : INFINITY;
    graph_leave(g, local);
    return pow(fall, 2 * (real)SAMPLE_SHARE);
}
