#include "algorithms/solvers/side_by_side.h"

#include <string.h>

#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/solvers/route.h"
#include "runtime/progress.h"

enum {
    MOST_LANE_SWEEPS = 30,
    /* Entries are scaled to order one. Squares of those this many binades lower, times eps, are
     * still normal. */
    SAFE_BINADES = REAL_MAX_EXP / 4,
};

/* One lane of a lane_matrix. */
typedef struct {
    real *data;
    int64_t rows, ld, lanes;
} lane;

static lane lane_of(lane_matrix a, int64_t lanes, int64_t index)
{
    return (lane){a.data + index, a.rows, a.ld, lanes};
}

static real *parts_at(lane a, int64_t i, int64_t j)
{
    return a.data + (i + j * a.ld) * PARTS * a.lanes;
}

/* Adding zero clears the sign of a zero, the one trace that other lanes' rotations can leave. */
static scalar get(lane a, int64_t i, int64_t j)
{
    const real *parts = parts_at(a, i, j);
    return from_parts(parts[0] + 0, parts[(PARTS - 1) * a.lanes] + 0);
}

static void put(lane a, int64_t i, int64_t j, scalar x)
{
    parts_at(a, i, j)[(PARTS - 1) * a.lanes] = imaginary_part(x);
    parts_at(a, i, j)[0] = real_part(x);
}

bool fits_side_by_side(const graph *g, const batch *b)
{
    const int64_t m = larger(b->a.first.rows, b->a.first.cols), n = smaller(b->a.first.rows, b->a.first.cols);
    return b->u.first.cols <= n && b->v.first.cols <= n && fits_lanes(g->call, m, n, false);
}

static scalar source_entry(block a, int64_t i, int64_t j, bool lower)
{
    return lower && i == j ? real_part(*entry(a, i, j)) : value_at(a, i, j);
}

/* Returns the power of two that it scaled by; or 0, leaving the lane zero, if there is no safe one. */
static real load_lane(block a, bool lower, lane to)
{
    real sum = 0, least = INFINITY;
    for (int64_t j = 0; j < a.cols; j++) {
        real column = 0;
        for (int64_t i = lower ? j : 0; i < a.rows; i++) {
            const scalar x = source_entry(a, i, j, lower);
            column += fabs(real_part(x)) + fabs(imaginary_part(x));
        }
        sum += column;
        least = column > 0 && column < least ? column : least;
    }
    if (!(sum >= REAL_MIN && sum <= 1 / REAL_MIN))
        return 0;
    const real scale = ldexp((real)1, -ilogb(sum));
    if (least * scale < ldexp((real)1, -SAFE_BINADES))
        return 0;
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = lower ? j : 0; i < a.rows; i++)
            put(to, i, j, scale * source_entry(a, i, j, lower));
    return scale;
}

static void store_columns(lane x, const int64_t *order, block out)
{
    for (int64_t j = 0; j < out.cols; j++)
        for (int64_t i = 0; i < out.rows; i++) {
            const scalar value = get(x, i, order[j]);
            *entry(out, i, j) = out.conjugated ? conjugate(value) : value;
        }
}

/* The solved problems, side by side. An eigenproblem's vectors are V. */
typedef struct {
    lane_matrix a, u, v;
    const real *norms;
    int64_t lanes;
} solutions;

static bool has_uneven_rows(block a)
{
    real sizes[MOST_LANE_ROWS] = {0};
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            sizes[i] = fmax(sizes[i], magnitude(*entry(a, i, j)));
    return spread_of_nonzeros(sizes, a.rows) > GRADED;
}

/* Given the eigenvalues that were found, negated and at any scale. */
static bool may_be_graded_indefinite(view a, const real *negated, int64_t n)
{
    bool definite = true;
    real largest = 0;
    for (int64_t j = 0; j < n; j++) {
        const real sign = copysign((real)1, negated[0]);
        definite &= sign * negated[j] > 0 && sign * real_part(*at(a, j, j)) < 0;
        for (int64_t i = j; i < a.rows; i++)
            largest = fmax(largest, magnitude(source_entry(block_of(a), i, j, true)));
    }
    return !definite && has_light_row(a, largest);
}

/* Without a factorization, Jacobi keeps the small values only of definite matrices and of graded columns. */
static bool may_have_lost_small_values(const batch *b, int64_t index, const real *keys, int64_t n)
{
    const view a = member(b->a, index);
    if (spread(keys, n) <= (real)(GRADED * n))
        return false;
    return b->is_svd ? has_uneven_rows(block_of(a.rows < a.cols ? transpose(a) : a))
                     : may_be_graded_indefinite(a, keys, n);
}

