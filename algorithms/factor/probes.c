#include "algorithms/factor/probes.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/product/product.h"
#include "runtime/random.h"

/* The chance that so many underestimate a row by a factor of 10 is below 10^-14. */
enum { PROBES = 18 };

/* With each row divided by its norm, unless those are NULL. */
static view new_probes(graph *g, int64_t n, int64_t count, const real *norms)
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

real probe_residual(graph *g, view a, view x, const real *values)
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
    const real ratio =
        norm / (off_diagonal_norm(g, a, NULL) + largest_of(g, diagonal, n)) / ((real)n * REAL_EPSILON);
    graph_leave(g, local);
    return isnan(ratio) ? INFINITY : ratio;
}

real probe_kurtosis(graph *g, view a, real largest)
{
    const scope local = graph_enter(g);
    const view probes = new_probes(g, a.rows, PROBES / 3, NULL), once = new_matrix(g, a.rows, probes.cols),
               twice = new_matrix(g, a.rows, probes.cols);
    multiply_hermitian(g, a, probes, once);
    rescale(g, 1 / largest, once);
    multiply_hermitian(g, a, once, twice);
    rescale(g, 1 / largest, twice);
    const real second = sum_of_squares(g, once);
    const real kurtosis = sum_of_squares(g, twice) / second * sum_of_squares(g, probes) / second;
    graph_leave(g, local);
    return kurtosis;
}
