/* Jacobi's base case: a sweep of plane rotations with the rows of one matrix across the lanes. */
#include "kernels/leaves.h"
#include "kernels/plane.h"

/* The rotations of step k, as arrays by index with a number for each lane of a column: row i becomes
 * c[i] row i + s[i] row (i ^ k), and column i the same with s conjugated. */
typedef struct {
    int64_t k;
    real *c, *s_re, *s_im;
    real *active; /* 1 or 0 */
} step;

/* The first index of each pair of step k is the one without this bit. */
INLINE int64_t top_bit_of(int64_t k)
{
    return step_count(k + 1) / 2 + 1;
}

/* A(i, i ^ k) for the vector of rows from `row`; zero where there is no such column. */
INLINE vec load_pivots(block a, int64_t row, int64_t k)
{
    vec pivots = splat(0);
    FOR_UNROLLED (i, WIDTH) {
        const int64_t column = (row + i) ^ k;
        if (column < a.cols)
            pivots = choose(lane_numbers() / PARTS == (real_bits)i, load(a.data + row + column * a.across),
                            pivots);
    }
    return pivots;
}

/* Finds step k's rotations and moves the diagonal to its exact new value. Returns how many there are. */
INLINE int64_t find_rotations(step s, block a, real *diagonal, int64_t negative, rule far)
{
    const int64_t top_bit = top_bit_of(s.k);
    const words partner = exchange_pattern((s.k & (WIDTH - 1)) * PARTS);
    const mask odd = (lane_numbers() & 1) == 1;
    const mask second = (lane_numbers() & (real_bits)((top_bit & (WIDTH - 1)) * PARTS)) != 0;
    vec count = splat(0);

    for (int64_t row = 0; row < a.rows; row += WIDTH) {
        const int64_t other = row ^ (s.k & -WIDTH), mine = row * PARTS, theirs = other * PARTS;
        if (other < row)
            continue;
        const vec x = load_pivots(a, row, s.k);
        const vec x_re = IS_COMPLEX ? choose(odd, exchange(x, 1), x) : x,
                  x_im = choose(odd, x, exchange(x, 1));
        const vec a_pp = load(diagonal + mine), a_qq = permute(load(diagonal + theirs), partner);
        const mask index = lane_numbers() / PARTS + (real_bits)row;
        const real_bits positive = (real_bits)(a.rows - negative);
        const mask unlike = (index < positive) & ((index ^ (real_bits)s.k) >= positive);
        const rotation r =
            rotation_for(a_pp, a_qq, x_re, x_im, two_sided_limit(a_pp, a_qq, far), negative ? &unlike : NULL);
        const vec sign = negative ? choose(unlike, splat(-1), splat(1)) : splat(1);

        /* Each pair's first index has found its rotation, and hands it to the second. */
        const vec active = choose(r.active & ~second, splat(1), splat(0));
        const vec own[5] = {r.c, -r.s_re, -r.s_im, active, a_pp - r.shift};
        const vec handed[5] = {r.c, sign * r.s_re, -sign * r.s_im, active, a_qq + sign * r.shift};
        real *const to[5] = {s.c, s.s_re, s.s_im, s.active, diagonal};
        FOR_UNROLLED (i, 5) {
            const vec received = permute(handed[i], partner);
            store(to[i] + theirs, received);
            store(to[i] + mine, choose(second, received, own[i]));
        }
        count += active;
    }
    return (int64_t)sum_of_lanes(count) / PARTS;
}

/* c x + (s_re + i s_im) y */
INLINE vec combine(vec c, vec x, vec s_re, vec s_im, vec y)
{
    return IS_COMPLEX ? c * x + s_re * y + s_im * times_i(y) : c * x + s_re * y;
}

typedef struct {
    vec c, s_re[2], s_im[2];
} column_rotation;

/* Of columns p and p ^ k, for p the first. */
INLINE column_rotation rotation_of(step s, int64_t p)
{
    const int64_t first = p * PARTS, second = (p ^ s.k) * PARTS;
    return (column_rotation){splat(s.c[first]),
                             {splat(s.s_re[first]), splat(s.s_re[second])},
                             {splat(-s.s_im[first]), splat(-s.s_im[second])}};
}

INLINE void rotate_columns(column_rotation r, vec *x, vec *y)
{
    const vec old_x = *x;
    *x = combine(r.c, old_x, r.s_re[0], r.s_im[0], *y);
    *y = combine(r.c, *y, r.s_re[1], r.s_im[1], old_x);
}

/* The next index after p that is the first of its pair. */
INLINE int64_t next_first(int64_t p, int64_t top_bit)
{
    return p + 1 + ((p + 1) & top_bit);
}

