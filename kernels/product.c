/* The tile product. Tiles are small enough to be read where they lie, so nothing is packed. */
#include "kernels/leaves.h"
#include "kernels/registers.h"

enum { PANEL_COLS = 6 / PARTS };

/* One register block of C at (i, j). If `ragged`, its single vector is not full. */
INLINE void multiply_registers(const product *p, int64_t i, int64_t j, int64_t vectors, int64_t cols,
                               bool ragged)
{
    const register_block r = {p->c.data + i + j * p->c.across, vectors, cols, ragged ? p->c.rows - i : WIDTH};
    const int64_t lda = p->a.across, b_down = p->b.down * PARTS, b_across = p->b.across * PARTS;
    const scalar *a = p->a.data + i;
    const real *b = (const real *)entry(p->b, 0, j);

    vec sum[PANEL_COLS * PARTS][PANEL_VECTORS];
    FOR_UNROLLED (col, cols * PARTS)
        FOR_UNROLLED (v, vectors)
            sum[col][v] = splat(0);
    foresee_target(p, r);

    line_walk walk = lookahead_advance(p->next, p->a.cols);
    for (int64_t k = p->a.cols; k > 0; k--, a += lda, b += b_down) {
        fetch_line(&walk);
        vec column[PANEL_VECTORS];
        FOR_UNROLLED (v, vectors)
            column[v] = ragged ? load_first(a, r.count) : load(a + v * WIDTH);
        FOR_UNROLLED (col, cols * PARTS) {
            const vec factor = splat(b[col / PARTS * b_across + col % PARTS]);
            FOR_UNROLLED (v, vectors)
                sum[col][v] += column[v] * factor;
        }
    }
    join_parts(p, r, sum);
    write_back(p, r, sum);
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
