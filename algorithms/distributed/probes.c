#include "algorithms/distributed/probes.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/distributed/algebra.h"
#include "algorithms/factor/probes.h"

enum { PROBES = 6, SAMPLES = 16 };

cyclic p_new_probes(ranks *r, int64_t n, int64_t count)
{
    const cyclic probes = p_new_matrix(r, n, count);
    const view all = new_probes(r->g, n, count, NULL);
    FOR_OWN_COLUMNS (r, probes, l, j)
        copy(r->g, column_range(all, j, 1), column_range(probes.here, l, 1));
    matrix_free(r->g, all);
    return probes;
}

/* op(A) B, in the caller's scope. */
static cyclic product_of(ranks *r, char op, cyclic a, cyclic b)
{
    const cyclic c = p_new_matrix(r, op == 'N' ? a.rows : a.cols, b.cols);
    p_multiply(r, op, a, b, c);
    return c;
}

/* scale A B. Half the scale goes before the product and half after, so that neither leaves the range. */
static cyclic image_of(ranks *r, real scale, cyclic a, cyclic b)
{
    const real half = ldexp((real)1, ilogb(scale) / 2);
    const cyclic c = product_of(r, 'N', a, p_scaled_copy(r, half, b));
    rescale(r->g, scale / half, c.here);
    return c;
}

/* Of at most SAMPLES columns, without overflow on the way. */
static real frobenius_norm(ranks *r, cyclic a)
{
    real norms[SAMPLES] = {0}, all = 0;
    p_column_norms(r, a, norms);
    for (int64_t j = 0; j < a.cols; j++)
        all = hypot(all, norms[j]);
    return all;
}

moments p_probe_moments(ranks *r, real scale, cyclic a, real mean)
{
    const scope local = graph_enter(r->g);
    const cyclic probes = p_new_probes(r, a.rows, PROBES), once = image_of(r, scale, a, probes);
    const real first = frobenius_norm(r, once), length = frobenius_norm(r, probes);
    rescale(r->g, 1 / first, once.here);
    const cyclic twice = image_of(r, scale, a, once);
    const real root = frobenius_norm(r, twice) / first * length;

    add(r->g, -mean, once.here, 1, twice.here);
    add(r->g, -mean / first, probes.here, 1, once.here);
    add(r->g, -mean, once.here, 1, twice.here);
    real cubes[PROBES] = {0};
    column_dots(r->g, once.here, twice.here, cubes);
    real third = mean_of(r->g, cubes, PROBES) * PROBES;
    combine(r, MPI_SUM, &third, 1, REAL_TYPE);
    const real centred = frobenius_norm(r, once);
    graph_leave(r->g, local);
    return (moments){first / length, fmax(root * root, (real)1),
                     third / first * length / (centred * centred * centred)};
}

real p_probe_residual(ranks *r, real scale, cyclic a, cyclic x, const real *values)
{
    const scope local = graph_enter(r->g);
    const cyclic probe = p_new_probes(r, a.rows, 1), residual = image_of(r, scale, a, probe),
                 weights = product_of(r, 'C', x, probe);
    real *diagonal = new_reals(r->g, a.rows);
    for (int64_t j = 0; j < x.cols && r->me == 0 && !graph_failed(r->g); j++)
        *at(weights.here, j, 0) *= values[j];
    add(r->g, -1, product_of(r, 'N', x, weights).here, 1, residual.here);
    const cyclic scaled = p_scaled_copy(r, scale, a);
    p_read_diagonal(r, scaled, diagonal);
    const real norm = frobenius_norm(r, residual);
    const real size = p_off_diagonal_norm(r, scaled, NULL) + largest_of(r->g, diagonal, a.rows);
    graph_leave(r->g, local);
    return isnan(norm) ? INFINITY : norm / size / ((real)a.rows * REAL_EPSILON);
}

/* The first and the last are among the samples, since a sorted guess has its largest value at one end. */
real p_sample_residual(ranks *r, real scale, cyclic a, cyclic q)
{
    const scope local = graph_enter(r->g);
    int64_t chosen[SAMPLES];
    for (int64_t k = 0; k < SAMPLES; k++)
        chosen[k] = k * (q.cols - 1) / (SAMPLES - 1);
    const cyclic samples = p_new_matrix(r, q.rows, SAMPLES);
    p_gather_columns(r, q, chosen, 0, samples);
    const cyclic s = product_of(r, 'C', q, image_of(r, scale, a, samples));
    real largest = 0;
    FOR_OWN_COLUMNS (r, s, l, k) {
        largest = fmax(largest, magnitude(*at(s.here, chosen[k], l)));
        *at(s.here, chosen[k], l) = 0;
    }
    combine(r, MPI_MAX, &largest, 1, REAL_TYPE);
    const real residual = frobenius_norm(r, s) / sqrt((real)SAMPLES) / largest;
    graph_leave(r->g, local);
    return isnan(residual) ? INFINITY : residual;
}
