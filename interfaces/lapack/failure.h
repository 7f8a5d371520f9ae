/* LAPACK has one code for a computation that fails: info > 0, no convergence. */
#ifndef INTERFACES_LAPACK_FAILURE_H
#define INTERFACES_LAPACK_FAILURE_H

#include "kernels/scalar.h"

/* Never above the order, where the generalized drivers would blame B. */
enum { INFO_FAILED = 1 };

/* Returns `info`. The values become NaN, for the programs that never look at it. */
static inline int fail(real *values, int64_t count)
{
    for (int64_t i = 0; i < count; i++)
        values[i] = NAN;
    return INFO_FAILED;
}

#endif
