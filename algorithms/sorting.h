#ifndef ALGORITHMS_SORTING_H
#define ALGORITHMS_SORTING_H

#include "kernels/scalar.h"

#define sort_descending TYPED(sort_descending)

/* The indices of the keys from the largest down; equal keys keep their order. Quick on nearly sorted keys. */
void sort_descending(const real *keys, int64_t n, int64_t *order);

static inline void invert_order(const int64_t *order, int64_t n, int64_t *inverse)
{
    for (int64_t i = 0; i < n; i++)
        inverse[order[i]] = i;
}

#endif