/* False if the matrix is so rank deficient that some column has no direction, or needs a factorization. */
static bool store_lane(const batch *b, int64_t index, const solutions *s, int64_t which, real scale)
{
    const int64_t n = s->a.cols;
    const real direction = b->is_svd ? 1 : -1; /* eigenvalues ascend */
    real keys[MOST_LANE_ORDER];
    int64_t order[MOST_LANE_ORDER];
    for (int64_t j = 0; j < n; j++) {
        keys[j] = b->is_svd ? s->norms[j * s->lanes + which]
                            : -real_part(get(lane_of(s->a, s->lanes, which), j, j));
        if (b->is_svd && keys[j] < sqrt(REAL_MIN) / REAL_EPSILON)
            return false;
    }
    if (may_have_lost_small_values(b, index, keys, n))
        return false;
    sort_descending(keys, n, order);
    for (int64_t j = 0; j < n; j++)
        b->values[index * b->values_stride + j] = direction * keys[order[j]] / scale;
    store_columns(lane_of(s->u, s->lanes, which), order, block_of(member(b->u, index)));
    store_columns(lane_of(s->v, s->lanes, which), order, block_of(member(b->v, index)));
    return true;
}

void solve_side_by_side(graph *worker, const batch *b, int64_t first, int64_t count, int *sweeps)
{
    /* A problem by itself gains nothing from more lanes, and narrower vectors have shorter square roots. */
    const bool narrow = b->count == 1 && settings_of(worker)->kernel == KERNEL_AVX512;
    const kernel_set *kernels = narrow ? kernels_for(AVX2) : kernels_of(worker);
    const bool wide = b->a.first.rows < b->a.first.cols,
               want_vectors = !is_empty(b->u.first) || !is_empty(b->v.first);
    const int64_t m = larger(b->a.first.rows, b->a.first.cols), n = smaller(b->a.first.rows, b->a.first.cols);
    const int64_t lanes = kernels->lanes;
    const int64_t ld_a = m | 1, ld_v = n | 1; /* odd, to spread a row over the sets of L1 */
    const size_t bytes = (size_t)((ld_a + ld_v + 1) * n * lanes) * sizeof(scalar);
    real *memory = graph_take(worker, 1, bytes), scales[MOST_LANES];
    for (int64_t i = 0; i < count; i++)
        sweeps[i] = UNSOLVED;
    if (!memory)
        return;

    memset(memory, 0, bytes);
    const lane_matrix a = {memory, m, n, ld_a},
                      vectors = {memory + ld_a * n * lanes * PARTS, want_vectors ? n : 0, n, ld_v};
    for (int64_t i = 0; i < count; i++) {
        const view source = member(b->a, first + i);
        scales[i] = load_lane(block_of(wide ? adjoint(source) : source), !b->is_svd, lane_of(a, lanes, i));
        for (int64_t j = 0; j < vectors.rows; j++)
            put(lane_of(vectors, lanes, i), j, j, 1);
    }

    /* A lane that rotates in the sweep after its last allowed one has not converged. */
    const int cap = (int)smaller(progress_sweep_cap(worker), MOST_LANE_SWEEPS);
    const rule far = {b->is_svd ? 2 * REAL_EPSILON : REAL_EPSILON, REAL_MIN, 0, 0};
    const lane_counts counts =
        (b->is_svd ? kernels->orthogonalize_lanes : kernels->diagonalize_lanes)(a, vectors, far, cap + 1);
    count_fmas(worker, counts.rotations * count, m + vectors.rows, 4);

    real *norms = vectors.data + ld_v * n * lanes * PARTS;
    kernels->normalize_lanes(vectors, norms);
    if (b->is_svd)
        kernels->normalize_lanes(a, norms);
    const lane_matrix columns = {a.data, b->is_svd && want_vectors ? m : 0, n, ld_a};
    const solutions found = {a, wide ? vectors : columns, wide ? columns : vectors, norms, lanes};
    kernels->orient_lanes(found.v, found.u);
    for (int64_t i = 0; i < count; i++)
        if (scales[i] != 0 && counts.sweeps[i] <= cap && store_lane(b, first + i, &found, i, scales[i]))
            sweeps[i] = counts.sweeps[i];
    graph_give_back(worker, memory);
}

bool solve_tiny_eigen(graph *g, view a, real *values, view vectors)
{
    if (!fits_lanes(g->call, a.rows, a.rows, true) || progress_is_watched(g))
        return false;
    const batch one = {.a = {a, 0}, .u = {no_matrix(), 0}, .v = {vectors, 0}, .values = values, .count = 1};
    int sweeps = UNSOLVED;
    solve_side_by_side(g, &one, 0, 1, &sweeps);
    g->tally.sweeps = larger(sweeps, 0);
    return sweeps != UNSOLVED;
}
