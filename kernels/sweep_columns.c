/* The base case of one-sided Jacobi: a sweep of plane rotations on whole columns. The lanes run down the
 * columns to form inner products and to rotate, and across the pairs of a step to find the angles.
 *
 * The columns stand in a circle. Step k pairs those whose numbers add up to k, modulo n: these are the
 * wavefronts of the row-cyclic ordering, and no order n wastes more than one of them. */
#include "kernels/leaves.h"
#include "kernels/plane.h"

enum {
    GROUPS = 2, /* that are under way at once, so that one's square roots overlap the other's work */
    SORTED_ORDER =
        32, /* from which sorting the columns, which spares clusters several sweeps, costs nothing */
};

typedef struct {
    scalar *data;
    real *square; /* of its norm */
    real sign;
} column;

/* Pair l, in lane l, is first[-l] and second[l]. */
typedef struct {
    const column *first, *second;
    int64_t count;
    vec s_re, s_im, t_re, t_im; /* the sine, and the tangent of half the angle */
    vec sign;                   /* -1 where they are hyperbolic */
    mask active;
} group;

INLINE vec squared_norms(const column *columns, int64_t vectors)
{
    vec sum[LANES] = {{0}};
    for (int64_t i = 0; i < vectors * WIDTH; i += WIDTH)
        FOR_UNROLLED (lane, LANES)
            sum[lane] += load(columns[lane].data + i) * load(columns[lane].data + i);
    return sums_across(sum, 1);
}

/* x^H y for each pair, or its imaginary part. */
INLINE vec inner_products(const group *pairs, int64_t vectors, bool imaginary)
{
    vec sum[LANES] = {{0}};
    for (int64_t i = 0; i < vectors * WIDTH; i += WIDTH)
        FOR_UNROLLED (lane, LANES) {
            if (lane == LANES / 2 && lane >= pairs->count)
                break;
            const vec x = load(pairs->first[-lane].data + i);
            sum[lane] += (imaginary ? times_i(x) : x) * load(pairs->second[lane].data + i);
        }
    return sums_across(sum, 1);
}

/* Of |a| and |b|, or up to 7% more: the mean of their bit patterns. */
INLINE vec rough_geometric_mean(vec a, vec b)
{
    return (vec)(((mask)absolute(a) >> 1) + ((mask)absolute(b) >> 1));
}

/* The largest that a sweep has met in each lane. */
typedef struct {
    vec excess, sine;
} extremes;

/* Also moves the squares to their new values. */
INLINE void find_rotations(group *pairs, int64_t vectors, bool has_signs, rule far, extremes *met)
{
    real first[LANES], second[LANES];
    FOR_UNROLLED (lane, LANES)
        first[lane] = *pairs->first[-lane].square, second[lane] = *pairs->second[lane].square;
    vec a_pp = load(first), a_qq = load(second);
    const vec re = inner_products(pairs, vectors, false);
    const vec im = IS_COMPLEX ? inner_products(pairs, vectors, true) : splat(0);
    const vec limit = greater(far.relative * rough_geometric_mean(a_pp, a_qq), splat(far.absolute));
    const vec size = choose(lane_numbers() < (real_bits)pairs->count, size_of(re, im), splat(0));
    met->excess = greater(met->excess, size / limit);
    pairs->active = size > limit;
    if (!any(pairs->active))
        return;

    pairs->sign = splat(1);
    for (int64_t lane = 0; has_signs && lane < pairs->count; lane++)
        pairs->sign[lane] = pairs->first[-lane].sign * pairs->second[lane].sign;
    const mask unlike = pairs->sign < 0;
    const angle a = angle_for(a_pp, a_qq, re, im, pairs->active, has_signs ? &unlike : NULL);
    const vec hypotenuse = root(a.w * a.w + pairs->sign * square_of_parts(a.x_re, a.x_im));
    pairs->s_re = a.x_re / hypotenuse, pairs->t_re = a.x_re / (hypotenuse + a.w);
    if (IS_COMPLEX)
        pairs->s_im = a.x_im / hypotenuse, pairs->t_im = a.x_im / (hypotenuse + a.w);
    met->sine = greater(met->sine, size_of(pairs->s_re, pairs->s_im));

    const vec shift = (IS_COMPLEX ? a.x_re * re + a.x_im * im : a.x_re * re) / a.w;
    a_pp -= shift, a_qq += pairs->sign * shift;
    for (int64_t lane = 0; lane < pairs->count; lane++)
        *pairs->first[-lane].square = a_pp[lane], *pairs->second[lane].square = a_qq[lane];
}

