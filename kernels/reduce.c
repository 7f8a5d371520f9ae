/* Numbers that sum up a column or a block. */
#include "kernels/leaves.h"

enum {
    CHAINS = 4, /* independent sums, to cover the latency of an addition */
    STRIDE = CHAINS * WIDTH,
    COLUMN_BATCH = 64, /* square roots kept at a time */
};

scalar KERNEL(dot)(int64_t n, const scalar *x, const scalar *y)
{
    vec re[CHAINS] = {{0}}, im[CHAINS] = {{0}};
    for (int64_t start = 0; start < n; start += STRIDE)
        FOR_UNROLLED (chain, CHAINS) {
            const int64_t i = start + chain * WIDTH;
            if (i < n) {
                const vec u = load_up_to(x + i, n - i), v = load_up_to(y + i, n - i);
                re[chain] += u * v;
                im[chain] += IS_COMPLEX ? times_i(u) * v : splat(0);
            }
        }
    return from_parts(sum_of_lanes((re[0] + re[1]) + (re[2] + re[3])),
                      sum_of_lanes((im[0] + im[1]) + (im[2] + im[3])));
}

real KERNEL(largest_part)(int64_t n, const scalar *x, scalar *running)
{
    vec largest = splat(0);
    mask not_a_number = {0};
    for (int64_t i = 0; i < n; i += WIDTH) {
        const vec size = absolute(load_up_to(x + i, n - i));
        largest = greater(largest, size);
        not_a_number |= (mask)size > (mask)splat(INFINITY);
        if (running)
            store_up_to(running + i, n - i, greater(load_up_to(running + i, n - i), size));
    }
    return any(not_a_number) ? INFINITY : greatest_lane(largest);
}

real KERNEL(sum_squares)(int64_t n, const scalar *x, real scale)
{
    vec sum[CHAINS] = {{0}};
    for (int64_t start = 0; start < n; start += STRIDE)
        FOR_UNROLLED (chain, CHAINS) {
            const int64_t i = start + chain * WIDTH;
            if (i < n) {
                const vec u = scale * load_up_to(x + i, n - i);
                sum[chain] += u * u;
            }
        }
    return sum_of_lanes((sum[0] + sum[1]) + (sum[2] + sum[3]));
}

INLINE vec pivot_sizes(const scalar *x, int64_t count)
{
    const vec parts = absolute(load_up_to(x, count));
    return IS_COMPLEX ? parts + exchange(parts, 1) : parts;
}

int64_t KERNEL(pivot_index)(int64_t n, const scalar *x)
{
    vec sizes = splat(0);
    for (int64_t i = 0; i < n; i += WIDTH)
        sizes = greater(pivot_sizes(x + i, n - i), sizes);
    const real largest = greatest_lane(sizes);

    int64_t i = 0;
    while (i < n && !any(pivot_sizes(x + i, n - i) == largest))
        i += WIDTH;
    while (i < n && fabs(real_part(x[i])) + fabs(imaginary_part(x[i])) != largest)
        i++;
    return i < n ? i : 0;
}

/* Real and imaginary parts are weighed as entries of their own. */
weight KERNEL(weigh)(block a, const real *row_diagonal, const real *col_diagonal, rule far, real unit)
{
    const bool below_diagonal = row_diagonal == col_diagonal;
    vec excess = splat(0), squares = splat(0);
    mask found = {0};
    for (int64_t first = 0; first < a.cols; first += COLUMN_BATCH) {
        const int64_t end = a.cols - first < COLUMN_BATCH ? a.cols : first + COLUMN_BATCH;
        real col_limit[COLUMN_BATCH];
        for (int64_t j = first; j < end; j++)
            col_limit[j - first] = far.relative * sqrt(fabs(col_diagonal[j]));

        for (int64_t i = 0; i < a.rows; i += WIDTH) {
            vec diagonal = splat(0);
            for (int64_t lane = 0; lane < LANES && i + lane / PARTS < a.rows; lane++)
                diagonal[lane] = row_diagonal[i + lane / PARTS];
            const vec roots = root(absolute(diagonal));

            for (int64_t j = first; j < end && (!below_diagonal || j < i + WIDTH); j++) {
                vec size = absolute(load_up_to(entry(a, i, j), a.rows - i));
                if (below_diagonal && j >= i)
                    size = choose(lane_numbers() >= (real_bits)((j - i + 1) * PARTS), size, splat(0));
                const vec gap = absolute(diagonal - col_diagonal[j]);
                const vec least = choose(gap < far.gap, splat(INFINITY), splat(far.absolute));
                const vec limit = greater(greater(roots * col_limit[j - first], least), far.angle * gap);
                const mask is_far = ~(size <= limit);
                const vec ratio = size / limit;
                const vec counted = choose(is_far, unit > 0 ? size * unit : ratio * far.relative, splat(0));
                excess = greater(excess, ratio);
                squares += counted * counted;
                found |= is_far;
            }
        }
    }
    return (weight){greatest_lane(excess), any(found) ? fmax(sum_of_lanes(squares), REAL_MIN) : 0};
}
