#include "tests/support/kinds.h"

#include <stdlib.h>

enum {
    ORDER = 1024,
    TALL_ROWS = 200000, /* at ORDER, and in proportion at others */
    TALL_COLUMNS = 32,
    DIMENSIONS = 3, /* of a cloud of points */
    NEARBY = 24,    /* how far apart the indices of coupled unknowns lie in a sparse matrix */
};

static real between(generator *g, double low, double high)
{
    return (real)(low + (high - low) * uniform(g));
}

/* Log-uniform over `decades` around 1. */
static real any_scale(generator *g, double decades)
{
    return (real)pow(10, decades * (uniform(g) - 0.5));
}

static real any_signed_scale(generator *g, double decades)
{
    const real size = any_scale(g, decades);
    return below(g, 2) ? size : -size;
}

static int64_t index_near(generator *g, int64_t i, int64_t n)
{
    return (i + 1 + below(g, NEARBY)) % n;
}

static void couple(dense a, int64_t i, int64_t j, real value)
{
    AT(a, i, j) = AT(a, j, i) = value;
}

static void add_spring(dense a, int64_t i, int64_t j, real stiffness)
{
    if (i == j)
        return;
    couple(a, i, j, real_part(AT(a, i, j)) - stiffness);
    AT(a, i, i) += stiffness;
    AT(a, j, j) += stiffness;
}

/* One eigenvalue lies far below the rest. */
static dense negative_entries(generator *g, int64_t n)
{
    const dense a = zeros(n, n);
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < j; i++)
            couple(a, i, j, between(g, -1, 0));
    return a;
}

static dense mildly_graded_indefinite(generator *g, int64_t n)
{
    return graded_indefinite(g, n, 3);
}

static dense steeply_graded_definite(generator *g, int64_t n)
{
    return graded_definite(g, n, 10);
}

/* Of n variables, from n / 4 observations. */
static dense covariance_in_units(generator *g, int64_t n, double decades)
{
    const dense x = graded_rows(g, n, (n + 3) / 4, decades), a = product_of('N', x, 'C', x);
    free(x.data);
    return hermitian_part(a);
}

static dense covariance(generator *g, int64_t n)
{
    return covariance_in_units(g, n, 0);
}

static dense covariance_in_mixed_units(generator *g, int64_t n)
{
    return covariance_in_units(g, n, 4);
}

/* Between random points of the unit cube. */
static dense distances(generator *g, int64_t n)
{
    const dense points = zeros(DIMENSIONS, n), a = zeros(n, n);
    for (int64_t i = 0; i < DIMENSIONS * n; i++)
        points.data[i] = between(g, 0, 1);
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < j; i++) {
            real square = 0;
            for (int64_t k = 0; k < DIMENSIONS; k++)
                square += squared_magnitude(AT(points, k, i) - AT(points, k, j));
            couple(a, i, j, sqrt(square));
        }
    free(points.data);
    return a;
}

static dense gaussian_kernel(generator *g, int64_t n)
{
    const real width = (real)0.3;
    const dense a = distances(g, n);
    for (int64_t i = 0; i < n * n; i++)
        a.data[i] = exp(-squared_magnitude(a.data[i]) / (2 * width * width));
    return a;
}

/* As in Gaussian-process regression. */
static dense regularized_kernel(generator *g, int64_t n)
{
    const dense a = gaussian_kernel(g, n);
    for (int64_t i = 0; i < n; i++)
        AT(a, i, i) += (real)0.01;
    return a;
}

static dense hilbert(generator *g, int64_t n)
{
    (void)g;
    const dense a = zeros(n, n);
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < n; i++)
            AT(a, i, j) = 1 / (real)(i + j + 1);
    return a;
}

/* Onto a third of the space. */
static dense projector(generator *g, int64_t n)
{
    dense basis = unitary(g, n);
    basis.cols = (n + 2) / 3;
    const dense a = product_of('N', basis, 'C', basis);
    free(basis.data);
    return hermitian_part(a);
}

static real to_12_decimals(real x)
{
    return (real)(round((double)x * 1e12) / 1e12);
}

