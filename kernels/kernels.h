/* The leaves of the recursions. Each runs on one thread and allocates nothing. They come in one set for each
 * instruction set, all from the same sources. */
#ifndef KERNELS_KERNELS_H
#define KERNELS_KERNELS_H

#include <stddef.h>

#include "kernels/instructions.h"
#include "kernels/panels.h"

/* Entries that lie together in memory. One of the strides is 1; the block is "by columns" if that is
 * `down` and it is not conjugated. */
typedef struct {
    scalar *data;
    int64_t rows, cols;
    int64_t down, across;
    bool conjugated;
} block;

static inline block block_by_columns(scalar *data, int64_t rows, int64_t cols, int64_t ld)
{
    return (block){data, rows, cols, 1, ld, false};
}

static inline bool is_by_columns(block a)
{
    return a.down == 1 && !a.conjugated;
}

static inline scalar *entry(block a, int64_t i, int64_t j)
{
    return a.data + i * a.down + j * a.across;
}

static inline scalar value_at(block a, int64_t i, int64_t j)
{
    return a.conjugated ? conjugate(*entry(a, i, j)) : *entry(a, i, j);
}

static inline block sub_block(block a, int64_t i, int64_t j, int64_t rows, int64_t cols)
{
    return (block){entry(a, i, j), rows, cols, a.down, a.across, a.conjugated};
}

static inline block block_transpose(block a)
{
    return (block){a.data, a.cols, a.rows, a.across, a.down, a.conjugated};
}

static inline region region_of(block a)
{
    const int64_t size = sizeof(scalar);
    if (a.down != 1)
        a = block_transpose(a);
    return (region){(const char *)a.data, a.rows * size, a.across * size, a.cols};
}

typedef struct {
    bool lower, unit_diagonal;
} triangle;

/* An off-diagonal entry is far from zero if it exceeds relative sqrt|a_ii a_jj|, absolute (which must be
 * positive), and angle |a_ii - a_jj|. It never is if |a_ii - a_jj| is under `gap`. */
typedef struct {
    real relative, absolute, angle, gap;
} rule;

typedef struct {
    real excess;  /* the largest ratio of an entry to the rule's limit for it */
    real squares; /* the sum of squares of the far entries; positive if there is one */
} weight;

typedef struct {
    real excess; /* as in a weight, of the inner products that it met */
    real sine;   /* the largest */
    int64_t rotations;
} column_sweep;

enum {
    MOST_TERMS = 4,      /* of a sum; two levels of Strassen make as many */
    MOST_LANES = 16,     /* reals in the widest vector */
    MOST_LANE_ORDER = 32 /* past this, matrices side by side overflow L2 and lose to the one-matrix kernel */
};

/* The sum of factors[t] terms[t], for at least one term. */
typedef struct {
    int count;
    real factors[MOST_TERMS];
    block terms[MOST_TERMS];
} block_sum;

/* `lanes` matrices side by side: each entry is `lanes` real parts and then, if complex, as many imaginary
 * parts. */
typedef struct {
    real *data;
    int64_t rows, cols, ld;
} lane_matrix;

typedef struct {
    int64_t rotations;      /* each of all lanes at once */
    int sweeps[MOST_LANES]; /* that rotated this lane */
} lane_counts;

/* C = alpha A B + beta C, with A and C by columns. C is not read if beta is 0. `next` may be NULL. */
typedef void product_kernel(scalar alpha, block a, block b, scalar beta, block c, lookahead *next);

