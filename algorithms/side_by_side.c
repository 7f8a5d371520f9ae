#include "algorithms/side_by_side.h"

#include <string.h>

#include "algorithms/sorting.h"
#include "runtime/progress.h"

enum {
    TINY_ORDER = 9,
    MOST_LANE_ROWS = 64,
    MOST_LANE_SWEEPS = 30,
    /* Entries are scaled to order one. Squares of those this many binades lower, times eps, are still normal.
     */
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

static void set_entry(block out, int64_t i, int64_t j, scalar x)
{
    *entry(out, i, j) = out.conjugated ? conjugate(x) : x;
}

bool fits_side_by_side(const graph *g, const batch *b)
{
    const settings *s = settings_of(g);
    const int64_t m = larger(b->a.first.rows, b->a.first.cols), n = smaller(b->a.first.rows, b->a.first.cols);
    const bool thin = b->u.first.cols <= n && b->v.first.cols <= n;
    return n > 0 && n <= MOST_LANE_ORDER && m <= MOST_LANE_ROWS && thin && s->method == METHOD_RECURSIVE &&
           !plan_is_literal(s) && s->stop == STOP_RELATIVE && s->tol == AUTO;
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

/* Also finds the first entry of largest magnitude. */
static real norm_of_column(lane x, int64_t j, int64_t *leader)
{
    real sum = 0, largest = -1;
    for (int64_t i = 0; i < x.rows; i++) {
        const real square = squared_magnitude(get(x, i, j));
        sum += square;
        *leader = square > largest ? i : *leader;
        largest = square > largest ? square : largest;
    }
    return sqrt(sum);
}

static void store_column(lane x, int64_t from, scalar factor, block out, int64_t j)
{
    for (int64_t i = 0; i < out.rows && out.cols > 0; i++)
        set_entry(out, i, j, factor * get(x, i, from));
}

/* Stores a column with unit norm and the conventional phase, and returns that phase. */
static scalar store_oriented(lane x, int64_t from, block out, int64_t j)
{
    int64_t leader = 0;
    const real norm = norm_of_column(x, from, &leader);
    const scalar leading = get(x, leader, from);
    const scalar phase = IS_COMPLEX ? conjugate(leading) / sqrt(squared_magnitude(leading))
                                    : copysign((real)1, real_part(leading));
    store_column(x, from, phase * (1 / norm), out, j);
    if (IS_COMPLEX && out.cols > 0)
        *entry(out, leader, j) = real_part(*entry(out, leader, j));
    return phase;
}

static bool store_eigenpairs(lane a, lane q, real scale, real *values, block vectors)
{
    real negated[MOST_LANE_ORDER];
    int64_t order[MOST_LANE_ORDER];
    for (int64_t j = 0; j < a.rows; j++)
        negated[j] = -real_part(get(a, j, j));
    sort_descending(negated, a.rows, order);
    for (int64_t j = 0; j < a.rows; j++) {
        values[j] = -negated[order[j]] / scale;
        if (vectors.cols > 0)
            (void)store_oriented(q, order[j], vectors, j);
    }
    return true;
}

/* `for_v` and `for_u` are G and the accumulated rotations, in the order that A's shape gives. */
static bool store_triplets(lane g, int64_t n, lane for_u, lane for_v, real scale, real *values, block u,
                           block v)
{
    real norms[MOST_LANE_ORDER];
    int64_t order[MOST_LANE_ORDER], leader = 0;
    for (int64_t j = 0; j < n; j++)
        if ((norms[j] = norm_of_column(g, j, &leader)) < sqrt(REAL_MIN) / REAL_EPSILON)
            return false; /* rank deficient: this column has no direction */
    sort_descending(norms, n, order);
    for (int64_t j = 0; j < n; j++) {
        values[j] = norms[order[j]] / scale;
        if (u.cols == 0 && v.cols == 0)
            continue;
        const scalar phase = store_oriented(for_v, order[j], v, j);
        store_column(for_u, order[j], phase * (1 / norm_of_column(for_u, order[j], &leader)), u, j);
    }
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
    const size_t bytes = (size_t)((ld_a + ld_v) * n * lanes) * sizeof(scalar);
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
    const rule far = {b->is_svd ? 2 * REAL_EPSILON : REAL_EPSILON, REAL_MIN, 0};
    const lane_counts counts =
        (b->is_svd ? kernels->orthogonalize_lanes : kernels->diagonalize_lanes)(a, vectors, far, cap + 1);
    count_fmas(worker, counts.rotations * count, m + vectors.rows, 4);

    for (int64_t i = 0; i < count; i++) {
        if (scales[i] == 0 || counts.sweeps[i] > cap)
            continue;
        const lane x = lane_of(a, lanes, i), q = lane_of(vectors, lanes, i);
        const block u = block_of(member(b->u, first + i)), v = block_of(member(b->v, first + i));
        real *values = b->values + (first + i) * b->values_stride;
        if (b->is_svd ? store_triplets(x, n, wide ? q : x, wide ? x : q, scales[i], values, u, v)
                      : store_eigenpairs(x, q, scales[i], values, v))
            sweeps[i] = counts.sweeps[i];
    }
    graph_give_back(worker, memory);
}

bool solve_tiny_eigen(graph *g, view a, real *values, view vectors)
{
    if (a.rows > TINY_ORDER || progress_is_watched(g))
        return false;
    const batch one = {.a = {a, 0}, .u = {no_matrix(), 0}, .v = {vectors, 0}, .values = values, .count = 1};
    int sweeps = UNSOLVED;
    if (fits_side_by_side(g, &one))
        solve_side_by_side(g, &one, 0, 1, &sweeps);
    g->tally.sweeps = larger(sweeps, 0);
    return sweeps != UNSOLVED;
}