static dense rounded_projector(generator *g, int64_t n)
{
    const dense a = projector(g, n);
    for (int64_t i = 0; i < n * n; i++)
        a.data[i] =
            from_parts(to_12_decimals(real_part(a.data[i])), to_12_decimals(imaginary_part(a.data[i])));
    return a;
}

/* As in a molecule's Fock matrix: couplings fade with distance, and one level in ten lies far below the rest.
 */
static dense deep_levels_under_a_band(generator *g, int64_t n)
{
    const real coupling = (real)0.3, reach = (real)0.17;
    const dense a = hermitian(g, n), apart = distances(g, n);
    for (int64_t i = 0; i < n * n; i++)
        a.data[i] *= coupling * exp(-real_part(apart.data[i]) / reach);
    for (int64_t i = 0; i < n; i++)
        AT(a, i, i) += below(g, 10) == 0 ? between(g, -300, -10) : between(g, -2, 2);
    free(apart.data);
    return a;
}

static int64_t grid_side(int64_t n)
{
    return (int64_t)ceil(sqrt((double)n));
}

/* The five-point stencil, on the first n points of a square grid. */
static dense poisson(generator *g, int64_t n)
{
    (void)g;
    const int64_t side = grid_side(n);
    const dense a = zeros(n, n);
    for (int64_t i = 0; i < n; i++) {
        AT(a, i, i) = 4;
        if (i % side > 0)
            couple(a, i, i - 1, -1);
        if (i >= side)
            couple(a, i, i - side, -1);
    }
    return a;
}

/* Like a power grid: a tree with some loops, and conductances over four decades. */
static dense network_laplacian(generator *g, int64_t n)
{
    const dense a = zeros(n, n);
    for (int64_t i = 1; i < n; i++) {
        const int64_t parent = i - 1 - below(g, i < NEARBY ? i : NEARBY);
        add_spring(a, i, parent, any_scale(g, 4));
        if (below(g, 3) == 0) {
            const int64_t other = below(g, i);
            add_spring(a, i, other, any_scale(g, 4));
        }
    }
    return a;
}

/* Of a mesh with two unknowns a node and couplings to all eight neighbours. The rows of a node are equal, so
 * half the eigenvalues are zero. */
static dense mesh_adjacency(generator *g, int64_t n)
{
    (void)g;
    const int64_t nodes = (n + 1) / 2, side = grid_side(nodes);
    const dense a = zeros(n, n);
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < n; i++) {
            const int64_t p = i % nodes, q = j % nodes;
            AT(a, i, j) = llabs(p / side - q / side) <= 1 && llabs(p % side - q % side) <= 1 ? 1 : 0;
        }
    return a;
}

/* [H B^T; B 0], as in optimal control. Each constraint has an unknown of its own, so B has full rank. */
static dense saddle_point(generator *g, int64_t n)
{
    const int64_t constraints = 2 * n / 5, unknowns = n - constraints;
    const dense a = zeros(n, n);
    for (int64_t i = 0; i < unknowns; i++) {
        AT(a, i, i) += any_scale(g, 8);
        const int64_t other = index_near(g, i, unknowns);
        add_spring(a, i, other, any_scale(g, 4));
    }
    for (int64_t c = 0; c < constraints; c++) {
        const int64_t own = c * unknowns / constraints;
        const real units = any_scale(g, 6);
        for (int term = 0; term < 4; term++) {
            const int64_t unknown = term == 0 ? own : index_near(g, own, unknowns);
            couple(a, unknowns + c, unknown, units * any_signed_scale(g, 2));
        }
    }
    return a;
}

