/* The tile product. Tiles are small enough to be read where they lie, so nothing is packed.
 * A complex product is a real one with B's real and imaginary parts as separate columns. */
#include "kernels/leaves.h"

enum {
    PANEL_VECTORS = VECTOR_BYTES == 64 ? 4 : 2, /* the sums take 24 of 32 registers, or 12 of 16 */
    PANEL_ROWS = PANEL_VECTORS * WIDTH,
    PANEL_COLS = 6 / PARTS,
};

typedef struct {
    scalar alpha, beta;
    block a, b, c;
    lookahead *next;
} product;

typedef enum { STORE, ACCUMULATE, SCALE } ending; /* alpha = 1 and beta = 0; beta = 1; any other */

INLINE void write_back(const product *p, ending how, vec sum[][PANEL_VECTORS], scalar *c, int64_t vectors,
                       int64_t cols, int64_t count)
{
    const scalar alpha = p->alpha, beta = p->beta;
    const int64_t ldc = p->c.across;
    FOR_UNROLLED (col, cols)
        FOR_UNROLLED (v, vectors) {
            scalar *to = c + col * ldc + v * WIDTH;
            vec x = sum[col * PARTS][v];
            if (IS_COMPLEX)
                x += (real)(p->b.conjugated ? -1 : 1) * times_i(sum[col * PARTS + PARTS - 1][v]);
            if (how == ACCUMULATE)
                x = add_times(load_up_to(to, count), alpha, x);
            else if (how == SCALE)
                x = beta == 0 ? times(alpha, x) : add_times(times(alpha, x), beta, load_up_to(to, count));
            store_up_to(to, count, x);
        }
}

/* One register block of C at (i, j). If `ragged`, its single vector is not full. */
INLINE void multiply_registers(const product *p, int64_t i, int64_t j, int64_t vectors, int64_t cols,
                               bool ragged)
{
    const int64_t rows = p->c.rows - i;
    const int64_t lda = p->a.across, b_down = p->b.down * PARTS, b_across = p->b.across * PARTS;
    const scalar *a = p->a.data + i;
    const real *b = (const real *)entry(p->b, 0, j);
    scalar *c = p->c.data + i + j * p->c.across;

    vec sum[PANEL_COLS * PARTS][PANEL_VECTORS];
    FOR_UNROLLED (col, cols * PARTS)
        FOR_UNROLLED (v, vectors)
            sum[col][v] = splat(0);
    FOR_UNROLLED (col, cols)
        FOR_UNROLLED (v, vectors)
            __builtin_prefetch(c + col * p->c.across + v * WIDTH, 1);

    line_walk walk = lookahead_take(p->next, p->a.cols);
    for (int64_t k = p->a.cols; k > 0; k--, a += lda, b += b_down, walk.at += walk.step) {
        __builtin_prefetch((const void *)walk.at); /* NOLINT(performance-no-int-to-ptr) */
        vec column[PANEL_VECTORS];
        FOR_UNROLLED (v, vectors)
            column[v] = ragged ? load_first(a, rows) : load(a + v * WIDTH);
        FOR_UNROLLED (col, cols * PARTS) {
            const vec factor = splat(b[col / PARTS * b_across + col % PARTS]);
            FOR_UNROLLED (v, vectors)
                sum[col][v] += column[v] * factor;
        }
    }

    const int64_t count = ragged ? rows : WIDTH;
    if (p->beta == 1)
        write_back(p, ACCUMULATE, sum, c, vectors, cols, count);
    else if (p->beta == 0 && p->alpha == 1)
        write_back(p, STORE, sum, c, vectors, cols, count);
    else
        write_back(p, SCALE, sum, c, vectors, cols, count);
}

/* The rows of C from i, as many as `vectors` hold. The last columns go in powers of two. */
INLINE void multiply_panel(const product *p, int64_t i, int64_t vectors, bool ragged)
{
    const int64_t n = p->c.cols;
    int64_t j = 0;
    /* Two blocks of four keep more sums in flight than one of six and one of two. */
    for (; n - j >= PANEL_COLS && (IS_COMPLEX || n - j != 8); j += PANEL_COLS)
        multiply_registers(p, i, j, vectors, PANEL_COLS, ragged);
    for (; !IS_COMPLEX && n - j >= 4; j += 4)
        multiply_registers(p, i, j, vectors, 4 / PARTS, ragged);
    for (; n - j >= 2; j += 2)
        multiply_registers(p, i, j, vectors, 2, ragged);
    if (j < n)
        multiply_registers(p, i, j, vectors, 1, ragged);
}

void product_leaf(scalar alpha, block a, block b, scalar beta, block c, lookahead *next)
{
    lookahead nothing;
    lookahead_clear(&nothing);
    const product p = {alpha, beta, a, b, c, next ? next : &nothing};
    lookahead_pace(p.next, (c.rows + PANEL_ROWS - 1) / PANEL_ROWS * (c.cols / PANEL_COLS) * a.cols);
    int64_t i = 0;
    for (; c.rows - i >= PANEL_ROWS; i += PANEL_ROWS)
        multiply_panel(&p, i, PANEL_VECTORS, false);
    if (PANEL_VECTORS > 2 && c.rows - i >= PANEL_ROWS / 2) {
        multiply_panel(&p, i, PANEL_VECTORS / 2, false);
        i += PANEL_ROWS / 2;
    }
    if (c.rows - i >= WIDTH) {
        multiply_panel(&p, i, 1, false);
        i += WIDTH;
    }
    if (i < c.rows)
        multiply_panel(&p, i, 1, true);
}