typedef struct {
    int lanes; /* reals in a vector */

    product_kernel *product;
    /* Likewise, and faster if has_separate_adders(), but a small imaginary part has the error of its entry's
     * modulus. NULL except for complex numbers with AVX-512. */
    product_kernel *three_products;
    /* Likewise, and faster if has_separate_adders(). Entry (i, j) has an error of a few eps (||a_i|| +
     * ||b_j||)^2, so A's rows and B's columns should be of like size. This and `pack` are NULL except with
     * AVX-512. */
    void (*paired)(scalar alpha, panels a, panels b, scalar beta, block c, lookahead *next);
    /* Makes lines of the rows of one or two terms that lie the same way. Their columns are the entries from
     * `first` on, and earlier entries are packed already. `past_cache` is as for `sum`. */
    void (*pack)(const block_sum *s, panels to, int64_t first, bool past_cache);
    /* C = alpha A + beta C. C is not read if beta is 0. */
    void (*axpby)(scalar alpha, block a, scalar beta, block c);
    /* C = the sum, in one pass. All are by columns. `past_cache` is for terms in cache and a C that will not
     * stay there. */
    void (*sum)(const block_sum *s, block c, bool past_cache);
    /* B = B T^-1, with B by columns. */
    void (*solve)(block t, triangle shape, block b);

    scalar (*dot)(int64_t n, const scalar *x, const scalar *y); /* x^H y */
    /* Infinite if any entry is not finite. Also raises each part of `running`, unless NULL, to that
     * of |x|. */
    real (*largest_part)(int64_t n, const scalar *x, scalar *running);
    real (*sum_squares)(int64_t n, const scalar *x, real scale);
    int64_t (*pivot_index)(int64_t n, const scalar *x); /* the first largest |re| + |im| */

    /* Of a block by columns, or of its part below the diagonal if the two diagonals are the same array.
     * Entries are multiplied by `unit` before they are squared, or if that is 0, divided by
     * sqrt|a_ii a_jj|. */
    weight (*weigh)(block a, const real *row_diagonal, const real *col_diagonal, rule far, real unit);

    /* One sweep of plane rotations on all of a Hermitian A, accumulated into Q unless that is empty. Both
     * are by columns, aligned, and padded with zeros to whole vectors. With `split` > 0 it may leave out the
     * pairs that lie on one side of it. Needs sweep_scratch(a.rows) bytes. Returns the number
     * of rotations. If A is the Gram matrix of columns whose last `negative` have the sign -1, rotations
     * between unlike signs are hyperbolic. */
    int64_t (*sweep)(block a, block q, int64_t split, int64_t negative, rule far, void *scratch);

    /* One sweep on the columns of G, which are padded likewise; unless `rotating`, it only measures them.
     * Needs column_scratch(g.cols) bytes. */
    column_sweep (*sweep_columns)(block g, int64_t negative, rule far, bool rotating, void *scratch);

    /* Two-sided Jacobi on the lower triangles of A, and one-sided on the columns of G, accumulated into Q or
     * V unless that is empty. No lane affects another. */
    lane_counts (*diagonalize_lanes)(lane_matrix a, lane_matrix q, rule far, int most_sweeps);
    lane_counts (*orthogonalize_lanes)(lane_matrix g, lane_matrix v, rule far, int most_sweeps);
    /* Gives X's columns unit norm, and stores their old norms as a row. */
    void (*normalize_lanes)(lane_matrix x, real *norms);
    /* Makes the first largest entry of each column of V real and positive. U, unless empty, gets the same
     * phases. */
    void (*orient_lanes)(lane_matrix v, lane_matrix u);
} kernel_set;

enum { ROTATE_PANEL_BYTES = 256 }; /* height of the widest register block */

static inline size_t sweep_scratch(int64_t order)
{
    return (size_t)(2 * order + MOST_LANES) * 9 * sizeof(scalar);
}

static inline size_t column_scratch(int64_t cols)
{
    return (size_t)(cols + MOST_LANES) * (6 * sizeof(void *) + sizeof(real));
}

extern const kernel_set TYPED(portable_kernels), TYPED(avx2_kernels), TYPED(avx512_kernels);

static inline const kernel_set *kernels_for(instruction_set set)
{
#ifdef __x86_64__
    if (set != PORTABLE)
        return set == AVX512 ? &TYPED(avx512_kernels) : &TYPED(avx2_kernels);
#endif
    (void)set;
    return &TYPED(portable_kernels);
}

#endif