const matrix_kind HERMITIAN_KINDS[HERMITIAN_KIND_COUNT] = {
    {"Gaussian", hermitian, ORDER, false},
    {"complex Gaussian", hermitian, ORDER, true},
    {"uniform entries of one sign", negative_entries, ORDER, false},
    {"graded definite", steeply_graded_definite, ORDER, false},
    {"graded indefinite", mildly_graded_indefinite, ORDER, false},
    {"covariance of rank n/4", covariance, ORDER, false},
    {"covariance in mixed units", covariance_in_mixed_units, ORDER, false},
    {"Gaussian kernel", gaussian_kernel, ORDER, false},
    {"Gaussian kernel plus 0.01 I", regularized_kernel, ORDER, false},
    {"distances", distances, ORDER, false},
    {"Hilbert", hilbert, ORDER, false},
    {"projector", projector, ORDER, false},
    {"projector to 12 decimals", rounded_projector, ORDER, false},
    {"deep levels under a band", deep_levels_under_a_band, ORDER, false},
    {"Poisson on a square", poisson, ORDER, false},
    {"network Laplacian", network_laplacian, ORDER, false},
    {"adjacency of rank n/2", mesh_adjacency, ORDER, false},
    {"badly scaled saddle point", saddle_point, ORDER, false},
};

static dense square_gaussian(generator *g, int64_t n)
{
    return gaussian(g, n, n);
}

/* The singular values fall evenly over `decades`, and each comes `repeats` times. */
static dense with_decaying_values(generator *g, int64_t n, double decades, int64_t repeats)
{
    const dense u = unitary(g, n), v = unitary(g, n);
    for (int64_t j = 0; j < n; j++) {
        const real value = (real)pow(10, -decades * (double)(j - j % repeats) / (double)n);
        for (int64_t i = 0; i < n; i++)
            AT(u, i, j) *= value;
    }
    const dense a = product_of('N', u, 'C', v);
    free(u.data);
    free(v.data);
    return a;
}

static dense ten_decades(generator *g, int64_t n)
{
    return with_decaying_values(g, n, 10, 1);
}

/* As in a tensor network with a symmetry. */
static dense thirty_decades_in_pairs(generator *g, int64_t n)
{
    return with_decaying_values(g, n, 30, 2);
}

static dense low_rank(generator *g, int64_t n)
{
    const dense x = gaussian(g, n, (n + 7) / 8), y = gaussian(g, n, x.cols), a = product_of('N', x, 'C', y);
    free(x.data);
    free(y.data);
    return a;
}

static dense very_tall(generator *g, int64_t n)
{
    return gaussian(g, n * TALL_ROWS / ORDER, n < TALL_COLUMNS ? n : TALL_COLUMNS);
}

/* Like the Jacobian of a chemical plant: four entries a row, and rows and columns in units of their own. */
static dense badly_scaled_sparse(generator *g, int64_t n)
{
    const dense a = zeros(n, n);
    for (int64_t i = 0; i < n; i++) {
        const real units = any_scale(g, 5);
        for (int term = 0; term < 4; term++) {
            const int64_t j = term == 0 ? i : term == 1 ? below(g, n) : index_near(g, i, n);
            AT(a, i, j) = units * any_signed_scale(g, 2);
        }
    }
    for (int64_t j = 0; j < n; j++) {
        const real units = any_scale(g, 3);
        for (int64_t i = 0; i < n; i++)
            AT(a, i, j) *= units;
    }
    return a;
}

/* Sound at about six points a wavelength, with walls that absorb it. A real precision leaves the loss out. */
static dense helmholtz(generator *g, int64_t n)
{
    const int64_t side = grid_side(n);
    const real wavenumber = (real)1.05;
    const dense a = poisson(g, n);
    for (int64_t i = 0; i < n; i++) {
        const bool at_wall = i < side || i + side >= n || i % side == 0 || (i + 1) % side == 0;
        AT(a, i, i) -= from_parts(wavenumber * wavenumber, at_wall ? wavenumber : 0);
    }
    return a;
}

const matrix_kind GENERAL_KINDS[GENERAL_KIND_COUNT] = {
    {"Gaussian", square_gaussian, ORDER, false},
    {"10 decades", ten_decades, ORDER, false},
    {"complex, 10 decades", ten_decades, 400, true},
    {"complex, 30 decades in pairs", thirty_decades_in_pairs, 512, true},
    {"rank n/8", low_rank, ORDER, false},
    {"very tall", very_tall, ORDER, false},
    {"sparse, badly scaled", badly_scaled_sparse, 512, false},
    {"complex Helmholtz", helmholtz, 784, true},
};
