/* The tile product with a third of its multiplications traded for additions, by Winograd's identity (1968):
 *
 *     a1 b1 + a2 b2 = (a1 + b2) (a2 + b1) - a1 a2 - b1 b2.
 *
 * The last two terms, the surplus, depend on the row alone and on the column alone. The inner dimension is
 * cut in thirds: two are paired and one is plain, which makes two additions and two multiply-adds for three
 * terms. A core whose adders are separate from its multipliers keeps both busy, and passes its nominal peak.
 */
#include "kernels/leaves.h"
#include "kernels/registers.h"

enum {
    BLOCK_COLS = 4 / PARTS, /* the sums take half the registers */
    FETCHES = 2,            /* of lines ahead, for every three terms */
    MOST_COLS = 128,        /* whose surplus is kept at a time */
};

/* The sums of -a1 a2 for a panel of rows, and of b1 b2 for each real column. */
typedef struct {
    vec rows[PANEL_VECTORS];
    real cols[MOST_COLS * PARTS];
} surplus;

INLINE void find_row_surplus(block a, int64_t i, int64_t vectors, surplus *s)
{
    const int64_t third = a.cols / 3;
    vec sum[PANEL_VECTORS] = {{0}};
    for (const scalar *x = a.data + i, *end = x + third * a.across; x != end; x += a.across)
        FOR_UNROLLED (v, vectors)
            sum[v] -= load(x + v * WIDTH) * load(x + third * a.across + v * WIDTH);
    FOR_UNROLLED (v, vectors)
        s->rows[v] = sum[v];
}

static void find_column_surplus(block b, surplus *s)
{
    const int64_t third = b.rows / 3, apart = third * b.down;
    for (int64_t j = 0; j < b.cols; j += WIDTH) {
        vec sum[WIDTH] = {{0}};
        const int64_t cols = b.cols - j;
        if (b.down == 1) {
            for (int64_t k = 0; k < third; k += WIDTH)
                FOR_UNROLLED (col, WIDTH) {
                    const scalar *x = entry(b, k, j + (col < cols ? col : 0));
                    sum[col] += load_up_to(x, third - k) * load_up_to(x + apart, third - k);
                }
            sum[0] = sums_across(sum, PARTS);
        } else {
            for (int64_t k = 0; k < third; k++)
                sum[0] += load_up_to(entry(b, k, j), cols) * load_up_to(entry(b, k, j) + apart, cols);
        }
        store(s->cols + j * PARTS, sum[0]);
    }
}

/* A column of A and a row of B. */
typedef struct {
    const scalar *a;
    const real *b;
} term;

INLINE term term_at(const product *p, register_block r, int64_t k)
{
    return (term){p->a.data + r.i + k * p->a.across, (const real *)entry(p->b, k, r.j)};
}

INLINE void advance(const product *p, term *t)
{
    t->a += p->a.across;
    t->b += p->b.down * PARTS;
    FORGET_ORIGIN(t->a);
    FORGET_ORIGIN(t->b);
}

/* The compiler would otherwise load it again for each use, and loads would set the pace. */
INLINE vec column_of(term t, int64_t v)
{
    vec x = load(t.a + v * WIDTH);
    __asm__("" : "+v"(x));
    return x;
}

INLINE vec factor_of(const product *p, term t, int64_t col)
{
    return load_splat(t.b + col / PARTS * p->b.across * PARTS + col % PARTS);
}

INLINE void add_pair(const product *p, register_block r, term first, term second, register_sums sum)
{
    vec a1[PANEL_VECTORS], a2[PANEL_VECTORS];
    FOR_UNROLLED (v, r.vectors)
        a1[v] = column_of(first, v), a2[v] = column_of(second, v);
    FOR_UNROLLED (col, r.cols * PARTS) {
        const vec b1 = factor_of(p, first, col), b2 = factor_of(p, second, col);
        FOR_UNROLLED (v, r.vectors)
            sum[col][v] += (a1[v] + b2) * (a2[v] + b1);
    }
}

