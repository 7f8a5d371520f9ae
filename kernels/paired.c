/* The tile product with a third of its multiplications traded for additions, by Winograd's identity (1968):
 *
 *     a1 b1 + a2 b2 = (a1 + b2) (a2 + b1) - a1 a2 - b1 b2.
 *
 * The last two terms, the surplus, depend on the row alone and on the column alone. The inner dimension is
 * cut in thirds: two are paired and one is plain, which makes two additions and two multiply-adds for three
 * terms. A core with adders apart from its multipliers keeps both busy, and passes its nominal peak. */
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

/* What all register blocks of a panel share. */
typedef struct {
    surplus extra;
    const scalar *a;
    int64_t third;
    product p;
} panel;

INLINE term moved(const product *p, term t, int64_t steps)
{
    t.a += steps * p->a.across;
    t.b += steps * p->b.down * PARTS;
    FORGET_ORIGIN(t.a);
    FORGET_ORIGIN(t.b);
    return t;
}

/* The compiler would otherwise load it again for each use, and loads would set the pace. */
INLINE vec column_of(term t, int64_t v)
{
    vec x = load(t.a + v * WIDTH);
    __asm__("" : "+v"(x));
    return x;
}

INLINE vec factor_of(const int64_t *offsets, term t, int64_t col)
{
    return load_splat(t.b + offsets[col / PARTS] + col % PARTS);
}

INLINE void add_pair(const int64_t *offsets, register_block r, term first, term second, register_sums sum,
                     vec *row_surplus)
{
    vec a1[PANEL_VECTORS], a2[PANEL_VECTORS];
    FOR_UNROLLED (v, r.vectors)
        a1[v] = column_of(first, v), a2[v] = column_of(second, v);
    FOR_UNROLLED (v, r.vectors)
        if (row_surplus)
            row_surplus[v] -= a1[v] * a2[v];
    FOR_UNROLLED (col, r.cols * PARTS) {
        const vec b1 = factor_of(offsets, first, col), b2 = factor_of(offsets, second, col);
        FOR_UNROLLED (v, r.vectors)
            sum[col][v] += (a1[v] + b2) * (a2[v] + b1);
    }
}

INLINE void add_plain(const int64_t *offsets, register_block r, term t, register_sums sum)
{
    vec a[PANEL_VECTORS];
    FOR_UNROLLED (v, r.vectors)
        a[v] = column_of(t, v);
    FOR_UNROLLED (col, r.cols * PARTS) {
        const vec b = factor_of(offsets, t, col);
        FOR_UNROLLED (v, r.vectors)
            sum[col][v] += a[v] * b;
    }
}

/* The first block of a panel finds its rows' surplus on the way. */
INLINE void multiply_registers(panel *s, int64_t j, scalar *target, int64_t vectors, bool first_block)
{
    const product *p = &s->p;
    const register_block r = {target, vectors, BLOCK_COLS, WIDTH};
    vec sum[BLOCK_COLS * PARTS][PANEL_VECTORS], rows[PANEL_VECTORS] = {{0}};
    FOR_UNROLLED (col, r.cols * PARTS)
        FOR_UNROLLED (v, r.vectors)
            sum[col][v] =
                (first_block ? splat(0) : s->extra.rows[v]) - load_splat(s->extra.cols + j * PARTS + col);
    foresee_target(p, r);

    int64_t offsets[BLOCK_COLS] = {0};
    FOR_UNROLLED (col, BLOCK_COLS - 1) {
        offsets[col + 1] = (col + 1) * p->b.across * PARTS;
        FORGET_ORIGIN(offsets[col + 1]);
    }
    line_walk walk = lookahead_advance(p->next, FETCHES * s->third);
    term first = {s->a, (const real *)entry(p->b, 0, j)};
    term second = moved(p, first, s->third), plain = moved(p, second, s->third);
    for (const scalar *end = second.a; first.a != end;) {
        FOR_UNROLLED (step, FETCHES)
            fetch_line(&walk);
        add_pair(offsets, r, first, second, sum, first_block ? rows : NULL);
        add_plain(offsets, r, plain, sum);
        first = moved(p, first, 1), second = moved(p, second, 1), plain = moved(p, plain, 1);
    }
    for (int64_t k = 3 * s->third; k < p->a.cols; k++, plain = moved(p, plain, 1))
        add_plain(offsets, r, plain, sum);
    if (first_block)
        FOR_UNROLLED (v, vectors) {
            s->extra.rows[v] = rows[v];
            FOR_UNROLLED (col, r.cols * PARTS)
                sum[col][v] += rows[v];
        }
    write_back(p, r, sum);
}

/* Out of line, so that each inner loop has every register to itself. */
#define BLOCK_FUNCTION(name, vectors, first_block)                                                           \
    __attribute__((noinline)) static void name(panel *s, int64_t j, scalar *target)                          \
    {                                                                                                        \
        multiply_registers(s, j, target, vectors, first_block);                                              \
    }
BLOCK_FUNCTION(first_whole_block, PANEL_VECTORS, true)
BLOCK_FUNCTION(whole_block, PANEL_VECTORS, false)
BLOCK_FUNCTION(first_half_block, PANEL_VECTORS / 2, true)
BLOCK_FUNCTION(half_block, PANEL_VECTORS / 2, false)

INLINE void multiply_panel(panel *s, int64_t i, bool whole)
{
    s->a = s->p.a.data + i;
    (whole ? first_whole_block : first_half_block)(s, 0, s->p.c.data + i);
    for (int64_t j = BLOCK_COLS; j < s->p.c.cols; j += BLOCK_COLS)
        (whole ? whole_block : half_block)(s, j, s->p.c.data + i + j * s->p.c.across);
}

/* C is whole half panels and whole register blocks, and at most MOST_COLS wide. */
static void multiply_whole(product p)
{
    panel s;
    s.p = p;
    s.third = p.a.cols / 3;
    find_column_surplus(p.b, &s.extra);
    int64_t i = 0;
    for (; p.c.rows - i >= PANEL_ROWS; i += PANEL_ROWS)
        multiply_panel(&s, i, true);
    if (i < p.c.rows)
        multiply_panel(&s, i, false);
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
