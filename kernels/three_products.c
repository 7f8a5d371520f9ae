/* The complex tile product with three real multiplications in place of four:
 *
 *     (a + b i) (c + d i) = (a c - b d) + ((a + b) (c + d) - a c - b d) i.
 *
 * The sums a + b and c + d are formed in registers, so nothing is packed. Each entry's error is small beside
 * the moduli of its terms, as in the classical product, but not beside their imaginary parts (Higham). */
#include "kernels/leaves.h"
#include "kernels/registers.h"

enum { BLOCK_COLS = 4, COUPLES = PANEL_VECTORS / 2 }; /* the sums take 24 registers */

/* Each scalar of x and then of y, in turn, as the sum of its parts. */
INLINE vec sums_of_parts(vec x, vec y)
{
#if IS_DOUBLE
    return _mm512_unpacklo_pd(x, y) + _mm512_unpackhi_pd(x, y);
#else
    return _mm512_mask_moveldup_ps(x, 0xAAAA, y) + _mm512_mask_movehdup_ps(y, 0x5555, x);
#endif
}

/* In the integer form, like load_splat. */
INLINE vec splat_scalar(const scalar *from)
{
    vec x;
#if IS_DOUBLE
    __asm__("vbroadcasti64x2 %1, %0" : "=v"(x) : "m"(*from));
#else
    __asm__("vpbroadcastq %1, %0" : "=v"(x) : "m"(*from));
#endif
    return x;
}

INLINE vec swap_parts(vec x)
{
    return BY_PRECISION(permute)(x, IS_DOUBLE ? 0x55 : 0xB1);
}

/* From (a c, b d), and (a + b) (c + d) in the odd lanes. If B is conjugated, d has the other sign. */
INLINE vec assemble(vec like, vec of_sums, bool conjugated)
{
    const vec swapped = swap_parts(like), sum = like + swapped, difference = like - swapped;
    const lane_bits odd = (lane_bits)0xAAAA;
    return conjugated ? BY_PRECISION(mask_add)(sum, odd, of_sums, difference)
                      : BY_PRECISION(mask_sub)(difference, odd, of_sums, sum);
}

INLINE void multiply_registers(const product *p, int64_t i, int64_t j, int64_t vectors, bool conjugated)
{
    const register_block r = {p->c.data + i + j * p->c.across, vectors, BLOCK_COLS, WIDTH};
    const int64_t lda = p->a.across, b_down = p->b.down, b_across = p->b.across;
    const scalar *a = p->a.data + i, *b = entry(p->b, 0, j);

    vec like[BLOCK_COLS][PANEL_VECTORS], of_sums[BLOCK_COLS][COUPLES];
    FOR_UNROLLED (col, BLOCK_COLS)
        FOR_UNROLLED (v, vectors)
            like[col][v] = of_sums[col][v / 2] = splat(0);
    foresee_target(p, r);

    line_walk walk = lookahead_advance(p->next, p->a.cols);
    for (int64_t k = p->a.cols; k > 0; k--, a += lda, b += b_down) {
        fetch_line(&walk);
        vec column[PANEL_VECTORS], summed[COUPLES];
        FOR_UNROLLED (v, vectors)
            column[v] = load_once(a + v * WIDTH);
        FOR_UNROLLED (v, vectors / 2)
            summed[v] = sums_of_parts(column[2 * v], column[2 * v + 1]);
        FOR_UNROLLED (col, BLOCK_COLS) {
            const real *parts = (const real *)(b + col * b_across);
            const vec sum = conjugated ? load_splat(parts) - load_splat(parts + 1)
                                       : load_splat(parts) + load_splat(parts + 1);
            FOR_UNROLLED (v, vectors / 2)
                of_sums[col][v] += summed[v] * sum;
            const vec factor = splat_scalar(b + col * b_across);
            FOR_UNROLLED (v, vectors)
                like[col][v] += column[v] * factor;
        }
    }
    FOR_UNROLLED (col, BLOCK_COLS)
        FOR_UNROLLED (v, vectors)
            like[col][v] = assemble(
                like[col][v], v % 2 ? of_sums[col][v / 2] : swap_parts(of_sums[col][v / 2]), conjugated);
    write_back(p, r, like);
}

INLINE void multiply_panel(const product *p, int64_t i, int64_t cols, int64_t vectors)
{
    for (int64_t j = 0; j < cols; j += BLOCK_COLS)
        if (p->b.conjugated)
            multiply_registers(p, i, j, vectors, true);
        else
            multiply_registers(p, i, j, vectors, false);
}

/* The edges that fill no register block go to the classical kernel. */
void KERNEL(three_products)(scalar alpha, block a, block b, scalar beta, block c, lookahead *next)
{
    const int64_t rows = c.rows - c.rows % (PANEL_ROWS / COUPLES), cols = c.cols - c.cols % BLOCK_COLS;
    lookahead nothing;
    lookahead_clear(&nothing);
    const product p = {alpha, beta, a, b, c, next ? next : &nothing};
    lookahead_pace(p.next, (c.rows + PANEL_ROWS - 1) / PANEL_ROWS * (c.cols / BLOCK_COLS) * a.cols);
    int64_t i = 0;
    for (; rows - i >= PANEL_ROWS; i += PANEL_ROWS)
        multiply_panel(&p, i, cols, PANEL_VECTORS);
    if (i < rows)
        multiply_panel(&p, i, cols, 2);
    if (rows > 0 && cols < c.cols)
        product_leaf(alpha, sub_block(a, 0, 0, rows, a.cols), sub_block(b, 0, cols, b.rows, c.cols - cols),
                     beta, sub_block(c, 0, cols, rows, c.cols - cols), next);
    if (rows < c.rows)
        product_leaf(alpha, sub_block(a, rows, 0, c.rows - rows, a.cols), b, beta,
                     sub_block(c, rows, 0, c.rows - rows, c.cols), next);
}
