/* A block of sums in registers, which the tile products share. */
#ifndef KERNELS_REGISTERS_H
#define KERNELS_REGISTERS_H

#include "kernels/vector.h"

enum {
    PANEL_VECTORS = VECTOR_BYTES == 64 ? 4 : 2, /* six columns of sums take 24 of 32 registers, or 12 of 16 */
    PANEL_ROWS = PANEL_VECTORS * WIDTH,
};

typedef struct {
    scalar alpha, beta;
    block a, b, c;
    lookahead *next;
} product;

/* A block of sums, and its place in C. Each of its vectors holds `count` entries. */
typedef struct {
    scalar *target;
    int64_t vectors, cols, count;
} register_block;

typedef vec register_sums[][PANEL_VECTORS];

/* Hides where a pointer came from. Left to itself, the compiler works out every address ahead of the loops,
 * and then has too few registers for them. */
#define FORGET_ORIGIN(pointer) __asm__("" : "+r"(pointer))

/* The compiler would otherwise load it again for each use, and loads would set the pace. */
INLINE vec load_once(const scalar *from)
{
    vec x = load(from);
    __asm__("" : "+v"(x));
    return x;
}

INLINE void foresee_target(const product *p, register_block r)
{
    const scalar *column = r.target;
    FOR_UNROLLED (col, r.cols) {
        FORGET_ORIGIN(column);
        FOR_UNROLLED (v, r.vectors)
            __builtin_prefetch(column + v * WIDTH, 1);
        column += p->c.across;
    }
}

/* A complex product can be a real one with B's real and imaginary parts as separate columns. This leaves one
 * column of sums for each column of C. */
INLINE void join_parts(const product *p, register_block r, register_sums sum)
{
    const real sign = p->b.conjugated ? -1 : 1;
    FOR_UNROLLED (col, r.cols * IS_COMPLEX)
        FOR_UNROLLED (v, r.vectors)
            sum[col][v] = sum[2 * col][v] + sign * times_i(sum[2 * col + 1][v]);
}

typedef enum { STORE, ACCUMULATE, SCALE } ending; /* alpha = 1 and beta = 0; beta = 1; any other */

INLINE void write_back_as(ending how, const product *shared, register_block r, register_sums sum)
{
    const product p = *shared; /* which the stores cannot alias */
    scalar *column = r.target;
    FOR_UNROLLED (col, r.cols) {
        FORGET_ORIGIN(column);
        FOR_UNROLLED (v, r.vectors) {
            scalar *to = column + v * WIDTH;
            vec x = sum[col][v];
            if (how == ACCUMULATE)
                x = add_times(load_up_to(to, r.count), p.alpha, x);
            else if (how == SCALE && p.beta == 0)
                x = times(p.alpha, x);
            else if (how == SCALE)
                x = add_times(times(p.alpha, x), p.beta, load_up_to(to, r.count));
            store_up_to(to, r.count, x);
        }
        column += p.c.across;
    }
}

INLINE void write_back(const product *p, register_block r, register_sums sum)
{
    if (p->beta == 1)
        write_back_as(ACCUMULATE, p, r, sum);
    else if (p->beta == 0 && p->alpha == 1)
        write_back_as(STORE, p, r, sum);
    else
        write_back_as(SCALE, p, r, sum);
}

#endif
