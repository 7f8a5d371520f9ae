/* The tile product with a third of its multiplications traded for additions, by Winograd's identity (1968):
 *
 *     a1 b1 + a2 b2 = (a1 + b2) (a2 + b1) - a1 a2 - b1 b2.
 *
 * The last two terms, the surplus, depend on the row alone and on the column alone, and come with the panels.
 * Of every three terms two are paired and one is plain, which makes two additions and two multiply-adds. A
 * core with adders apart from its multipliers keeps both busy, and passes its nominal peak. */
#include "kernels/leaves.h"
#include "kernels/registers.h"

enum {
    BLOCK_VECTORS = 2, /* panels of A, which then take half of L1 */
    BLOCK_ROWS = BLOCK_VECTORS * WIDTH,
    BLOCK_REALS = 8, /* of a panel of B; the sums take half the registers */
    BLOCK_COLS = BLOCK_REALS / PARTS,
    FETCHES = 2, /* of lines ahead, for each group */
};

/* Where a register block stands in its panels. */
typedef struct {
    const scalar *upper, *lower; /* in the panels of A */
    const real *b;
    int64_t vectors; /* 1 if it leaves out the lower */
} position;

INLINE position moved(position at, int64_t steps)
{
    at.upper += steps * WIDTH;
    at.lower += steps * WIDTH;
    at.b += steps * LANES;
    return at;
}

INLINE void load_column(position at, vec *a)
{
    FOR_UNROLLED (v, at.vectors)
        a[v] = load_once(v == 0 ? at.upper : at.lower);
}

INLINE void start_at_surplus(position at, register_sums sum)
{
    vec a[BLOCK_VECTORS];
    load_column(at, a);
    FOR_UNROLLED (col, BLOCK_REALS) {
        const vec b = load_splat(at.b + col);
        FOR_UNROLLED (v, at.vectors)
            sum[col][v] = -a[v] - b;
    }
}

INLINE void add_pair(position first, position second, register_sums sum)
{
    vec a1[BLOCK_VECTORS], a2[BLOCK_VECTORS];
    load_column(first, a1);
    load_column(second, a2);
    FOR_UNROLLED (col, BLOCK_REALS) {
        const vec b1 = load_splat(first.b + col), b2 = load_splat(second.b + col);
        FOR_UNROLLED (v, first.vectors)
            sum[col][v] += (a1[v] + b2) * (a2[v] + b1);
    }
}

INLINE void add_plain(position at, register_sums sum)
{
    vec a[BLOCK_VECTORS];
    load_column(at, a);
    FOR_UNROLLED (col, BLOCK_REALS) {
        const vec b = load_splat(at.b + col);
        FOR_UNROLLED (v, at.vectors)
            sum[col][v] += a[v] * b;
    }
}

/* What all register blocks share. */
typedef struct {
    product p;
    int64_t groups, rest; /* of the depth */
    int64_t panel_size;
} job;

INLINE void multiply_registers(const job *j, const scalar *a, const scalar *b, scalar *target,
                               int64_t vectors)
{
    const register_block r = {target, vectors, BLOCK_COLS, WIDTH};
    position at = {a, a + (vectors - 1) * j->panel_size, (const real *)b, vectors};
    vec sum[BLOCK_REALS][PANEL_VECTORS];
    start_at_surplus(at, sum);
    foresee_target(&j->p, r);
    at = moved(at, 1);

    line_walk walk = lookahead_advance(j->p.next, FETCHES * j->groups);
    for (const real *end = moved(at, j->groups * GROUP_DEPTH).b; at.b != end; at = moved(at, GROUP_DEPTH)) {
        FOR_UNROLLED (step, FETCHES)
            fetch_line(&walk);
        add_pair(at, moved(at, 1), sum);
        add_plain(moved(at, 2), sum);
    }
    for (int64_t k = 0; k < j->rest; k++, at = moved(at, 1))
        add_plain(at, sum);
    join_parts(&j->p, r, sum);
    write_back(&j->p, r, sum);
}

/* Out of line, so that each inner loop has every register to itself. */
typedef void block_kernel(const job *j, const scalar *a, const scalar *b, scalar *target);

__attribute__((noinline)) static void whole_block(const job *j, const scalar *a, const scalar *b,
                                                  scalar *target)
{
    multiply_registers(j, a, b, target, BLOCK_VECTORS);
}

__attribute__((noinline)) static void half_block(const job *j, const scalar *a, const scalar *b,
                                                 scalar *target)
{
    multiply_registers(j, a, b, target, 1);
}

/* A block that overhangs C is computed on the side. */
static void overhanging_block(block_kernel *kernel, const job *j, const scalar *a, const scalar *b, block c)
{
    scalar entries[BLOCK_ROWS * BLOCK_COLS];
    job aside = *j;
    aside.p.alpha = 1, aside.p.beta = 0;
    aside.p.c = block_by_columns(entries, c.rows, c.cols, BLOCK_ROWS);
    kernel(&aside, a, b, entries);
    KERNEL(axpby)(j->p.alpha, aside.p.c, j->p.beta, c);
}

void KERNEL(paired)(scalar alpha, panels a, panels b, scalar beta, block c, lookahead *next)
{
    lookahead nothing;
    lookahead_clear(&nothing);
    const product p = {.alpha = alpha, .beta = beta, .c = c, .next = next ? next : &nothing};
    const job shared = {p, a.depth / GROUP_DEPTH, a.depth % GROUP_DEPTH, panels_size(PANEL_LINES, a.depth)};
    lookahead_pace(p.next, c.rows / BLOCK_ROWS * (c.cols / BLOCK_COLS) * shared.groups * FETCHES);
    for (int64_t i = 0; i < c.rows; i += BLOCK_ROWS) {
        const int64_t rows = c.rows - i < BLOCK_ROWS ? c.rows - i : BLOCK_ROWS;
        block_kernel *kernel = rows > WIDTH ? whole_block : half_block;
        for (int64_t j = 0; j < c.cols; j += BLOCK_COLS) {
            const int64_t cols = c.cols - j < BLOCK_COLS ? c.cols - j : BLOCK_COLS;
            const scalar *left = panels_from(a, i).data,
                         *right = panels_from(b, j - j % WIDTH).data + j % WIDTH;
            if (rows % WIDTH == 0 && cols == BLOCK_COLS)
                kernel(&shared, left, right, c.data + i + j * c.across);
            else
                overhanging_block(kernel, &shared, left, right, sub_block(c, i, j, rows, cols));
        }
    }
}
