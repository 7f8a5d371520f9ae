/* The rank of a matrix as stored. Generic: see kernels/scalar.h. */
#ifndef TESTS_SUPPORT_EXACT_RANK_H
#define TESTS_SUPPORT_EXACT_RANK_H

#include "tests/support/matrices.h"

#define exact_rank TYPED(exact_rank)

/* Never too large, and too small for about one matrix in a billion. */
int64_t exact_rank(dense a);

#endif
