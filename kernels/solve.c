/* The triangular solve on a tile: a product for all but a narrow strip, which is solved in registers. */
#include "kernels/leaves.h"

enum { STRIP = 6 / PARTS }; /* the product's register block */

/* B = B T^-1 for an upper triangular T of order `cols`. */
INLINE void solve_strip(block t, bool unit_diagonal, block b, int64_t cols)
{
    scalar factor[STRIP][STRIP];
    FOR_UNROLLED (j, cols) {
        FOR_UNROLLED (k, j)
            factor[j][k] = -value_at(t, k, j);
        factor[j][j] = unit_diagonal ? 1 : 1 / value_at(t, j, j);
    }
    for (int64_t i = 0; i < b.rows; i += WIDTH) {
        vec x[STRIP];
        FOR_UNROLLED (j, cols) {
            x[j] = load_up_to(entry(b, i, j), b.rows - i);
            FOR_UNROLLED (k, j)
                x[j] = add_times(x[j], factor[j][k], x[k]);
            x[j] = times(factor[j][j], x[j]);
            store_up_to(entry(b, i, j), b.rows - i, x[j]);
        }
    }
}

static block reverse_columns(block a)
{
    return (block){entry(a, 0, a.cols - 1), a.rows, a.cols, a.down, -a.across, a.conjugated};
}

void solve_leaf(block t, triangle shape, block b)
{
    if (shape.lower) { /* read backwards, a lower triangle is an upper one */
        t = block_transpose(reverse_columns(block_transpose(reverse_columns(t))));
        b = reverse_columns(b);
    }
    for (int64_t j = 0, width; j < b.cols; j += width) {
        width = b.cols - j >= STRIP ? STRIP : 1;
        const block strip = sub_block(b, 0, j, b.rows, width), corner = sub_block(t, j, j, width, width);
        if (j > 0)
            product_leaf(-1, sub_block(b, 0, 0, b.rows, j), sub_block(t, 0, j, j, width), 1, strip, NULL);
        if (width == STRIP)
            solve_strip(corner, shape.unit_diagonal, strip, STRIP);
        else
            solve_strip(corner, shape.unit_diagonal, strip, 1);
    }
}
