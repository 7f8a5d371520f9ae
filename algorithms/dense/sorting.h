/* Orders of indices. */
#ifndef ALGORITHMS_DENSE_SORTING_H
#define ALGORITHMS_DENSE_SORTING_H

#include "kernels/scalar.h"

#define sort_descending TYPED(sort_descending)

/* The indices of the keys from the largest down; equal keys keep their order. Quick on nearly sorted keys. */
void sort_descending(const real *keys, int64_t n, int64_t *order);

#endif
