/* Copies, sums and transposes of blocks. */
#include "kernels/leaves.h"

/* In a large array, the columns of a tile are too short for the hardware to fetch in time. */
INLINE void fetch_later_column(const scalar *x, int64_t across)
{
    enum { AHEAD = 2 };
    prefetch_to_l2((uintptr_t)x + (uintptr_t)(AHEAD * across) * sizeof(scalar));
}

INLINE void update(scalar alpha, vec x, bool conjugated, scalar beta, scalar *to, int64_t count)
{
    x = IS_COMPLEX && conjugated ? conjugate_each(x) : x;
    if (beta == 0)
        store_up_to(to, count, alpha == 1 ? x : times(alpha, x));
    else
        store_up_to(to, count, add_times(times(beta, load_up_to(to, count)), alpha, x));
}

INLINE void add_columns(scalar alpha, block a, scalar beta, block c)
{
    const int64_t whole = c.rows / WIDTH * WIDTH;
    for (int64_t j = 0; j < c.cols; j++) {
        const scalar *from = a.data + j * a.across;
        scalar *to = c.data + j * c.across;
        for (int64_t i = 0; i < whole; i += WIDTH) {
            update(alpha, load(from + i), a.conjugated, beta, to + i, WIDTH);
            fetch_later_column(to + i, c.across);
        }
        if (whole < c.rows)
            update(alpha, load_first(from + whole, c.rows - whole), a.conjugated, beta, to + whole,
                   c.rows - whole);
    }
}

INLINE void add_square(scalar alpha, block a, scalar beta, block c, int64_t rows, int64_t cols)
{
    vec x[WIDTH];
    FOR_UNROLLED (i, WIDTH)
        x[i] = i < rows ? load_up_to(a.data + i * a.down, cols) : splat(0);
    transpose_registers(x);
    FOR_UNROLLED (j, WIDTH)
        if (j < cols)
            update(alpha, x[j], a.conjugated, beta, c.data + j * c.across, rows);
}

INLINE void add_rows_to_columns(scalar alpha, block a, scalar beta, block c)
{
    for (int64_t i = 0; i < c.rows; i += WIDTH)
        for (int64_t j = 0; j < c.cols; j += WIDTH) {
            const int64_t rows = c.rows - i, cols = c.cols - j;
            const block from = sub_block(a, i, j, rows, cols), to = sub_block(c, i, j, rows, cols);
            if (rows >= WIDTH && cols >= WIDTH)
                add_square(alpha, from, beta, to, WIDTH, WIDTH);
            else
                add_square(alpha, from, beta, to, rows, cols);
        }
}

INLINE void add_vectors(scalar alpha, block a, scalar beta, block c)
{
    if (a.down == 1)
        add_columns(alpha, a, beta, c);
    else
        add_rows_to_columns(alpha, a, beta, c);
}

/* Too thin to fill vectors either way. */
static void add_entries(scalar alpha, block a, scalar beta, block c)
{
    for (int64_t j = 0; j < c.cols; j++)
        for (int64_t i = 0; i < c.rows; i++) {
            const scalar x = value_at(a, i, j);
            const scalar scaled = imaginary_part(alpha) == 0 ? real_part(alpha) * x : alpha * x;
            *entry(c, i, j) = beta == 0 ? scaled : scaled + beta * *entry(c, i, j);
        }
}

void KERNEL(axpby)(scalar alpha, block a, scalar beta, block c)
{
    if (c.down != 1) {
        a = block_transpose(a);
        c = block_transpose(c);
    }
    if (c.conjugated) {
        a.conjugated = !a.conjugated;
        alpha = conjugate(alpha);
        beta = conjugate(beta);
    }
    /* The tests on alpha and beta leave the loops, which are compiled once for each outcome. */
    if (c.rows <= 2 || (a.down != 1 && c.cols <= 2))
        add_entries(alpha, a, beta, c);
    else if (alpha == 1 && beta == 0)
        add_vectors(1, a, 0, c);
    else if (beta == 0)
        add_vectors(alpha, a, 0, c);
    else if (beta == 1)
        add_vectors(alpha, a, 1, c);
    else
        add_vectors(alpha, a, beta, c);
}

INLINE void sum_columns(int64_t count, const block_sum *s, block c, bool past_cache)
{
    block a[MOST_TERMS];
    vec factor[MOST_TERMS];
    FOR_UNROLLED (t, count)
        a[t] = s->terms[t], factor[t] = splat(s->factors[t]);
    for (int64_t j = 0; j < c.cols; j++)
        for (int64_t i = 0; i < c.rows; i += WIDTH) {
            vec total = splat(0);
            FOR_UNROLLED (t, count) {
                const scalar *from = a[t].data + i + j * a[t].across;
                total += factor[t] * (past_cache ? load(from) : load_up_to(from, c.rows - i));
                if (!past_cache)
                    fetch_later_column(from, a[t].across);
            }
            if (past_cache)
                store_past_cache(c.data + i + j * c.across, total);
            else
                store_up_to(c.data + i + j * c.across, c.rows - i, total);
        }
}

void KERNEL(sum)(const block_sum *s, block c, bool past_cache)
{
    past_cache &= (uintptr_t)c.data % VECTOR_BYTES == 0 && c.across % WIDTH == 0 && c.rows % WIDTH == 0;
    FOR_UNROLLED (fewer, MOST_TERMS) {
        if (s->count == MOST_TERMS - fewer && past_cache)
            sum_columns(MOST_TERMS - fewer, s, c, true);
        else if (s->count == MOST_TERMS - fewer)
            sum_columns(MOST_TERMS - fewer, s, c, false);
    }
    if (past_cache)
        finish_stores_past_cache();
}