INLINE void add_plain(const product *p, register_block r, term t, register_sums sum)
{
    vec a[PANEL_VECTORS];
    FOR_UNROLLED (v, r.vectors)
        a[v] = column_of(t, v);
    FOR_UNROLLED (col, r.cols * PARTS) {
        const vec b = factor_of(p, t, col);
        FOR_UNROLLED (v, r.vectors)
            sum[col][v] += a[v] * b;
    }
}

INLINE void multiply_registers(const product *p, register_block r, const surplus *s)
{
    vec sum[BLOCK_COLS * PARTS][PANEL_VECTORS];
    FOR_UNROLLED (col, r.cols * PARTS)
        FOR_UNROLLED (v, r.vectors)
            sum[col][v] = s->rows[v] - load_splat(s->cols + r.j * PARTS + col);
    foresee_target(p, r);

    const int64_t third = p->a.cols / 3;
    term first = term_at(p, r, 0), second = term_at(p, r, third), plain = term_at(p, r, 2 * third);
    line_walk walk = lookahead_take(p->next, FETCHES * third);
    for (int64_t k = third; k > 0; k--) {
        FOR_UNROLLED (step, FETCHES)
            fetch_line(&walk);
        add_pair(p, r, first, second, sum);
        add_plain(p, r, plain, sum);
        advance(p, &first), advance(p, &second), advance(p, &plain);
    }
    for (int64_t k = p->a.cols - 3 * third; k > 0; k--, advance(p, &plain))
        add_plain(p, r, plain, sum);
    write_back(p, r, sum);
}

INLINE void multiply_panel(const product *p, int64_t i, int64_t vectors, surplus *s)
{
    find_row_surplus(p->a, i, vectors, s);
    for (int64_t j = 0; j < p->c.cols; j += BLOCK_COLS)
        multiply_registers(p, (register_block){i, j, vectors, BLOCK_COLS, WIDTH}, s);
}

/* C is whole half panels and whole register blocks, and at most MOST_COLS wide. */
__attribute__((noinline)) static void multiply_whole(product whole)
{
    const product *p = &whole;
    surplus s;
    find_column_surplus(p->b, &s);
    int64_t i = 0;
    for (; p->c.rows - i >= PANEL_ROWS; i += PANEL_ROWS)
        multiply_panel(p, i, PANEL_VECTORS, &s);
    if (i < p->c.rows)
        multiply_panel(p, i, PANEL_VECTORS / 2, &s);
}

void paired_leaf(scalar alpha, block a, block b, scalar beta, block c, lookahead *next)
{
    lookahead nothing;
    lookahead_clear(&nothing);
    next = next ? next : &nothing;
    const int64_t depth = a.cols, rows = c.rows - c.rows % (PANEL_ROWS / 2),
                  cols = c.cols - c.cols % BLOCK_COLS;
    lookahead_pace(next, (rows + PANEL_ROWS - 1) / PANEL_ROWS * (cols / BLOCK_COLS) * (depth / 3 * FETCHES));
    for (int64_t j = 0; j < cols; j += MOST_COLS) {
        const int64_t width = cols - j < MOST_COLS ? cols - j : MOST_COLS;
        const product p = {alpha, beta, a, sub_block(b, 0, j, depth, width), sub_block(c, 0, j, rows, width),
                           next};
        multiply_whole(p);
    }
    if (cols < c.cols)
        product_leaf(alpha, sub_block(a, 0, 0, rows, depth), sub_block(b, 0, cols, depth, c.cols - cols),
                     beta, sub_block(c, 0, cols, rows, c.cols - cols), next);
    if (rows < c.rows)
        product_leaf(alpha, sub_block(a, rows, 0, c.rows - rows, depth), b, beta,
                     sub_block(c, rows, 0, c.rows - rows, c.cols), next);
}