/* J^H A J on the one or two vectors of rows, at `rows`, that hold each other's partners. */
INLINE void rotate_both_sides(step s, block a, const int64_t rows[2], int64_t vectors)
{
    const int64_t top_bit = top_bit_of(s.k);
    const words partner = exchange_pattern((s.k & (WIDTH - 1)) * PARTS);
    vec c[2], s_re[2], s_im[2];
    FOR_UNROLLED (v, vectors) {
        c[v] = load(s.c + rows[v] * PARTS);
        s_re[v] = load(s.s_re + rows[v] * PARTS);
        s_im[v] = load(s.s_im + rows[v] * PARTS);
    }
    for (int64_t p = 0; p < a.cols; p = next_first(p, top_bit)) {
        scalar *left = a.data + p * a.across, *right = a.data + (p ^ s.k) * a.across;
        vec x[2], y[2];
        FOR_UNROLLED (v, vectors)
            x[v] = load(left + rows[v]);
        if ((p ^ s.k) < a.cols) {
            FOR_UNROLLED (v, vectors) {
                y[v] = load(right + rows[v]);
                rotate_columns(rotation_of(s, p), &x[v], &y[v]);
            }
            FOR_UNROLLED (v, vectors)
                store(right + rows[v],
                      combine(c[v], y[v], s_re[v], s_im[v], permute(y[vectors - 1 - v], partner)));
        }
        FOR_UNROLLED (v, vectors)
            store(left + rows[v],
                  combine(c[v], x[v], s_re[v], s_im[v], permute(x[vectors - 1 - v], partner)));
    }
}

/* M J on the rows from `first` to `end`. */
INLINE void rotate_right_side(step s, block m, int64_t first, int64_t end)
{
    const int64_t top_bit = top_bit_of(s.k);
    for (int64_t p = 0; p < m.cols; p = next_first(p, top_bit)) {
        scalar *left = m.data + p * m.across, *right = m.data + (p ^ s.k) * m.across;
        if (s.active[p * PARTS] == 0)
            continue;
        const column_rotation r = rotation_of(s, p);
        for (int64_t row = first; row < end; row += WIDTH) {
            vec x = load(left + row), y = load(right + row);
            rotate_columns(r, &x, &y);
            store(left + row, x), store(right + row, y);
        }
    }
}

static void rotate_matrix(step s, block a)
{
    for (int64_t row = 0; row < a.rows; row += WIDTH) {
        const int64_t rows[2] = {row, row ^ (s.k & -WIDTH)};
        if (rows[1] >= a.rows)
            rotate_right_side(s, a, row, row + WIDTH);
        else if (rows[1] == row)
            rotate_both_sides(s, a, rows, 1);
        else if (rows[1] > row)
            rotate_both_sides(s, a, rows, 2);
    }
    /* Exact zeros, like the exact diagonal, keep the small eigenvalues accurate. */
    for (int64_t i = 0; i < a.cols; i++)
        if (s.active[i * PARTS] != 0)
            a.data[i + (i ^ s.k) * a.across] = 0;
}

static step carve(real *scratch, int64_t length)
{
    return (step){0, scratch, scratch + length, scratch + 2 * length, scratch + 3 * length};
}

int64_t KERNEL(sweep)(block a, block q, int64_t split, int64_t negative, rule far, void *scratch)
{
    const int64_t n = a.cols, steps = step_count(n), length = (steps / WIDTH + 1) * LANES;
    real *diagonal = scratch; /* kept apart from A during the sweep */
    step now = carve(diagonal + length, length), pending = carve(diagonal + 5 * length, length);
    for (int64_t i = 0; i < length; i += LANES)
        store(diagonal + i, splat(0));
    for (int64_t i = 0; i < n * PARTS; i++)
        diagonal[i] = real_part(a.data[i / PARTS * (a.across + 1)]);

    /* The first half of the steps are those that cross the middle. */
    const int64_t last = 2 * split == steps + 1 ? split : 1;
    int64_t rotations = 0;
    for (int64_t k = steps; k >= last; k--) {
        now.k = k;
        const int64_t count = negative ? find_rotations(now, a, diagonal, negative, far)
                                       : find_rotations(now, a, diagonal, 0, far);
        if (count == 0)
            continue;
        /* Q runs a step behind, to fill the wait for the square roots. */
        if (rotations > 0)
            rotate_right_side(pending, q, 0, q.rows);
        rotate_matrix(now, a);
        rotations += count;
        const step done = now;
        now = pending, pending = done;
    }
    if (rotations > 0)
        rotate_right_side(pending, q, 0, q.rows);

    for (int64_t i = 0; i < n; i++)
        a.data[i + i * a.across] = diagonal[i * PARTS];
    return rotations;
}