/* x + (re + i im) y, with one rounding of the size of x. */
INLINE vec plus_times(vec x, real re, real im, vec y)
{
    return IS_COMPLEX ? x + (re * y + im * times_i(y)) : x + re * y;
}

/* As small changes to each column, which unlike c x - s y keep the norms without bias. Returns the number of
 * rotations. */
INLINE int64_t rotate_pairs(const group *pairs, int64_t vectors, bool has_signs)
{
    int64_t rotations = 0;
    for (int64_t lane = 0; lane < pairs->count; lane++) {
        scalar *left = pairs->first[-lane].data, *right = pairs->second[lane].data;
        const real s_re = pairs->s_re[lane], s_im = pairs->s_im[lane];
        const real t_re = pairs->t_re[lane], t_im = pairs->t_im[lane];
        const real sign = has_signs ? pairs->sign[lane] : 1;
        for (int64_t i = 0; i < vectors * WIDTH; i += WIDTH) {
            const vec x = load(left + i), y = load(right + i);
            store(left + i, plus_times(x, -s_re, s_im, plus_times(y, sign * t_re, sign * t_im, x)));
            store(right + i, plus_times(y, sign * s_re, sign * s_im, plus_times(x, -t_re, t_im, y)));
        }
        rotations -= pairs->active[lane];
    }
    return rotations;
}

INLINE column_sweep run_steps(const column *circle, int64_t n, int64_t vectors, bool has_signs, rule far,
                              bool rotating)
{
    extremes met = {splat(0), splat(0)};
    int64_t rotations = 0;
    for (int64_t k = 1; k <= n; k++) {
        const int64_t count = (n - 1 + k % 2) / 2;
        for (int64_t done = 0; done < count;) {
            group pairs[GROUPS];
            int groups = 0;
            for (; groups < GROUPS && done < count; groups++, done += LANES) {
                pairs[groups].first = circle + (k - 1) / 2 - done;
                pairs[groups].second = circle + k / 2 + 1 + done;
                pairs[groups].count = count - done < LANES ? count - done : LANES;
                find_rotations(&pairs[groups], vectors, has_signs, far, &met);
            }
            for (int i = 0; rotating && i < groups; i++)
                if (any(pairs[i].active))
                    rotations += rotate_pairs(&pairs[i], vectors, has_signs);
        }
    }
    return (column_sweep){greatest_lane(met.excess), greatest_lane(met.sine), rotations};
}

/* How many columns come before column j, from the longest down. `squares` is padded with zeros. */
INLINE int64_t rank_of(const real *squares, int64_t n, int64_t j)
{
    mask before = {0};
    for (int64_t i = 0; i < n; i += LANES) {
        const vec others = load(squares + i);
        before -= (others > squares[j]) | ((others == squares[j]) & (lane_numbers() < (real_bits)(j - i)));
    }
    return (int64_t)sum_of_lanes(__builtin_convertvector(before, vec));
}

/* Repeats the columns at places 0 to n - 1 on either side. */
static void unroll(column *circle, int64_t n, int64_t before, int64_t after)
{
    for (int64_t place = n; place < after; place++)
        circle[place] = circle[place - n];
    for (int64_t place = -1; place >= -before; place--)
        circle[place] = circle[place + n];
}

column_sweep KERNEL(sweep_columns)(block g, int64_t negative, rule far, bool rotating, void *scratch)
{
    const int64_t n = g.cols, vectors = (g.rows + WIDTH - 1) / WIDTH;
    const int64_t before = n / 2 + LANES, after = n + LANES; /* column 0, in the unrolled circle */
    column *circle = (column *)scratch + before;
    real *squares = (real *)(circle + after);
    for (int64_t j = 0; j < after; j++)
        circle[j] = (column){entry(g, 0, j < n ? j : 0), squares + j, j < n - negative ? 1 : -1};
    for (int64_t j = 0; j < n; j += LANES)
        store(squares + j,
              choose(lane_numbers() < (real_bits)(n - j), squared_norms(circle + j, vectors), splat(0)));

    for (int64_t j = 0; n >= SORTED_ORDER && j < n; j++)
        circle[rank_of(squares, n, j)] = (column){entry(g, 0, j), squares + j, j < n - negative ? 1 : -1};
    unroll(circle, n, before, after);
    return negative ? run_steps(circle, n, vectors, true, far, rotating)
                    : run_steps(circle, n, vectors, false, far, rotating);
}
