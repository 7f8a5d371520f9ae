/* The way to the paired kernel, Winograd's inner product. That is faster than the classical one, but its
 * errors are small only beside the norms of A's rows and B's columns, and only if those are alike. So A is
 * multiplied by a power of two, the balance, and B is divided by it. A balance of 0 means the classical
 * kernel. */
#ifndef ALGORITHMS_PRODUCT_WINOGRAD_H
#define ALGORITHMS_PRODUCT_WINOGRAD_H

#include "algorithms/dense/typed.h"

static inline bool trades_multiplications(const graph *g)
{
    const settings *s = settings_of(g);
    return s->kernel == KERNEL_AVX512 && s->strassen_levels != 0 && has_separate_adders();
}

/* Complex products have a better trade, which needs no packing and no balance. */
static inline bool takes_three_products(const graph *g)
{
    return IS_COMPLEX && !g->call->keeps_parts && trades_multiplications(g);
}

static inline bool pairing_pays(const graph *g)
{
    return trades_multiplications(g) && !takes_three_products(g);
}

/* For a product without a balance. */
static inline product_kernel *product_kernel_of(const graph *g)
{
    return takes_three_products(g) ? kernels_of(g)->three_products : kernels_of(g)->product;
}

/* Given the typical norms of A's rows and of B's columns. The kernel forms their squares, which must keep
 * clear of overflow and underflow. */
static inline real balance_for(const graph *g, real a_size, real b_size)
{
    const real most = ldexp((real)1, REAL_MAX_EXP / 4);
    const bool in_range = a_size > 1 / most && b_size > 1 / most && a_size < most && b_size < most;
    return in_range && pairing_pays(g) ? ldexp((real)1, ilogb(sqrt(2 * b_size / a_size)))
                                       : 0; /* the nearest */
}

/* For B^T A^T. */
static inline real swapped_balance(real balance)
{
    return balance > 0 ? 1 / balance : 0;
}

/* A, times `factor`, as the entries from `first` on of each line. */
static inline panels pack_rows(const kernel_set *kernels, real factor, block a, panels to, int64_t first)
{
    kernels->pack(&(block_sum){1, {factor}, {a}}, to, first, false);
    return to;
}

#endif
